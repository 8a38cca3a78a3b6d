package org.balkline.scenario.table;

import static org.balkline.scenario.input.BadInput.quote;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.text.TextFile;

/** A CSV or TSV table as someone saved it. Immutable. */
public final class Table {
    private static final int MEGABYTES = 32;

    /**
     * One row.
     *
     * @param line where it starts in the file, from 1
     * @param cells its cells, trimmed; a row of a table has at least as many as the header
     */
    public record Row(int line, List<String> cells) {
        /** The text in a column, counted from 0. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        int filled() {
            return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    private final Path file;
    private final TableLayout layout;
    private final boolean guessedEncoding;
    private final List<String> header;
    private final List<Row> rows;
    /** The most cells that a row can have if none was split at a comma inside a number. */
    private final int width;
    /** The marks that some number in a known column can only be read with. */
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);

    private Table(Path file, TableLayout layout, TextFile content, Predicate<String> isKnownHeader, int mostRows) {
        this.file = file;
        this.layout = layout;
        guessedEncoding = content.guessed();
        List<Row> body = layout.body(file, content.text(), mostRows);
        if (body.isEmpty()) {
            throw BadInput.at(file, headerLine(), "there are no rows below the header");
        }
        header = withoutEmptyTail(layout.header().cells(), body);
        width = Math.max(
                layout.header().cells().size(),
                body.stream().mapToInt(row -> row.cells().size()).min().orElse(0));
        rows = body.stream().map(this::padded).toList();
        for (int column = 0; column < header.size(); column++) {
            if (isKnownHeader.test(header.get(column))) {
                collectMarks(column);
            }
        }
    }

    /**
     * Reads a table. Its header is the row with most cells that the predicate knows; it sees them trimmed.
     *
     * @param wanted words for that header, to finish the sentence "no header names …"
     * @param mostRows a longer table is refused without parsing the rest
     */
    public static Table read(TableSource source, Predicate<String> isKnownHeader, String wanted, int mostRows) {
        Path file = source.name();
        TextFile content = source.read(MEGABYTES);
        TableLayout layout = TableLayout.find(content.text(), isKnownHeader)
                .orElseThrow(() -> BadInput.in(
                        file,
                        "starts with "
                                + quote(content.text()
                                        .strip()
                                        .lines()
                                        .findFirst()
                                        .orElse(""))
                                + (content.guessed() ? " (not UTF-8)" : "") + ", and no header in the first "
                                + TableLayout.HEADER_LINES + " lines names " + wanted));
        return new Table(file, layout, content, isKnownHeader, mostRows);
    }

    /** The file, as it was named. */
    public Path file() {
        return file;
    }

    /** The column names as written, trimmed. One may be empty. */
    public List<String> header() {
        return header;
    }

    /** The header's line in the file, from 1. */
    public int headerLine() {
        return layout.header().line();
    }

    /** The rows below the header, at least one, without blank rows and comments. */
    public List<Row> rows() {
        return rows;
    }

    /** A line for the user if the file is not Unicode, so that its letters beyond ASCII rest on a guess. */
    public Optional<String> encodingWarning() {
        return guessedEncoding
                ? Optional.of(
                        file + " is not UTF-8 and was read as Windows-1252; if letters look wrong, save it as UTF-8")
                : Optional.empty();
    }

    /** How the file was read, in a few words. */
    public String format() {
        String separator = switch (layout.separator()) {
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '|' -> "bars";
            default -> "tabs";
        };
        return "header on line " + headerLine() + (header.size() > 1 ? ", separated by " + separator : "")
                + (marks.contains(DecimalMark.COMMA) ? ", decimal commas" : "")
                + (guessedEncoding ? ", taken as Windows-1252" : "");
    }

    /** A cell as a scenario file would have it: a number in plain form, or else its text. It must not be empty. */
    public String value(Row row, int column) {
        return decimal(row, column).map(Table::plain).orElse(row.cell(column));
    }

    /** A cell as an exact number, or nothing if it is other text. An empty or ambiguous cell is refused. */
    public Optional<BigDecimal> decimal(Row row, int column) {
        checkWidth(row);
        String cell = row.cell(column);
        if (cell.isEmpty()) {
            throw bad(row, column, "the cell is empty");
        }
        Optional<BigDecimal> point = DecimalMark.POINT.read(cell);
        Optional<BigDecimal> comma = DecimalMark.COMMA.read(cell);
        if (point.isEmpty() || comma.isEmpty() || point.get().compareTo(comma.get()) == 0) {
            return point.or(() -> comma);
        }
        if (marks.size() == 1) {
            return marks.contains(DecimalMark.POINT) ? point : comma;
        }
        if (marks.isEmpty() && layout.separator() == ',' && cell.contains(".")) {
            return point;
        }
        String whole = cell.replace(".", "").replace(",", "");
        throw bad(
                row,
                column,
                quote(cell) + " could have a thousands separator or a decimal mark; write " + whole + " or " + cell
                        + "0");
    }

    /** An error that names the file, the row's line and the column. */
    public BadInput bad(Row row, int column, String problem) {
        return BadInput.at(file, row.line(), header.get(column) + ": " + problem);
    }

    /** Cells past the header mean that some have shifted, most often at a comma in a number with no quotes. */
    private void checkWidth(Row row) {
        int named = layout.header().cells().size();
        boolean commas = layout.separator() == ',';
        boolean shifted = commas && row.cells().size() > width;
        for (int column = row.cells().size() - 1;
                column >= 0 && layout.header().cell(column).isEmpty();
                column--) {
            String cell = row.cell(column);
            shifted |= column >= named ? !cell.isEmpty() : commas && cell.matches("\\d+");
        }
        if (shifted) {
            throw BadInput.at(
                    file,
                    row.line(),
                    quote(String.join(String.valueOf(layout.separator()), row.cells()))
                            + " has more cells than the header names"
                            + (commas ? "; a value with a comma in it needs quotes" : ""));
        }
    }

    private void collectMarks(int column) {
        for (Row row : rows) {
            String cell = row.cell(column);
            if (cell.chars().allMatch(Character::isDigit)) {
                continue;
            }
            boolean point = DecimalMark.POINT.read(cell).isPresent();
            if (point != DecimalMark.COMMA.read(cell).isPresent()) {
                marks.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
            }
        }
    }

    private Row padded(Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.addAll(Collections.nCopies(Math.max(header.size() - cells.size(), 0), ""));
        return new Row(row.line(), List.copyOf(cells));
    }

    private static List<String> withoutEmptyTail(List<String> names, List<Row> body) {
        int last = names.size() - 1;
        while (names.get(last).isEmpty() && isEmpty(last, body)) {
            last--;
        }
        return names.subList(0, last + 1);
    }

    private static boolean isEmpty(int column, List<Row> body) {
        return body.stream().allMatch(row -> row.cell(column).isEmpty());
    }

    private static String plain(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return Math.abs(bare.scale()) < 20 ? bare.toPlainString() : bare.toString();
    }
}
