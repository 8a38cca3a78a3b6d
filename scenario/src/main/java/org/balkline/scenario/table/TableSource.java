package org.balkline.scenario.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.balkline.scenario.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Where a table is: in a file, or in memory. */
public final class TableSource {
    private final Path name;
    private final @Nullable String text;

    private TableSource(Path name, @Nullable String text) {
        this.name = name;
        this.text = text;
    }

    public static TableSource of(Path file) {
        return new TableSource(file, null);
    }

    /** A table in memory, with cells as a CSV file would hold them. Its header counts as line 1. */
    public static TableSource of(String name, List<String> header, Iterable<? extends List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(header);
            rows.forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new TableSource(Path.of(name), text.toString());
    }

    /** The file, unless the table is in memory. */
    public Optional<Path> file() {
        return text == null ? Optional.of(name) : Optional.empty();
    }

    Path name() {
        return name;
    }

    TextFile read(int megabytes) {
        return text == null ? TextFile.read(name, megabytes) : new TextFile(text, false);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TableSource that && name.equals(that.name) && Objects.equals(text, that.text);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, text);
    }
}
