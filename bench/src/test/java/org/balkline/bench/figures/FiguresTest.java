package org.balkline.bench.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0.0012345, 0.00123", "1, 1", "47.26, 47.3", "12345, 12300", "4.66e10, 4.7e10", "2e5, 2.0e5"})
    void numbersAreRounded(double value, String shown) {
        assertThat(FigureTable.rounded(value)).isEqualTo(shown);
    }

    @Test
    void aFigureThatWasNotMeasuredLeavesItsCellEmpty() {
        FigureTable table = new FigureTable(new PrintStream(OutputStream.nullOutputStream()), "K", "Ours", "Theirs");
        table.row(FigureTable.grouped(10_000), 0.25, Double.NaN);

        assertThat(table.markdown()).isEqualTo("| K | Ours | Theirs |\n|---|---:|---:|\n| 10,000 | 0.25 | |");
    }

    @Test
    void rewritingABlockTwiceLeavesTheLastTextAndAllElse() throws IOException {
        String form = "a\n<!-- bench/run: one -->%s<!-- end -->\nb\n<!-- bench/run: two -->\nkept\n<!-- end -->\n";
        ManualPage page = new ManualPage(Files.writeString(folder.resolve("page.md"), form.replace("%s", "\n")));

        page.rewrite("one", "first");
        page.rewrite("one", "second");

        assertThat(page.file()).hasContent(form.replace("%s", "\n\nsecond\n\n"));
        assertThatThrownBy(() -> page.rewrite("three", "lost")).hasMessageContaining("bench/run: three");
    }

    @Test
    void theChartDrawsItsLine() throws IOException {
        TimeChart chart = new TimeChart();
        chart.add("Ours", 100, 0.001);
        chart.add("Ours", 1_000_000, 4);
        Path file = new Manual(folder).chart();

        chart.save(file);

        BufferedImage image = ImageIO.read(file.toFile());
        int[] middleColumn = image.getRGB(image.getWidth() / 2, 0, 1, image.getHeight() * 3 / 4, null, 0, 1);
        assertThat(middleColumn).contains(0xFF0072B2);
    }
}
