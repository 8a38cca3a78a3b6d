package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.stream.Stream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.records.layout.HeaderWords;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogRole;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.table.Totals;
import org.balkline.scenario.text.Remarks;

/** The rows of a log that have no readable date or time. Some are no records at all, and the others are damaged. */
final class SkippedRows {
    /** A larger share of damaged rows is a way of writing that we do not know, and no slip. */
    private static final double MOST_DAMAGED = 0.02;

    private static final String FORMS = "a date such as 2024-01-31 or a time such as 07:30";

    private final Table table;
    private final LogColumns columns;
    private final boolean listsItems;
    private long furtherItems;
    private long others;
    private int firstOther;
    private long damaged;
    private int firstLine;
    private String firstFault = "";

    SkippedRows(Table table, LogColumns columns) {
        this.table = table;
        this.columns = columns;
        listsItems =
                columns.has(LogRole.TICKET) || columns.unread(HeaderWords.ITEM).isPresent();
    }

    /** Takes a row that is a total, a repeated header or a line of text, and returns whether it is one. */
    boolean takeOther(Row row, int column) {
        boolean other = (row.filled() == 1
                        && table.header().size() > 1
                        && !String.join("", row.cells()).matches("\\d.*"))
                || row.cells().stream().anyMatch(cell -> Totals.isLabel(cell) || cell.matches("(?i).* total"))
                || (!row.cell(column).isEmpty() && row.cell(column).equals(table.label(column)));
        if (other && others++ == 0) {
            firstOther = row.line();
        }
        return other;
    }

    /** Takes a row that lists a further item of the sale above, whose time and ticket it leaves empty, if it is one. */
    boolean takeFurtherItem(Row row, int column) {
        boolean further = listsItems
                && row.cell(column).isEmpty()
                && Stream.of(LogRole.TIME, LogRole.TICKET)
                        .flatMap(role -> columns.of(role).stream())
                        .allMatch(own -> row.cell(own).isEmpty());
        furtherItems += further ? 1 : 0;
        return further;
    }

    void takeDamaged(Row row, int column) {
        table.checkCalculated(row, column);
        if (damaged++ == 0) {
            firstLine = row.line();
            firstFault = table.label(column) + ": " + fault(row, column);
        }
    }

    BadInput refusal(Row row, int column) {
        return table.bad(row, column, fault(row, column));
    }

    void report(long rows, Remarks remarks) {
        if (damaged > Math.max(MOST_DAMAGED * rows, rows > 1 ? 1 : 0)) {
            throw table.source()
                    .origin(firstLine)
                    .bad(firstFault + (damaged > 1 ? "; " + Remarks.count(damaged, "row") + " are like that" : ""));
        }
        if (damaged > 0) {
            remarks.warn("left out " + Remarks.count(damaged, "row") + " with no readable date or time, first on line "
                    + firstLine + " (" + firstFault + ")");
        }
        if (furtherItems > 0) {
            remarks.note(
                    Remarks.count(furtherItems, "row") + " with no time went with the sale above, as further items.");
        }
        if (others > 0) {
            remarks.note("Left out " + Remarks.count(others, "row")
                    + " of totals, headers or other text, first on line " + firstOther + ".");
        }
    }

    private static String fault(Row row, int column) {
        String cell = row.cell(column);
        return cell.isEmpty()
                ? "the cell is empty"
                : quote(cell) + " is not " + FORMS
                        + (cell.matches("\\d{1,5}([.,]\\d+)?")
                                ? "; for times since midnight, add units: {time: hour}"
                                : "");
    }
}
