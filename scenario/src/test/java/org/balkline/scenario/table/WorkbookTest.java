package org.balkline.scenario.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.balkline.scenario.input.BadInput;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    @TempDir
    Path folder;

    private TableSource workbook(Consumer<Workbook> fill) throws IOException {
        Path file = folder.resolve("t.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            fill.accept(book);
        }
        return TableSource.of(file);
    }

    private static Worksheet sheet(Workbook book, String name, double value) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "start");
        sheet.value(1, 0, value);
        return sheet;
    }

    private static String firstCell(TableSource source) {
        Table table = Table.read(source, "start"::equals, "start", 10);
        return table.value(table.rows().get(0), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            45322               | dd/mm/yyyy        | 2024-01-31
            45322.3125          | m/d/yy h:mm       | 2024-01-31 07:30:00
            0.3125              | h:mm AM/PM        | 07:30:00
            0.3124999           | hh:mm             | 07:30:00
            0.001875            | mm:ss             | 00:02:42
            1.5                 | [h]:mm:ss         | 36:00:00
            1.234               | General           | 1.234
            0.30000000000000004 | General           | 0.3
            12                  | 0 "days"          | 12
            """)
    void aCellsFormatTellsDatesAndDurationsFromNumbers(double stored, String format, String text) throws IOException {
        assertThat(firstCell(workbook(book ->
                        sheet(book, "Data", stored).style(1, 0).format(format).set())))
                .isEqualTo(text);
    }

    @Test
    void aSheetIsChosenByNameOrNumber() throws IOException {
        TableSource source = workbook(book -> {
            sheet(book, "March", 3);
            sheet(book, "April", 4);
        });
        assertThat(firstCell(source)).isEqualTo("3");
        assertThat(firstCell(source.sheet("april"))).isEqualTo("4");
        assertThat(firstCell(source.sheet("2"))).isEqualTo("4");
        assertThatThrownBy(() -> firstCell(source.sheet("May")))
                .hasMessageContaining("no sheet 'May' among 'March, April'");
    }

    @Test
    void aWorkbookThatWasCutShortIsBadInput() throws IOException {
        TableSource source = workbook(book -> sheet(book, "Data", 1));
        Path file = source.file().orElseThrow();
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
        assertThatThrownBy(() -> firstCell(source)).isInstanceOf(BadInput.class).hasMessageContaining("save it again");
    }

    @Test
    void aWorkbookThatUnpacksToTooMuchIsRefused() throws IOException {
        Path file = folder.resolve("large.xlsx");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            zip.write(new byte[33 << 20]);
        }
        assertThatThrownBy(() -> firstCell(TableSource.of(file))).hasMessageContaining("more than the limit of 32 MB");
    }
}
