package org.balkline.scenario.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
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

    /** A workbook as another library might write it, with the header start and these cells below it, one to a row. */
    private TableSource written(String cells, String styles, String settings, boolean strict) throws IOException {
        String relations = strict
                ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
                : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String link = "<Relationship Id='%s' Type='" + relations + "/%s' Target='%s'/>";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types/>",
                "_rels/.rels",
                "<Relationships>" + link.formatted("a", "officeDocument", "xl/book.xml") + "</Relationships>",
                "xl/_rels/book.xml.rels",
                "<Relationships>" + link.formatted("c", "chartsheet", "chart.xml")
                        + link.formatted("w", "worksheet", "/xl/Cells.xml") + link.formatted("s", "styles", "looks.xml")
                        + link.formatted("t", "sharedStrings", "../texts.xml") + "</Relationships>",
                "xl/book.xml",
                "<workbook xmlns:r='" + relations
                        + "'><sheets><sheet name='Chart' r:id='c'/><sheet name='Data' r:id='w'/></sheets>" + settings
                        + "</workbook>",
                "texts.xml",
                "<sst><si><r><t>st</t></r><r><t>art</t></r><rPh><t>reading</t></rPh></si></sst>",
                "xl/looks.xml",
                "<styleSheet>" + styles + "</styleSheet>",
                "xl/cells.xml",
                "<worksheet><sheetData><row><c t='s'><v>0</v></c></row>"
                        + cells.replaceAll("<c[ >].*?</c>", "<row>$0</row>") + "</sheetData></worksheet>");
        Path file = folder.resolve("other.xlsx");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return TableSource.of(file);
    }

    /** Each of these workbooks has a chart sheet in first place too. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c t='d'><v>2025-03-03T09:00:00</v></c>                      | 2025-03-03T09:00:00
            <c t='d'><v>2025-03-03T00:00:00.000Z</v></c>                 | 2025-03-03
            <c t='d'><v>1899-12-30T09:30:00</v></c>                      | 09:30:00
            <c s='1'><v>12</v></c>                                       | 12
            <c s='2'><v>12</v></c>                                       | 12
            <c s='3'><v>0.3125</v></c>                                   | 07:30:00
            <c><f>B1-B1</f><v>0</v></c><c><f>2*3</f><v>6</v></c>         | 0
            """)
    void otherLibrariesCellsAreReadInUsualAndStrictWorkbooks(String cells, String text) throws IOException {
        String styles =
                "<numFmts><numFmt numFmtId='164' formatCode='0.0'/><numFmt numFmtId='30' formatCode='0'/></numFmts>"
                        + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                        + "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='30'/><xf numFmtId='20'/></cellXfs>"
                        + "<dxfs><dxf><numFmt numFmtId='164' formatCode='hh:mm'/></dxf></dxfs>";
        assertThat(firstCell(written(cells, styles, "", false))).isEqualTo(text);
        assertThat(firstCell(written(cells, styles, "", true))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c><f>2*B2</f><v>0</v></c>        | <fileVersion appName='xl'/><calcPr fullCalcOnLoad='1'/>
            <c><f>2*B2</f><v>0.0</v></c>      | ``
            <c><f>2*B2</f><v/></c>            | <fileVersion appName='xl'/>
            <c t='str'><f>2*B2</f><v/></c>    | ``
            <c><f>2*B2</f></c>                | ``
            """)
    void aFormulaThatWasNotCalculatedIsRefused(String cell, String settings) throws IOException {
        TableSource source = written(cell, "", settings, false);
        assertThatThrownBy(() -> firstCell(source))
                .hasMessageContaining("line 2: start: the formula '=2*B2' was saved without");
    }

    @Test
    void aSpreadsheetsOwnZeroIsAResultAndArrayFormulasAreReadByTheirs() throws IOException {
        TableSource source = written(
                "<c><f t='array' ref='A2:A3'>B2:B3</f><v>0</v></c><c><v>4</v></c>",
                "",
                "<fileVersion appName='xl'/>",
                false);
        assertThat(Table.read(source, "start"::equals, "start", 10).rows())
                .map(row -> row.cell(0))
                .containsExactly("0", "4");
        assertThatThrownBy(() -> firstCell(source.sheet("Chart")))
                .hasMessageContaining("no cells on the sheet 'Chart'");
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
