package org.balkline.scenario.table;

import static org.balkline.scenario.input.BadInput.quote;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/** A table as someone saved it, or the first rows of a long one, which then show how to read the rest. Immutable. */
public final class Table {
    /** How the cell of a workbook starts if it holds a formula with no result. */
    static final String UNCALCULATED = "=";

    private static final int MEGABYTES = 32;
    private static final int CELLS = 4_000_000;

    /**
     * One row.
     *
     * @param line where it starts in the file, from 1
     * @param cells its cells, trimmed; a row of a table has at least as many as the header
     */
    public record Row(int line, List<String> cells) {
        static Row trimmed(int line, List<String> cells) {
            String[] trimmed = new String[cells.size()];
            int column = 0;
            for (String cell : cells) {
                trimmed[column++] = trimmed(cell);
            }
            return new Row(line, List.of(trimmed));
        }

        /** The text in a column, counted from 0. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** This row with other text in one column. */
        public Row with(int column, String text) {
            String[] changed = new String[Math.max(cells.size(), column + 1)];
            Arrays.setAll(changed, i -> i == column ? text : cell(i));
            return new Row(line, List.of(changed));
        }

        /** The number of cells that hold anything. */
        public int filled() {
            int filled = 0;
            for (String cell : cells) {
                filled += cell.isEmpty() ? 0 : 1;
            }
            return filled;
        }

        private static String trimmed(@Nullable String cell) {
            if (cell == null) {
                return "";
            }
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

    private final TableSource source;
    private final TableLayout layout;
    private final String place;
    private final boolean guessedEncoding;
    private final List<String> header;
    private final PackedRows rows;
    /** The most cells that a row can have if none was split at a comma inside a number. */
    private final int width;
    /** The marks that some number in a known column can only be read with. */
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);

