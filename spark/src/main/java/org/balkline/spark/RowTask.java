package org.balkline.spark;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.rdd.DeterministicLevel;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.balkline.scenario.RowSolver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Solves the rows of one partition.
 *
 * @param sample rows that the driver saw, from which every task arrives at the same columns
 */
record RowTask(TaskScope.Recipe recipe, List<String> header, Map<String, String> columnByKey, List<List<String>> sample)
        implements MapPartitionsFunction<Row, Row> {
    private static final int SAMPLE_ROWS = 100;

    static Dataset<Row> applyTo(Dataset<Row> rows, PackedScenario scenario, Map<String, String> columnByKey) {
        List<String> header = List.of(rows.columns());
        Dataset<Row> text = TextRows.of(rows);
        List<List<String>> sample = sample(text, header, columnByKey);
        RowSolver solver = RowSolver.of(scenario.source(), header, columnByKey, sample);
        solver.warnings().forEach(LoggerFactory.getLogger(SparkScenario.class)::warn);
        StructType own = rows.toDF(solver.header().toArray(String[]::new)).schema();
        var recipe = TaskScope.Recipe.of(scenario.holding(inputFiles(solver, sample)), rows.sparkSession());
        return spread(text)
                .mapPartitions(
                        new RowTask(recipe, header, Map.copyOf(columnByKey), sample),
                        Encoders.row(TextRows.append(own, solver.columns())));
    }

    @Override
    public Iterator<Row> call(Iterator<Row> rows) throws IOException {
        TaskScope scope = recipe.open();
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) ended -> scope.close());
        RowSolver solver = RowSolver.of(scope.source(), header, columnByKey, sample);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public Row next() {
                Row row = rows.next();
                List<@Nullable Object> cells = new ArrayList<>();
                for (int column = 0; column < header.size(); column++) {
                    cells.add(row.get(column));
                }
                solver.solve(TextRows.cells(row), scope.solver()).forEach(cell -> cells.add(scope.asOnDriver(cell)));
                return RowFactory.create(cells.toArray());
            }
        };
    }

    /** A task needs the sample's own tables too, or it could arrive at other columns. */
    private static List<Path> inputFiles(RowSolver solver, List<List<String>> sample) {
        Set<Path> files = new HashSet<>(solver.inputFiles());
        for (List<String> row : sample) {
            try {
                files.addAll(solver.scenario(row).inputFiles());
            } catch (BadInput e) {
                // The row's task gives the reason.
            }
        }
        return List.copyOf(files);
    }

    /** The first rows, and one for each value of the keys that can add columns to the result. */
    private static List<List<String>> sample(Dataset<Row> text, List<String> header, Map<String, String> columnByKey) {
        Dataset<Row> sample = text.limit(SAMPLE_ROWS);
        for (int column = 0; column < header.size(); column++) {
            String name = header.get(column);
            if (addsColumns(name)
                    || columnByKey.keySet().stream()
                            .anyMatch(key -> addsColumns(key) && name.equalsIgnoreCase(columnByKey.get(key)))) {
                sample =
                        sample.union(text.dropDuplicates(text.columns()[column]).limit(SAMPLE_ROWS));
            }
        }
        return sample.select(TextRows.CELLS).collectAsList().stream()
                .map(row -> List.copyOf(TextRows.cells(row)))
                .toList();
    }

    private static boolean addsColumns(String name) {
        return Scenario.keyOf(name)
                .filter(key -> key.equals("moments") || key.startsWith("periods"))
                .isPresent();
    }

    /**
     * Splits too few partitions into more. Rows are split by their place, which keeps their order, unless a second
     * reading could give them other places, as after a shuffle: a retried task would then lose some and double others.
     */
    private static Dataset<Row> spread(Dataset<Row> text) {
        int tasks = TextRows.tasks(text);
        RDD<Row> partitions = text.rdd();
        if (partitions.getNumPartitions() >= tasks) {
            return text;
        }
        return partitions.outputDeterministicLevel().equals(DeterministicLevel.DETERMINATE())
                ? text.repartitionByRange(tasks, col(TextRows.ORDER)).sortWithinPartitions(TextRows.ORDER)
                : text.repartition(tasks, col(TextRows.CELLS));
    }
}
