package org.balkline.scenario.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.text.DecodedText;
import org.balkline.scenario.text.InputFile;
import org.balkline.scenario.yaml.Origin;
import org.jspecify.annotations.Nullable;

/** Where a table is: in a text file, on a sheet of a workbook, or in memory. */
public final class TableSource {
    private final String name;
    private final @Nullable Path file;
    private final @Nullable String sheet;
    private final List<String> header;
    private final Iterable<? extends List<String>> rows;

    private TableSource(
            String name,
            @Nullable Path file,
            @Nullable String sheet,
            List<String> header,
            Iterable<? extends List<String>> rows) {
        this.name = name;
        this.file = file;
        this.sheet = sheet;
        this.header = header;
        this.rows = rows;
    }

    /** A file, whose content says whether it is text or a workbook. */
    public static TableSource of(Path file) {
        return new TableSource(file.toString(), file, null, List.of(), List.of());
    }

    /** A table in memory, with cells as a CSV file would hold them. Its header counts as line 1. */
    public static TableSource of(String name, List<String> header, Iterable<? extends List<String>> rows) {
        return new TableSource(name, null, null, List.copyOf(header), rows);
    }

    /** The same workbook's sheet of this name or number, in place of its first. */
    public TableSource sheet(String nameOrNumber) {
        return new TableSource(name, file, nameOrNumber, header, rows);
    }

    /** What messages call the table. */
    public String name() {
        return name;
    }

    /** The name without the file's folder. */
    public String shortName() {
        return file == null ? name : String.valueOf(file.getFileName());
    }

    /** The file, unless the table is in memory. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Whether a second look gives the same rows, as a pipe does not. */
    public boolean canReopen() {
        return file == null || Files.isRegularFile(file);
    }

    /** A line of the table from 1, or the whole table for 0. */
    public Origin origin(int line) {
        return new Origin(name, line);
    }

    /** A fault in the table as a whole. */
    public BadInput bad(String problem) {
        return origin(0).bad(problem);
    }

    /** Starts to read. A text file is refused once it has given more than so many megabytes. */
    public TableStream open(int megabytes) {
        if (file == null) {
            refuseSheet();
            return new MemoryStream(this, header, rows.iterator());
        }
        InputFile input = InputFile.open(file);
        try {
            if (input.isOldOffice()) {
                throw bad("is an xls workbook, or has a password; save it as xlsx with no password, or as CSV");
            }
            if (input.isZip()) {
                input.close();
                return SheetStream.open(this, file, sheet);
            }
            refuseSheet();
            return new CsvStream(this, new DecodedText(input, megabytes));
        } catch (RuntimeException e) {
            input.close();
            throw e;
        }
    }

    /** Rows in memory are the same only if they are one object, since they may be too many to compare. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof TableSource that
                && name.equals(that.name)
                && Objects.equals(file, that.file)
                && Objects.equals(sheet, that.sheet)
                && header.equals(that.header)
                && rows == that.rows;
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, sheet);
    }

    private void refuseSheet() {
        if (sheet != null) {
            throw bad("is not a workbook, so it has no sheet " + BadInput.quote(sheet));
        }
    }
}
