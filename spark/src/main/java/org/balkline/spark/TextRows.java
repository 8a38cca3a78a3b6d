package org.balkline.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_format;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.balkline.scenario.result.ResultColumn;

/** Between Spark's typed rows and the scenario module's tables. */
final class TextRows {
    /** The column of a row's cells as text. */
    static final String CELLS = "cells";
    /** The column that rises in the order of the input. */
    static final String ORDER = "order";

    private static final String INSTANT = "yyyy-MM-dd'T'HH:mm:ss.SSSxxx";
    private static final int TASKS_PER_CORE = 4;

    private TextRows() {}

    /** The rows with {@link #CELLS} and {@link #ORDER} added, and their own columns under harmless names. */
    static Dataset<Row> of(Dataset<Row> rows) {
        return of(rows, (column, type) -> column.cast("string"));
    }

    /**
     * As {@link #of}, but an instant is written with its offset in the session's time zone. It then reads as that zone's
     * clock, unless the history names another.
     */
    static Dataset<Row> withOffsets(Dataset<Row> rows) {
        return of(
                rows,
                (column, type) ->
                        type.equals(DataTypes.TimestampType) ? date_format(column, INSTANT) : column.cast("string"));
    }

    private static Dataset<Row> of(Dataset<Row> rows, BiFunction<Column, DataType, Column> text) {
        StructField[] fields = rows.schema().fields();
        String[] names =
                IntStream.range(0, fields.length).mapToObj(i -> "column" + i).toArray(String[]::new);
        Column[] cells = IntStream.range(0, fields.length)
                .mapToObj(i -> coalesce(text.apply(col(names[i]), fields[i].dataType()), lit("")))
                .toArray(Column[]::new);
        return rows.toDF(names).withColumn(CELLS, array(cells)).withColumn(ORDER, monotonically_increasing_id());
    }

    static List<String> cells(Row row) {
        return row.getList(row.fieldIndex(CELLS));
    }

    /** The cells of rows that may be too many to hold. A second pass fails, rather than find none. */
    @SuppressWarnings("StreamToIterable")
    static Iterable<List<String>> once(Row first, Iterator<Row> rest) {
        Stream<Row> others =
                StreamSupport.stream(Spliterators.spliteratorUnknownSize(rest, Spliterator.ORDERED), false);
        return Stream.concat(Stream.of(first), others).map(TextRows::cells)::iterator;
    }

    /** Enough tasks to keep every core busy. Spark would go by bytes, and our rows are small but slow. */
    static int tasks(Dataset<Row> rows) {
        return TASKS_PER_CORE * rows.sparkSession().sparkContext().defaultParallelism();
    }

    static StructType append(StructType schema, List<ResultColumn> columns) {
        StructType all = schema;
        for (ResultColumn column : columns) {
            all = all.add(column.name(), type(column));
        }
        return all;
    }

    private static DataType type(ResultColumn column) {
        return switch (column.type()) {
            case NUMBER -> DataTypes.DoubleType;
            case INTEGER -> DataTypes.IntegerType;
            case TEXT -> DataTypes.StringType;
            case BOOLEAN -> DataTypes.BooleanType;
        };
    }
}
