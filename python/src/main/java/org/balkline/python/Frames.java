package org.balkline.python;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.List;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.result.ResultTable;

/** Moves DataFrames in as CSV text, and results out by the column. */
public final class Frames {
    private Frames() {}

    /** Adds a table to a scenario. Its rows are parsed only as they are read. */
    public static ScenarioSource withTable(ScenarioSource source, String name, List<String> header, String rows) {
        Iterable<List<String>> cells = () -> CsvReader.builder().ofCsvRecord(rows).stream()
                .map(CsvRecord::getFields)
                .iterator();
        return source.withTable(name, header, cells);
    }

    /** A column of numbers, with NaN where there is none. */
    public static double[] numbers(ResultTable table, int column) {
        return table.rows().stream()
                .mapToDouble(row -> row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }

    /** Any other column. */
    public static Object[] cells(ResultTable table, int column) {
        return table.rows().stream().map(row -> row.get(column)).toArray();
    }
}
