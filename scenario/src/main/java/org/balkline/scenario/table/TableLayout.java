package org.balkline.scenario.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table.Row;

/** Where a table's header is and what separates its cells: the choice under which most headers are known ones. */
record TableLayout(char separator, Row header, int known) {
    static final int HEADER_LINES = 100;
    private static final int CELLS = 4_000_000;
    /** Tab is first, so that a table of one column is not split at its decimal commas. */
    private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
    /** A last line that no text file has. If it does not come out as a row, an open quote has swallowed it. */
    private static final String END = "\0";

    static Optional<TableLayout> find(String text, Predicate<String> isKnownHeader) {
        TableLayout best = null;
        for (char separator : SEPARATORS) {
            for (Row row : firstRows(text, separator)) {
                var next = new TableLayout(separator, row, (int)
                        row.cells().stream().filter(isKnownHeader).count());
                if (next.known > 0 && (best == null || next.beats(best))) {
                    best = next;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** A title such as "Arrivals" is a known header too, but stands alone on its line. */
    private boolean beats(TableLayout earlier) {
        return known > earlier.known || (known == earlier.known && earlier.header.filled() == 1 && header.filled() > 1);
    }

    /** The rows below the header that hold anything. */
    List<Row> body(Path file, String text, int mostRows) {
        List<Row> rows = new ArrayList<>();
        int line = header.line();
        int cells = 0;
        try {
            for (Iterator<CsvRecord> records = records(text + "\n" + END, separator); records.hasNext(); ) {
                CsvRecord record = records.next();
                Row row = rowOf(record);
                if (row.cell(0).equals(END)) {
                    return rows;
                }
                line = row.line();
                cells += Math.max(row.cells().size(), header.cells().size());
                if (cells > CELLS) {
                    throw BadInput.in(file, "has more than the limit of " + CELLS + " cells");
                }
                if (line > header.line() && row.filled() > 0 && !isComment(row)) {
                    refuseDittoMarks(file, record);
                    if (rows.size() == mostRows) {
                        throw BadInput.in(file, "has more than the limit of " + mostRows + " rows");
                    }
                    rows.add(row);
                }
            }
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw BadInput.in(file, "is not valid CSV after line " + line + ": " + cause.getMessage());
        }
        throw BadInput.at(file, line, "a quote (\") is opened and never closed");
    }

    /** Two ditto marks in a column of notes are valid CSV: one cell that hides the row between them. */
    private void refuseDittoMarks(Path file, CsvRecord record) {
        for (String cell : record.getFields()) {
            if (cell.startsWith("\n") && cell.indexOf(separator) >= 0 && !cell.contains(END)) {
                throw BadInput.at(
                        file, (int) record.getStartingLineNumber(), "a lone quote (\") runs on into the next row");
            }
        }
    }

    /** Labels such as #12 and errors such as #N/A are data. A code fence comes along with a copied table. */
    private boolean isComment(Row row) {
        String first = row.cell(0);
        return row.filled() == 1 && (first.startsWith(header.filled() > 1 ? "#" : "# ") || first.equals("```"));
    }

    private static List<Row> firstRows(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        try {
            for (Iterator<CsvRecord> records = records(text, separator); records.hasNext(); ) {
                Row row = rowOf(records.next());
                if (row.line() > HEADER_LINES) {
                    break;
                }
                rows.add(row);
            }
        } catch (CsvParseException e) {
            // Quotes look misplaced under the wrong separator. Under the right one, body() reports the fault.
            return rows;
        }
        return rows;
    }

    private static Iterator<CsvRecord> records(String text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)
                .iterator();
    }

    private static Row rowOf(CsvRecord record) {
        return new Row(
                (int) record.getStartingLineNumber(),
                record.getFields().stream().map(TableLayout::trimmed).toList());
    }

    private static String trimmed(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isPadding(cell.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    /** Unlike String.strip, this counts no-break and zero-width spaces. */
    private static boolean isPadding(char letter) {
        return Character.isWhitespace(letter) || Character.isSpaceChar(letter) || letter == '\u200B';
    }
}