    private Table(TableStream stream, TableLayout layout, PackedRows rows, Predicate<String> isKnownHeader) {
        this.layout = layout;
        this.rows = rows;
        source = stream.source();
        place = stream.place();
        guessedEncoding = stream.guessedEncoding();
        header = withoutEmptyTail(layout.header().cells(), rows);
        width = Math.max(
                layout.header().cells().size(),
                rows.stream().mapToInt(row -> row.cells().size()).min().orElse(0));
        rows.padTo(header.size());
        int[] known = IntStream.range(0, header.size())
                .filter(column -> isKnownHeader.test(header.get(column)))
                .toArray();
        for (Row row : rows) {
            for (int column : known) {
                collectMark(row.cell(column));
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
        try (TableStream stream = source.open(MEGABYTES)) {
            TableLayout layout = TableLayout.byKnownHeaders(stream.tops(), isKnownHeader)
                    .orElseThrow(() -> stream.lacks("no header", "names " + wanted));
            stream.begin(layout);
            PackedRows rows = new PackedRows();
            long cells = layout.header().cells().size();
            for (Row row; (row = stream.next()) != null; rows.append(row)) {
                cells += Math.max(row.cells().size(), layout.header().cells().size());
                if (cells > CELLS || rows.size() == mostRows || rows.letters() > MEGABYTES << 20) {
                    throw source.bad("has more than the limit of "
                            + (cells > CELLS
                                    ? CELLS + " cells"
                                    : rows.size() == mostRows ? mostRows + " rows" : MEGABYTES + " MB of text"));
                }
            }
            return new Table(stream, layout, rows, isKnownHeader).withRows();
        }
    }

    /** Begins a stream, and takes its first rows, if it has any. The stream goes on with those that follow. */
    public static Table head(TableStream stream, TableLayout layout, Predicate<String> isKnownHeader, int mostRows) {
        stream.begin(layout);
        PackedRows rows = new PackedRows();
        for (Row row; rows.size() < mostRows && rows.letters() < MEGABYTES << 20 && (row = stream.next()) != null; ) {
            rows.append(row);
        }
        return new Table(stream, layout, rows, isKnownHeader);
    }

    private Table(Table other, PackedRows rows) {
        this.rows = rows;
        source = other.source;
        layout = other.layout;
        place = other.place;
        guessedEncoding = other.guessedEncoding;
        header = other.header;
        width = other.width;
        marks.addAll(other.marks);
        rows.padTo(header.size());
    }

    /** This table with each row rewritten, in order. */
    public Table rewritten(UnaryOperator<Row> rewriting) {
        PackedRows changed = new PackedRows();
        rows.forEach(row -> changed.append(rewriting.apply(row)));
        return new Table(this, changed);
    }

    /** This table, which is refused if it is only a header. */
    public Table withRows() {
        if (rows.isEmpty()) {
            throw bad("there are no rows below the header");
        }
        return this;
    }

    public TableSource source() {
        return source;
    }

    /** The column names as written, trimmed. One may be empty. */
    public List<String> header() {
        return header;
    }

    /** The header's line in the file, from 1, or 0 if there is none. */
    public int headerLine() {
        return layout.header().line();
    }

    /** The rows below the header, without blank rows and comments. */
    public List<Row> rows() {
        return rows;
    }

    /** The column with this header, whatever its letter case and the marks between its words. */
    public Optional<Integer> column(String name) {
        String folded = Names.fold(name);
        List<Integer> found = IntStream.range(0, header.size())
                .filter(column -> Names.fold(header.get(column)).equals(folded))
                .boxed()
                .toList();
        if (found.size() > 1) {
            throw bad(
                    "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " are both headed " + quote(name));
        }
        return found.stream().findFirst();
    }

    /** The words of a message about a header that is not there. */
    public String noColumn(String name) {
        return source.name() + " has no column " + quote(name) + " among " + quote(String.join(", ", header))
                + encodingWarning().map(warning -> "; " + warning).orElse("");
    }

    /** A line for the user if the file is not Unicode, so that its letters beyond ASCII rest on a guess. */
    public Optional<String> encodingWarning() {
        return guessedEncoding
                ? Optional.of(source.name()
                        + " is not UTF-8 and was read as Windows-1252; if letters look wrong, save it as UTF-8")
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
        return (layout.hasHeader() ? "header on line " : "no header, from line ")
                + layout.firstLine()
                + place
                + (header.size() > 1 && isText() ? ", separated by " + separator : "")
                + (marks.contains(DecimalMark.COMMA) ? ", decimal commas" : "")
                + (guessedEncoding ? ", taken as Windows-1252" : "");
    }

    /** A cell as a scenario file would have it: a number in plain form, or else its text. It must not be empty. */
    public String value(Row row, int column) {
        return decimal(row, column).map(DecimalMark::plain).orElse(row.cell(column));
    }

    /** A cell that goes through the same checks as a value in the scenario file. It must not be empty. */
    public InputValue field(Row row, int column) {
        return new InputValue(label(column), new YamlNode.Scalar(source.origin(row.line()), value(row, column)));
    }

    /** A cell as an exact number, or nothing if it is other text. An empty or ambiguous cell is refused. */
    public Optional<BigDecimal> decimal(Row row, int column) {
        checkWidth(row);
        String cell = row.cell(column);
        if (cell.isEmpty()) {
            throw bad(row, column, "the cell is empty");
        }
        checkCalculated(row, column);
        Optional<BigDecimal> point = DecimalMark.POINT.read(cell);
        Optional<BigDecimal> comma = DecimalMark.COMMA.read(cell);
        if (point.isEmpty() || comma.isEmpty() || point.get().compareTo(comma.get()) == 0) {
            return point.or(() -> comma);
        }
        // Programs that hand over rows in memory write a decimal point.
        if (source.file().isEmpty() && cell.contains(".")) {
            return point;
        }
        if (marks.size() == 1) {
            return marks.contains(DecimalMark.POINT) ? point : comma;
        }
        if (marks.isEmpty() && (layout.separator() == ',' || !isText()) && cell.contains(".")) {
            return point;
        }
        String whole = cell.replace(".", "").replace(",", "");
        throw bad(
                row,
                column,
                quote(cell) + " could have a thousands separator or a decimal mark; write " + whole + " or " + cell
                        + "0");
    }

    /** Refuses a workbook's cell that holds a formula with no result. */
    public void checkCalculated(Row row, int column) {
        if (!isText() && source.file().isPresent() && row.cell(column).startsWith(UNCALCULATED)) {
            throw bad(
                    row,
                    column,
                    "the formula " + quote(row.cell(column)) + " was saved without being calculated; open the workbook"
                            + " in a spreadsheet program and save it again, or write values in place of formulas");
        }
    }

    /** An error that names the file and the header's line. */
    public BadInput bad(String problem) {
        return source.origin(headerLine()).bad(problem);
    }

    /** An error that names the file, the row's line and the column. */
    public BadInput bad(Row row, int column, String problem) {
        return source.origin(row.line()).bad(label(column) + ": " + problem);
    }

    /** What messages call a column. */
    public String label(int column) {
        return header.get(column).isEmpty() ? "column " + (column + 1) : header.get(column);
    }

    /** How a scenario names a column: by its header, or else by its position. */
    public String reference(int column) {
        return headerLine() > 0 && !header.get(column).isEmpty()
                ? quote(header.get(column))
                : String.valueOf(column + 1);
    }

    /** Cells past the header mean that some have shifted, most often at a comma in a number with no quotes. */
    public void checkWidth(Row row) {
        int named = layout.header().cells().size();
        boolean commas = layout.separator() == ',';
        boolean shifted = commas && row.cells().size() > width;
        for (int column = row.cells().size() - 1;
                column >= 0 && layout.header().cell(column).isEmpty();
                column--) {
            String cell = row.cell(column);
            shifted |= column >= named ? !cell.isEmpty() : commas && cell.matches("\\d+");
        }
        if (shifted && isText()) {
            throw source.origin(row.line())
                    .bad(quote(String.join(String.valueOf(layout.separator()), row.cells())) + " has more cells than "
                            + (layout.hasHeader() ? "the header names" : "the first rows")
                            + (commas ? "; a value with a comma in it needs quotes" : ""));
        }
    }

    private boolean isText() {
        return layout.separator() != TableLayout.NO_SEPARATOR;
    }

    private void collectMark(String cell) {
        if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
            boolean point = DecimalMark.POINT.read(cell).isPresent();
            if (point != DecimalMark.COMMA.read(cell).isPresent()) {
                marks.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
            }
        }
    }

    private static List<String> withoutEmptyTail(List<String> names, List<Row> body) {
        int last = names.size() - 1;
        while (last > 0 && names.get(last).isEmpty() && isEmpty(last, body)) {
            last--;
        }
        return names.subList(0, last + 1);
    }

    private static boolean isEmpty(int column, List<Row> body) {
        return body.stream().allMatch(row -> row.cell(column).isEmpty());
    }
}
