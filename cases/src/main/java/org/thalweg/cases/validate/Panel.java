package org.thalweg.cases.validate;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.thalweg.cases.Curve;

/** One chart of a case's picture. Thalweg's results are coloured lines, and references are black. */
public final class Panel {
    private static final int WIDTH = 440;
    private static final int HEIGHT = 320;
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    private static final List<Color> COLOURS = Stream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9)
            .map(Color::new)
            .toList();
    private static final List<Color> GREYS = List.of(Color.BLACK, Color.GRAY, Color.LIGHT_GRAY);

    private final XYChart chart = new XYChart(WIDTH, HEIGHT);
    private int results;
    private int references;

    Panel(String title, String xLabel, String yLabel) {
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartTitleFont(FONT.deriveFont(Font.BOLD));
        style.setAxisTitleFont(FONT);
        style.setAxisTickLabelsFont(FONT);
        style.setLegendFont(FONT);
        style.setLegendPosition(Styler.LegendPosition.OutsideS);
        style.setLegendLayout(Styler.LegendLayout.Horizontal);
        style.setLegendBorderColor(Color.WHITE);
        style.setLegendSeriesLineLength(14);
        style.setLegendPadding(4);
        style.setPlotGridLinesVisible(false);
        style.setMarkerSize(4);
        style.setDecimalPattern("0.######");
        style.setLocale(Locale.ROOT);
    }

    public Panel logarithmicX() {
        chart.getStyler().setXAxisLogarithmic(true);
        return this;
    }

    /** A result. NaN leaves a gap. */
    public Panel line(String name, Curve curve) {
        return add(name, curve, COLOURS.get(results++ % COLOURS.size()), true);
    }

    /** A result at separate points. */
    public Panel dots(String name, Curve curve) {
        return add(name, curve, COLOURS.get(results++ % COLOURS.size()), false);
    }

    /** A closed form, a dense record or an outline. */
    public Panel reference(String name, Curve curve) {
        return add(name, curve, GREYS.get(references++ % GREYS.size()), true);
    }

    /** Measurements at separate points. */
    public Panel measured(String name, Curve curve) {
        return add(name, curve, GREYS.get(references++ % GREYS.size()), false);
    }

    private Panel add(String name, Curve curve, Color colour, boolean joined) {
        if (Arrays.stream(curve.y()).noneMatch(Double::isFinite)) {
            return this;
        }
        Curve drawn = joined && curve.size() > 1 ? uneven(curve) : curve;
        XYSeries series = chart.addSeries(name, drawn.x(), drawn.y());
        series.setXYSeriesRenderStyle(
                joined ? XYSeries.XYSeriesRenderStyle.Line : XYSeries.XYSeriesRenderStyle.Scatter);
        series.setMarker(joined ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE);
        series.setMarkerColor(colour);
        series.setLineColor(colour);
        series.setLineStyle(new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        return this;
    }

    /** Adds a point on the first segment. XChart puts its ticks on evenly spaced data, and not on round numbers. */
    private static Curve uneven(Curve curve) {
        return Curve.of(curve.size() + 1, n -> uneven(curve.x(), n), n -> uneven(curve.y(), n));
    }

    private static double uneven(double[] values, int n) {
        return n == 1 ? 0.7 * values[0] + 0.3 * values[1] : values[Math.max(0, n - 1)];
    }

    /** Writes the panels as one PNG file, two or three to a row. */
    static void draw(List<Panel> panels, Path file) throws IOException {
        int columns = panels.size() == 4 ? 2 : Math.min(3, panels.size());
        int rows = (panels.size() + columns - 1) / columns;
        BufferedImage image = new BufferedImage(columns * WIDTH, rows * HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D page = image.createGraphics();
        page.fillRect(0, 0, image.getWidth(), image.getHeight());
        for (int n = 0; n < panels.size(); n++) {
            Graphics2D part = (Graphics2D) page.create(n % columns * WIDTH, n / columns * HEIGHT, WIDTH, HEIGHT);
            if (!panels.get(n).chart.getSeriesCollection().isEmpty()) {
                panels.get(n).chart.paint(part, WIDTH, HEIGHT);
            }
            part.dispose();
        }
        page.dispose();
        try (OutputStream out = Files.newOutputStream(file)) {
            ImageIO.write(image, "png", out);
        }
    }
}
