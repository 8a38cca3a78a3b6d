package org.balkline.scenario.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.balkline.scenario.table.Table.Row;

/** Recognises the row of totals that a spreadsheet puts below a table. */
public final class Totals {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)((grand |sub ?-?)?tota(l|ls|le|les|al|ux)|sum|summe|somme|suma|gesamt(ergebnis|summe)?|eindtotaal"
                    + "|итого|合計|合计|総計|总计)( (g[eé]n[eé]ral|geral|complessivo|result))?\\h?:?");
    /** Each of the cells that were added up may have been rounded for show. */
    private static final double ROUNDING = 1e-3;

    private Totals() {}

    /** Whether a cell says "Total", in one of the ways in which spreadsheets do. */
    public static boolean isLabel(String cell) {
        return LABEL.matcher(cell).matches();
    }

    /** Whether the last number in a column is the sum of two or more above it. */
    public static boolean lastIsSum(Table table, int column) {
        List<Row> rows = table.rows();
        double above = 0;
        double last = 0;
        for (Row row : rows) {
            Optional<BigDecimal> number = row.cell(column).isEmpty() ? Optional.empty() : table.decimal(row, column);
            if (number.isEmpty()) {
                return false;
            }
            above += last;
            last = number.get().doubleValue();
        }
        return rows.size() > 2
                && last > 0
                && Math.abs(last - above) <= (above == Math.rint(above) ? 0 : ROUNDING * last);
    }
}
