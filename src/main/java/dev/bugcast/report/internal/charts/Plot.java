package dev.bugcast.report.internal.charts;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Supplier;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A line chart in Bugcast's look. The only class that knows the chart library. */
public final class Plot {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    public static final List<Integer> COLOURS = List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9);

    public static final int INK = 0x1D2733;

    private static final Logger LOG = LoggerFactory.getLogger(Plot.class);

    /** Small with large type, so that it reads on a phone; drawn at twice the size, so that it is sharp in print. */
    private static final int WIDTH = 500;

    private static final int HEIGHT = 360;
    private static final int SCALE = 2;
    private static final float BAND_OPACITY = 0.2f;

    private final Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 17);
    private final XYPlot plot = new XYPlot();
    private final LegendItemCollection legend = new LegendItemCollection();
    private int datasets;

    public record Point(double x, double y) {}

    public record BandPoint(double x, double low, double middle, double high) {}

    /** A null label makes that axis one of dates, given as {@link #at}. */
    public Plot(@Nullable String xLabel, @Nullable String yLabel) {
        plot.setDomainAxis(axis(xLabel, false));
        plot.setRangeAxis(axis(yLabel, true));
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(new Color(0xDDE2E8));
        plot.setRangeGridlineStroke(new BasicStroke(0.8f));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    }

    /** Empty on a server that has no fonts or no graphics library, where Java fails in several ways. */
    public static Optional<byte[]> png(@Nullable String title, Supplier<Plot> draw) {
        try {
            return Optional.of(draw.get().png(title));
        } catch (IOException | RuntimeException | LinkageError | InternalError | AWTError e) {
            LOG.warn(
                    "No chart could be drawn ({}). On a server, install a font, such as Debian's fontconfig and fonts-dejavu-core.",
                    e.toString());
            return Optional.empty();
        }
    }

    public static double at(LocalDate day) {
        return (double) day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli();
    }

    public Plot line(String name, int colour, List<Point> points) {
        return draw(name, colour, points, solid()).keyed(name, colour, solid());
    }

    /** For what is only there to compare with. */
    public Plot thinLine(String name, int colour, List<Point> points) {
        BasicStroke thin = new BasicStroke(1.2f);
        return draw(name, colour, points, thin).keyed(name, colour, thin);
    }

    public Plot dots(String name, int colour, List<Point> points) {
        Ellipse2D dot = new Ellipse2D.Double(-3, -3, 6, 6);
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setSeriesShape(0, dot);
        add(dataset(name, points), renderer, colour, solid());
        legend.add(new LegendItem(name, null, null, null, dot, new Color(colour)));
        return this;
    }

    /** For a line that starts far from zero. */
    public Plot fromFirstPoint() {
        ((NumberAxis) plot.getDomainAxis()).setAutoRangeIncludesZero(false);
        return this;
    }

    /** For values that are no counts. */
    public Plot withFractions() {
        plot.getRangeAxis().setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ENGLISH));
        return this;
    }

    public Plot band(String name, int colour, List<BandPoint> points) {
        return shade(name, colour, points).keyed(name, colour, solid()).rangeKey(colour);
    }

    /** A line that goes on as a forecast with its range. */
    Plot course(String name, int colour, List<Point> past, List<BandPoint> ahead) {
        return line(name, colour, past).shade(name, colour, ahead);
    }

    /** Says in the legend what the shaded ranges are. */
    Plot rangeKey(int colour) {
        Color pale = new Color(colour | (int) (255 * BAND_OPACITY) << 24, true);
        legend.add(new LegendItem("8 times in 10", null, null, null, new Rectangle2D.Double(-9, -6, 18, 12), pale));
        return this;
    }

    public Plot upTo(double top) {
        plot.getRangeAxis().setRange(-0.02 * top, 1.02 * top);
        return this;
    }

    /** A level dashed line. */
    public Plot level(String name, int colour, double y) {
        plot.addRangeMarker(new ValueMarker(y, new Color(colour), dashed()));
        return keyed(name, colour, dashed());
    }

    private Plot draw(String name, int colour, List<Point> points, BasicStroke stroke) {
        add(dataset(name, points), new XYLineAndShapeRenderer(true, false), colour, stroke);
        return this;
    }

    private Plot shade(String name, int colour, List<BandPoint> points) {
        YIntervalSeries series = new YIntervalSeries(name, false, true);
        points.forEach(point -> series.add(point.x(), point.middle(), point.low(), point.high()));
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(series);
        DeviationRenderer renderer = new DeviationRenderer(true, false);
        renderer.setSeriesFillPaint(0, new Color(colour));
        renderer.setAlpha(BAND_OPACITY);
        add(data, renderer, colour, solid());
        return this;
    }

    /** An upright dashed line. It is named in the legend, where two that are close cannot overlap. */
    public Plot mark(String name, int colour, double x) {
        plot.addDomainMarker(new ValueMarker(x, new Color(colour), dashed()));
        return keyed(name, colour, dashed());
    }

    private static BasicStroke dashed() {
        return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);
    }

    private Plot keyed(String name, int colour, BasicStroke stroke) {
        legend.add(new LegendItem(name, null, null, null, new Line2D.Double(-9, 0, 9, 0), stroke, new Color(colour)));
        return this;
    }

    private void add(XYDataset data, XYLineAndShapeRenderer renderer, int colour, BasicStroke stroke) {
        renderer.setSeriesPaint(0, new Color(colour));
        renderer.setSeriesStroke(0, stroke);
        plot.setDataset(datasets, data);
        plot.setRenderer(datasets++, renderer);
    }

    private static BasicStroke solid() {
        return new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    private ValueAxis axis(@Nullable String label, boolean counts) {
        ValueAxis axis;
        if (label == null) {
            DateAxis dates = new DateAxis(null, TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ENGLISH);
            SimpleDateFormat format = new SimpleDateFormat("yyyy-MM-dd", Locale.ENGLISH);
            format.setTimeZone(dates.getTimeZone());
            dates.setDateFormatOverride(format);
            dates.setTickLabelInsets(new RectangleInsets(2, 8, 2, 8));
            axis = dates;
        } else {
            NumberAxis numbers = new NumberAxis(label);
            numbers.setStandardTickUnits(
                    counts
                            ? NumberAxis.createIntegerTickUnits(Locale.ENGLISH)
                            : NumberAxis.createStandardTickUnits(Locale.ENGLISH));
            numbers.setTickLabelInsets(new RectangleInsets(10, 8, 10, 8));
            axis = numbers;
        }
        axis.setLabelFont(font);
        axis.setTickLabelFont(font.deriveFont(17f));
        return axis;
    }

    private byte[] png(@Nullable String title) throws IOException {
        plot.setFixedLegendItems(legend);
        JFreeChart chart = new JFreeChart(title, font.deriveFont(Font.BOLD, 18f), plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 0, 4, 44));
        chart.getLegend().setItemFont(font);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
        BufferedImage image = chart.createBufferedImage(SCALE * WIDTH, SCALE * HEIGHT, WIDTH, HEIGHT, null);
        return ChartUtils.encodeAsPNG(image);
    }

    private static XYDataset dataset(String name, List<Point> points) {
        XYSeries series = new XYSeries(name, false);
        points.forEach(point -> series.add(point.x(), point.y(), false));
        return new XYSeriesCollection(series);
    }
}
