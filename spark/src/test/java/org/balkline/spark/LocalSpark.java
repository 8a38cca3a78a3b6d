package org.balkline.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** One Spark for all tests, inside their JVM, with two cores for each task. */
final class LocalSpark {
    static final SparkSession SESSION = SparkSession.builder()
            .master("local[2]")
            .config("spark.task.cpus", 2)
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .getOrCreate();

    private LocalSpark() {}

    /** A DataFrame whose columns have the types that Spark infers. */
    static Dataset<Row> csv(List<String> lines) {
        return SESSION.read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(SESSION.createDataset(lines, Encoders.STRING()).coalesce(1));
    }

    static Dataset<Row> csv(String... lines) {
        return csv(List.of(lines));
    }
}
