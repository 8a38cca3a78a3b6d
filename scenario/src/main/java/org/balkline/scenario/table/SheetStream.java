package org.balkline.scenario.table;

import static org.balkline.scenario.input.BadInput.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Names;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook. Only this class and its helpers load the workbook library. */
final class SheetStream extends SplitStream {
    private final ReadableWorkbook workbook;
    private final SheetCells cells;
    private final Sheet sheet;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private int line;

    private SheetStream(TableSource source, ReadableWorkbook workbook, @Nullable String name) throws IOException {
        super(source);
        this.workbook = workbook;
        cells = new SheetCells(workbook.isDate1904());
        sheet = name == null ? firstVisible() : named(name);
        rows = sheet.openStream().iterator();
    }

    static TableStream open(TableSource source, Path file, @Nullable String sheet) {
        if (!Files.isRegularFile(file)) {
            throw source.bad("is a workbook, which must be a file and cannot come through a pipe");
        }
        try {
            WorkbookArchive.check(source, file);
            ReadableWorkbook workbook = workbookOf(file);
            try {
                return new SheetStream(source, workbook, sheet);
            } catch (IOException | RuntimeException e) {
                workbook.close();
                throw e;
            }
        } catch (BadInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(source, e);
        }
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw damaged(source(), e);
        }
    }

    @Override
    @Nullable
    Row read() {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            var row = rows.next();
            // Rows need not carry their numbers, and the library then counts from 0.
            line = Math.max(line + 1, row.getRowNum());
            List<String> texts = new ArrayList<>();
            for (Cell cell : row) {
                texts.add(cell == null ? "" : cells.text(cell));
            }
            while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
                texts.remove(texts.size() - 1);
            }
            return Row.trimmed(line, texts);
        } catch (RuntimeException e) {
            throw damaged(source(), e);
        }
    }

    @Override
    String place() {
        return " on the sheet " + quote(sheet.getName())
                + (workbook.getSheets().count() > 1 ? " (of " + sheetNames() + ")" : "");
    }

    /** Formats tell dates from numbers. The library fails on them if a workbook has no styles at all. */
    private static ReadableWorkbook workbookOf(Path file) throws IOException {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (ExcelReaderException e) {
            if (!"null not found".equals(e.getMessage())) {
                throw e;
            }
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true));
        }
    }

    private Sheet firstVisible() {
        return workbook.getSheets()
                .filter(candidate -> candidate.getVisibility() == SheetVisibility.VISIBLE)
                .findFirst()
                .orElseThrow(() -> source().bad("has no visible sheet"));
    }

    private Sheet named(String name) {
        return workbook.findSheet(name)
                .or(() -> workbook.getSheets()
                        .filter(candidate -> Names.fold(candidate.getName()).equals(Names.fold(name)))
                        .findFirst())
                .or(() -> workbook.getSheet(name.matches("\\d{1,4}") ? Integer.parseInt(name) - 1 : -1))
                .orElseThrow(() -> source().bad("has no sheet " + quote(name) + " among " + sheetNames()));
    }

    private String sheetNames() {
        return quote(workbook.getSheets().map(Sheet::getName).collect(Collectors.joining(", ")));
    }

    private static BadInput damaged(TableSource source, Exception cause) {
        return source.bad("cannot be read as an xlsx workbook (" + quote(String.valueOf(cause.getMessage()))
                + "); save it again, as xlsx or as CSV");
    }
}
