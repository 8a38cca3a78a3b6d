package org.balkline.bench.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Time against K on logarithmic axes. Every point on it was measured. */
public final class TimeChart {
    /** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final List<Color> COLOURS = List.of(
            new Color(0x0072B2), new Color(0x56B4E9), new Color(0x999999), new Color(0xE69F00), new Color(0x009E73));

    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

    private final XYSeriesCollection lines = new XYSeriesCollection();

    public void add(String line, int joined, double seconds) {
        if (lines.getSeriesIndex(line) < 0) {
            lines.addSeries(new XYSeries(line));
        }
        lines.getSeries(line).add(joined, seconds);
    }

    public void save(Path file) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        for (int line = 0; line < lines.getSeriesCount(); line++) {
            renderer.setSeriesPaint(line, COLOURS.get(line));
            renderer.setSeriesStroke(line, new BasicStroke(2));
        }
        XYPlot plot = new XYPlot(lines, axis("Customers who joined, K"), axis("Seconds for one solve"), renderer);
        JFreeChart chart = new JFreeChart("The paper's main example, with T = K", FONT.deriveFont(17f), plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 8, 8, 24));
        chart.getLegend().setItemFont(FONT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 18));
        BufferedImage image = chart.createBufferedImage(1520, 960, 760, 480, null);
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            ImageIO.write(image, "png", file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static LogAxis axis(String label) {
        LogAxis axis = new LogAxis(label);
        axis.setTickUnit(new NumberTickUnit(1));
        axis.setNumberFormatOverride(new DecimalFormat("#,##0.#####", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        axis.setLabelFont(FONT);
        axis.setTickLabelFont(FONT);
        return axis;
    }
}
