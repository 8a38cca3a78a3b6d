package org.balkline.spark;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * An application for spark-submit on a local cluster. It solves a table through SQL twice, the second time killing an
 * executor midway, and fails unless both results equal the output of {@code balkline batch} in every cell.
 */
public final class ClusterRun extends SparkListener {
    private static final int TASKS_BEFORE_THE_KILL = 3;

    private final boolean kill;
    private final Set<String> executors = ConcurrentHashMap.newKeySet();
    private final AtomicLong tasks = new AtomicLong();
    private final AtomicLong nanoseconds = new AtomicLong();
    private final AtomicBoolean lostATask = new AtomicBoolean();

    private ClusterRun(boolean kill) {
        this.kill = kill;
    }

    /** Takes the scenario, the rows, the output of {@code batch}, and a workbook with the paper's arrival rate. */
    public static void main(String[] args) throws Exception {
        SparkSession spark = SparkSession.builder().getOrCreate();
        try {
            spark.read().option("header", true).csv(args[1]).createOrReplaceTempView("days");
            Dataset<Row> batch =
                    spark.read().option("header", true).option("escape", "\"").csv(args[2]);
            List<Row> expected = batch.collectAsList();
            for (boolean kill : List.of(false, true)) {
                Dataset<Row> result = spark.sql("SELECT * FROM balkline_solve('" + args[0] + "', 'days')");
                require(List.of(result.columns()).equals(List.of(batch.columns())), "the columns differ");
                compare(new ClusterRun(kill).collect(result), expected);
            }
            solveWithAWorkbook(spark, args[3]);
        } finally {
            spark.stop();
        }
    }

    /** The workbook's reader is renamed in our jar, and leans on libraries of Spark's. */
    private static void solveWithAWorkbook(SparkSession spark, String workbook) {
        spark.sql("SELECT 100 AS joined").createOrReplaceTempView("day");
        String scenario = "{periods: " + workbook + ", service: {mean: 1}, join_probability: \"max(1 - n/50, 0)\"}";
        Row row = spark.sql("SELECT mean_balked, error FROM balkline_solve('" + scenario + "', 'day')")
                .first();
        require(!row.isNullAt(0) && Math.abs(row.getDouble(0) - 41.479) < 1e-3, "the workbook gave " + row);
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        if (end.reason() instanceof ExecutorLostFailure) {
            lostATask.set(true);
        } else if (end.taskInfo().successful()
                && end.taskMetrics().shuffleReadMetrics().recordsRead() > 0) {
            executors.add(end.taskInfo().executorId());
            nanoseconds.addAndGet(end.taskMetrics().executorCpuTime());
            if (tasks.incrementAndGet() == TASKS_BEFORE_THE_KILL && kill) {
                ProcessHandle.current().children().findFirst().orElseThrow().destroyForcibly();
            }
        }
    }

    private List<Row> collect(Dataset<Row> result) throws Exception {
        var context = result.sparkSession().sparkContext();
        context.addSparkListener(this);
        long began = System.nanoTime();
        List<Row> rows = result.collectAsList();
        double seconds = (System.nanoTime() - began) / 1e9;
        context.listenerBus().waitUntilEmpty();
        context.removeSparkListener(this);
        require(executors.size() >= 2, "only the executors " + executors + " worked");
        require(lostATask.get() == kill, kill ? "no task was lost" : "an executor died");
        System.out.printf(
                Locale.ROOT,
                "%,d rows on the executors %s%s: %.1f s, and %.2f ms of a task's processor time for each row%n",
                rows.size(),
                executors,
                kill ? ", one of them killed" : "",
                seconds,
                nanoseconds.get() / 1e6 / rows.size());
        return rows;
    }

    private static void compare(List<Row> rows, List<Row> expected) {
        require(rows.size() == expected.size(), rows.size() + " rows for " + expected.size());
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            for (int column = 0; column < row.size(); column++) {
                Object cell = row.get(column);
                String text = expected.get(i).getString(column);
                boolean same;
                if (cell == null || text == null) {
                    same = cell == null && text == null;
                } else if (cell instanceof Double number) {
                    same = number == Double.parseDouble(text);
                } else {
                    // The command puts the file and line before an error.
                    same = column == row.fieldIndex("error") ? text.endsWith(cell.toString()) : text.equals(cell);
                }
                require(same, "row " + i + " is " + row + ", but batch gave " + expected.get(i));
            }
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }
}
