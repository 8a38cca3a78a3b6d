package org.balkline.scenario.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.balkline.scenario.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final String CLEAN = "site,joined\nCafé,1234.5\n#2,7\n";

    @TempDir
    Path folder;

    private Table read(byte[] content) throws IOException {
        return Table.read(
                TableSource.of(Files.write(folder.resolve("t.csv"), content)),
                "joined"::equalsIgnoreCase,
                "a known column",
                Integer.MAX_VALUE);
    }

    private Table read(String content) throws IOException {
        return read(content.replace(" // ", "\n").getBytes(UTF_8));
    }

    private static double[] numbers(Table table) {
        int column = table.header().indexOf("joined");
        return table.rows().stream()
                .mapToDouble(row -> table.decimal(row, column).orElseThrow().doubleValue())
                .toArray();
    }

    private static void assertClean(Table table) {
        assertThat(table.header()).containsExactly("site", "joined");
        assertThat(table.rows()).map(row -> row.cell(0)).containsExactly("Café", "#2");
        assertThat(numbers(table)).containsExactly(1234.5, 7);
    }

    static Stream<String> resaved() {
        return Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN.replace("\n", "\n\n  \n,\n"),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("5\n", "5,\n").replace("7\n", "7,\n"),
                CLEAN.replace(",", " ,\u00A0"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', ';').replace("1234.5", "1.234,5"),
                CLEAN.replace(',', '\t').replace("1234.5", "1\u202F234,5"),
                CLEAN.replace("1234.5", "\"1,234.5\""),
                CLEAN.replace("1234.5", "\"1234,5\""),
                CLEAN.replace("1234.5", "1.2345E+03"),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
                CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(',', '\t'),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Sales; by site, in 2024\n\n" + CLEAN,
                "Joined,\n" + CLEAN,
                "```csv\n" + CLEAN + "```\n",
                "# exported today\n" + CLEAN + "# the end\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site,note,joined\nCafé,,1234.5\n#2,\"two\n# lines, too\",7\n",
                "#,\"a\nnote\",site,joined\n1,,Café,1234.5\n2,,#2,7\n",
                "note,site,joined\n\"\nx, y\",Café,1234.5\n# an \"open quote\n,#2,7\n"
            })
    void aQuotedLineBreakMayStandAnywhere(String text) throws IOException {
        Table table = read(text.getBytes(UTF_8));
        assertThat(table.rows())
                .map(row -> row.cell(table.column("joined").orElseThrow()))
                .containsExactly("1234.5", "7");
    }

    @ParameterizedTest
    @MethodSource("resaved")
    void otherLayoutsGiveTheCleanResult(String text) throws IOException {
        assertClean(read(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "X-UTF-32BE-BOM", "windows-1252"})
    void otherEncodingsGiveTheCleanResult(String charset) throws IOException {
        Table table = read(CLEAN.getBytes(Charset.forName(charset)));
        assertClean(table);
        assertThat(table.encodingWarning().isPresent()).isEqualTo(charset.startsWith("windows"));
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Москва", "Shift_JIS, 東京ソ", "GBK, 北京"})
    void otherCodePagesKeepTheirNumbersAndWarn(String charset, String site) throws IOException {
        Table table = read(CLEAN.replace("Café", site).getBytes(Charset.forName(charset)));
        assertThat(numbers(table)).containsExactly(1234.5, 7);
        assertThat(table.encodingWarning().orElseThrow()).contains("is not UTF-8");
    }

    @Test
    void countsLinesAndKeepsEmptyCellsInPlace() throws IOException {
        Table table = read("Title\n\nsite\tnote\tjoined\n\"a\nb\"\t\t\"1\"\n\n\t\t2\nc\n");
        assertThat(table.headerLine()).isEqualTo(3);
        assertThat(table.rows())
                .containsExactly(
                        new Table.Row(4, List.of("a\nb", "", "1")),
                        new Table.Row(7, List.of("", "", "2")),
                        new Table.Row(8, List.of("c", "", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,joined // x,1.234                 | 1.234
            a;joined // x;1.234 // x;0.5        | 1.234
            a;joined // x;1.234 // x;0,5        | 1234
            a;joined // x;1,234 // x;0,500      | 1.234
            a,joined // x,"1,234" // x,2.5      | 1234
            a,joined // x,"1,234" // x,"1,234,567" | 1234
            a;joined // x;1'234                 | 1234
            joined // 1,5                       | 1.5
            """)
    void theOtherNumbersSettleTheDecimalMark(String text, double first) throws IOException {
        assertThat(numbers(read(text))[0]).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,joined // x,"1,234"                    | line 2: joined: '1,234' could have a thousands separator or a decimal mark; write 1234 or 1,2340
            a;joined // x;1.234                      | line 2: joined: '1.234' could have a thousands separator
            a;joined // 0,5;1,234                    | line 2: joined: '1,234' could have
            a;joined // x;1,5 // x;1.5 // x;1.234    | line 4: joined: '1.234' could have
            joined // 1,234                          | line 2: joined: '1,234' could have
            a,joined // x,1,234                      | line 2: 'x,1,234' has more cells than the header names
            a,joined, // x,1,5                       | line 2: 'x,1,5' has more cells
            joined,note // 2, // 1,5,                | line 3: '1,5,' has more cells
            a,joined // x,                           | line 2: joined: the cell is empty
            joined,a // 1,"open // 2,x               | line 2: a quote (") is opened and never closed
            joined,a // 1,wet // 2," // 3," // 4,dry | line 3: a lone quote (") runs on into the next row
            a,joined                                 | line 1: there are no rows below the header
            a,b // 1,2                               | starts with 'a,b', and no header in the first 100 lines names a known column
            """)
    void whatIsDoubtfulIsRefusedByLine(String text, String message) {
        assertThatThrownBy(() -> numbers(read(text)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"12 people", "1 2", "5²", "#N/A", "NaN", "1.2.3", "0x10", "-"})
    void otherTextIsKeptAndIsNotANumber(String cell) throws IOException {
        Table table = read("joined // " + cell);
        assertThat(table.decimal(table.rows().get(0), 0)).isEmpty();
        assertThat(table.value(table.rows().get(0), 0)).isEqualTo(cell);
    }

    @Test
    void givesValuesAsAScenarioWouldHaveThem() throws IOException {
        Table table = read("a;joined // x;1.200,0 // x;0,250 // x;1/(1 + n)");
        assertThat(table.rows()).map(row -> table.value(row, 1)).containsExactly("1200", "0.25", "1/(1 + n)");
    }

    @Test
    void saysWhatIsNotATable() {
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 0})).hasMessageEndingWith("as xlsx or as CSV");
        assertThatThrownBy(() -> read(new byte[] {1, 2, 0, 4})).hasMessageEndingWith("is not a text file");
        assertThatThrownBy(() -> read(new byte[] {-1, -2, 'a'})).hasMessageContaining("is damaged");
        assertThatThrownBy(() -> Table.read(TableSource.of(folder), header -> true, "any", 1))
                .hasMessageEndingWith("is a folder, not a file");
        assertThatThrownBy(() -> read("joined" + ",".repeat(9999) + "\n1".repeat(400)))
                .hasMessageContaining("limit of 4000000 cells");
    }
}
