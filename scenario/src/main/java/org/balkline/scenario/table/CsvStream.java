package org.balkline.scenario.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.DecodedText;
import org.jspecify.annotations.Nullable;

/** The rows of a text file, with commas, semicolons, tabs or bars between the cells. */
final class CsvStream extends TableStream {
    /** Tab is first, so that a table of one column is not split at its decimal commas. */
    private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
    /** A last line that no text file has. If it does not come out as a row, an open quote has swallowed it. */
    private static final String END = "\0";
    /** The lines that a row near the top may take, through line breaks in its cells. */
    private static final int TALLEST_HEADER = 40;

    private static final int TOP_LETTERS = 4 << 20;

    private final DecodedText text;
    private final List<String> topLines;
    private Iterator<CsvRecord> records = Collections.emptyIterator();
    private char separator;
    private boolean oneColumn;
    private int width;
    private int linesAbove;
    private int line;
    private boolean ended;

    CsvStream(TableSource source, DecodedText text) {
        super(source);
        this.text = text;
        String top = text.readAhead(TOP_LINES + TALLEST_HEADER, TOP_LETTERS);
        if (top.isBlank()) {
            throw source.bad("is empty");
        }
        topLines = List.of(top.split("\n", -1));
    }

    /** Each line is tried as the start of a row, so that a title's stray quotes cannot hide the header. */
    @Override
    public List<Top> tops() {
        List<Top> tops = new ArrayList<>();
        for (char mark : SEPARATORS) {
            List<Row> rows = new ArrayList<>();
            for (int i = 0; i < Math.min(TOP_LINES, topLines.size()); i++) {
                int height = topLines.get(i).contains("\"") ? Math.min(TALLEST_HEADER, topLines.size() - i) : 1;
                Optional<CsvRecord> record = firstRecord(String.join("\n", topLines.subList(i, i + height)), mark);
                Row row = Row.trimmed(i + 1, record.map(CsvRecord::getFields).orElse(List.of()));
                if (row.filled() > 0) {
                    rows.add(row);
                }
                // The further lines of a row of several cells are no rows. Those of a lone cell may be.
                if (row.filled() > 1 && height > 1) {
                    long breaks = record.orElseThrow().getFields().stream()
                            .flatMapToInt(String::chars)
                            .filter(letter -> letter == '\n')
                            .count();
                    i += breaks < height - 1 ? (int) breaks : 0;
                }
            }
            tops.add(new Top(mark, rows));
        }
        return tops;
    }

    @Override
    public void begin(TableLayout layout) {
        separator = layout.separator();
        width = layout.header().cells().size();
        oneColumn = layout.header().filled() == 1;
        line = layout.firstLine();
        linesAbove = line - 1;
        Reader top = new StringReader(String.join("\n", topLines.subList(linesAbove, topLines.size())));
        records = parser(separator)
                .ofCsvRecord(new WithoutComments(
                        new Joined(top, text, new StringReader("\n" + END)),
                        separator,
                        layout.hasHeader() && layout.header().cell(0).startsWith("#"),
                        this::isComment))
                .iterator();
        if (layout.hasHeader()) {
            nextRecord();
        }
    }

    @Override
    public void close() {
        text.close();
    }

    @Override
    @Nullable
    Row nextRow() {
        for (CsvRecord record; (record = nextRecord()) != null; ) {
            Optional<Row> row = dataOf(record);
            if (row.isPresent()) {
                return row.get();
            }
        }
        return null;
    }

    @Override
    boolean guessedEncoding() {
        return text.guessed();
    }

    private @Nullable CsvRecord nextRecord() {
        try {
            if (ended) {
                return null;
            }
            if (!records.hasNext()) {
                throw source().origin(line).bad("a quote (\") is opened and never closed");
            }
            CsvRecord record = records.next();
            line = linesAbove + (int) record.getStartingLineNumber();
            ended = record.getField(0).equals(END);
            return ended ? null : record;
        } catch (CsvParseException e) {
            // The parser wraps what the decoder raises.
            if (e.getCause() instanceof BadInput cause) {
                throw cause;
            }
            throw source().bad("is not valid CSV after line " + line + ": "
                    + (e.getCause() == null ? e : e.getCause()).getMessage());
        }
    }

    private Optional<Row> dataOf(CsvRecord record) {
        List<String> cells = record.getFields();
        for (String cell : cells) {
            if (cell.endsWith(END)) {
                throw source().origin(line).bad("a quote (\") is opened and never closed");
            }
            // Two ditto marks in a column of notes are valid CSV: one cell that hides the row between them.
            if (cell.startsWith("\n")
                    && cell.chars().filter(letter -> letter == separator).count() >= Math.max(width - 1, 1)) {
                throw source().origin(line).bad("a lone quote (\") runs on into the next row");
            }
        }
        Row row = Row.trimmed(line, cells);
        // A code fence comes along with a copied table.
        boolean skipped =
                (row.cell(0).equals("```") || row.cell(0).startsWith(oneColumn ? "# " : "#")) && row.filled() == 1;
        return skipped ? Optional.empty() : Optional.of(row);
    }

    /** Labels such as #12 and errors such as #N/A are data, and so is a line that has numbers in cells of their own. */
    private boolean isComment(String whole) {
        boolean spaced = whole.startsWith("# ");
        return firstRecord(whole, separator)
                .map(record -> Row.trimmed(0, record.getFields()))
                .map(row -> row.filled() == 1
                        ? spaced || !oneColumn
                        : spaced && row.cells().stream().noneMatch(DecimalMark::isNumber))
                .orElse(spaced);
    }

    private static Optional<CsvRecord> firstRecord(String lines, char mark) {
        try {
            Iterator<CsvRecord> parsed = parser(mark).ofCsvRecord(lines).iterator();
            return parsed.hasNext() ? Optional.of(parsed.next()) : Optional.empty();
        } catch (CsvParseException e) {
            // Quotes look misplaced in a title, and under the wrong separator.
            return Optional.empty();
        }
    }

    private static CsvReader.CsvReaderBuilder parser(char mark) {
        return CsvReader.builder()
                .fieldSeparator(mark)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true);
    }

    /** Several texts, end to end. */
    private static final class Joined extends Reader {
        private final Deque<Reader> parts;

        Joined(Reader... parts) {
            this.parts = new ArrayDeque<>(List.of(parts));
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            for (; !parts.isEmpty(); parts.remove()) {
                int count = parts.element().read(into, offset, length);
                if (count >= 0) {
                    return count;
                }
            }
            return -1;
        }

        @Override
        public void close() {}
    }
}
