package org.balkline.scenario.table;

import static org.balkline.scenario.input.BadInput.quote;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.table.XlsxBook.Sheet;
import org.balkline.scenario.text.Names;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook. Only this class and its helpers load the libraries for archives and XML. */
final class SheetStream extends SplitStream {
    /** The columns that a sheet can have. */
    private static final int WIDEST = 16_384;

    private final WorkbookArchive archive;
    private final XlsxBook book;
    private final Sheet sheet;
    private final XmlPart xml;
    private @Nullable Boolean calculated;
    private int line;

    private SheetStream(TableSource source, WorkbookArchive archive, @Nullable String name)
            throws IOException, XMLStreamException {
        super(source);
        this.archive = archive;
        book = new XlsxBook(archive);
        sheet = name == null ? firstVisible() : named(name);
        xml = archive.open(sheet.part());
    }

    static TableStream open(TableSource source, Path file, @Nullable String sheet) {
        if (!Files.isRegularFile(file)) {
            throw source.bad("is a workbook, which must be a file and cannot come through a pipe");
        }
        try {
            var archive = new WorkbookArchive(file);
            try {
                archive.check(source, Files.size(file));
                return new SheetStream(source, archive, sheet);
            } catch (IOException | XMLStreamException | RuntimeException e) {
                archive.close();
                throw e;
            }
        } catch (BadInput e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(source, e);
        }
    }

    @Override
    public void close() {
        try (archive) {
            xml.close();
        } catch (IOException e) {
            throw damaged(source(), e);
        }
    }

    @Override
    @Nullable
    Row read() {
        try {
            while (xml.next()) {
                if (xml.isAt("row")) {
                    return row();
                }
            }
            return null;
        } catch (IOException | XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
            throw damaged(source(), e);
        }
    }

    @Override
    String place() {
        return " on the sheet " + quote(sheet.name()) + (book.sheets.size() > 1 ? " (of " + sheetNames() + ")" : "");
    }

    /** Rows and cells need not carry their places. */
    private Row row() throws IOException, XMLStreamException {
        line = Math.max(line + 1, whole(xml.attribute("r")));
        List<String> texts = new ArrayList<>();
        for (int column = -1; xml.nextIn("row"); ) {
            if (xml.isAt("c")) {
                String place = xml.attribute("r");
                column = place.isEmpty() ? column + 1 : column(place);
                String text = cell();
                while (!text.isEmpty() && texts.size() <= column) {
                    texts.add("");
                }
                if (!text.isEmpty()) {
                    texts.set(column, text);
                }
            }
        }
        return Row.trimmed(line, texts);
    }

    private String cell() throws IOException, XMLStreamException {
        String type = xml.attribute("t");
        int style = whole(xml.attribute("s"));
        String value = null;
        String formula = null;
        while (xml.nextIn("c")) {
            if (xml.isAt("f")) {
                formula = xml.text();
            } else if (xml.isAt("v") || xml.isAt("is")) {
                value = xml.isAt("v") ? xml.text().strip() : xml.richText();
            }
        }
        // A formula that was never calculated must pass neither for an empty cell nor for 0.
        if (formula != null
                && (value == null
                        || (isPlaceholder(value) && !isCalculated())
                        || (value.isEmpty() && !type.equals("str")))) {
            return Table.UNCALCULATED + formula;
        }
        if (value == null || value.isEmpty()) {
            return "";
        }
        return switch (type) {
            case "s" -> book.texts.get(Integer.parseInt(value));
            case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
            case "d" -> SheetCells.ofIso(value);
            case "", "n" -> number(value, style);
            default -> value;
        };
    }

    private String number(String stored, int style) {
        try {
            return book.cells.ofNumber(new BigDecimal(stored), style);
        } catch (NumberFormatException e) {
            // Some libraries store NaN, which matters only if the cell is read.
            return stored;
        }
    }

    /** Whether a formula's 0 is its result. If the workbook does not say, some other formula must have a result. */
    private boolean isCalculated() throws IOException, XMLStreamException {
        if (calculated == null) {
            calculated = !book.wantsCalculating && (book.namesProgram || hasAnyResult());
        }
        return calculated;
    }

    private boolean hasAnyResult() throws IOException, XMLStreamException {
        try (XmlPart again = archive.open(sheet.part())) {
            for (boolean formula = false; again.next(); ) {
                if (formula && again.isAt("v") && !isPlaceholder(again.text())) {
                    return true;
                }
                formula = again.isAt("f");
            }
            return false;
        }
    }

    private Sheet firstVisible() {
        return book.sheets.stream()
                .filter(candidate -> candidate.visible() && candidate.holdsCells())
                .findFirst()
                .orElseThrow(() -> source().bad("has no visible sheet of cells"));
    }

    private Sheet named(String name) {
        int number = name.matches("\\d{1,4}") ? Integer.parseInt(name) : 0;
        Sheet found = book.sheets.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .or(() -> book.sheets.stream()
                        .filter(candidate -> Names.fold(candidate.name()).equals(Names.fold(name)))
                        .findFirst())
                .or(() -> book.sheets.stream()
                        .limit(number)
                        .skip(Math.max(number - 1, 0))
                        .findFirst())
                .orElseThrow(() -> source().bad("has no sheet " + quote(name) + " among " + sheetNames()));
        if (!found.holdsCells()) {
            throw source().bad("has no cells on the sheet " + quote(found.name()) + ", among " + sheetNames());
        }
        return found;
    }

    private String sheetNames() {
        return quote(book.sheets.stream().map(Sheet::name).collect(Collectors.joining(", ")));
    }

    private static boolean isPlaceholder(String value) {
        return value.isEmpty() || value.equals("0") || value.equals("0.0");
    }

    /** The column of a place such as AB12, from 0. */
    private static int column(String place) throws IOException {
        int column = 0;
        for (int i = 0; i < place.length() && column <= WIDEST && Character.isLetter(place.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(place.charAt(i)) - 'A' + 1;
        }
        if (column < 1 || column > WIDEST) {
            throw new IOException("it has a cell at " + place);
        }
        return column - 1;
    }

    private static int whole(String attribute) {
        return attribute.isEmpty() ? 0 : Integer.parseInt(attribute);
    }

    private static BadInput damaged(TableSource source, Exception cause) {
        return source.bad("cannot be read as an xlsx workbook (" + quote(String.valueOf(cause.getMessage()))
                + "); save it again, as xlsx or as CSV");
    }
}
