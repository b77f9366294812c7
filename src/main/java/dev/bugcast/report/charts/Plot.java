package dev.bugcast.report.charts;

import static java.awt.BasicStroke.CAP_BUTT;
import static java.awt.BasicStroke.CAP_ROUND;
import static java.awt.BasicStroke.CAP_SQUARE;
import static java.awt.BasicStroke.JOIN_ROUND;
import static org.jfree.chart.axis.NumberAxis.createIntegerTickUnits;
import static org.jfree.chart.axis.NumberAxis.createStandardTickUnits;

import dev.bugcast.forecast.figures.Range;
import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.commons.lang3.StringUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A line chart in Bugcast's look. The only class that knows the chart library. Its steps wait for {@link #png}, since
 * even a colour needs Java's graphics, which a server may lack.
 */
public final class Plot {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    public static final List<Integer> COLOURS = List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9);

    public static final int BLUE = COLOURS.get(0);
    public static final int ORANGE = COLOURS.get(1);
    public static final int GREEN = COLOURS.get(2);
    public static final int PINK = COLOURS.get(3);
    public static final int GREY = 0x8A94A0;
    public static final int INK = 0x1D2733;

    private static final Logger LOG = LoggerFactory.getLogger(Plot.class);
    /** Small with large type, so that it reads on a phone; drawn at twice the size, so that it is sharp in print. */
    private static final int WIDTH = 500;

    private static final int HEIGHT = 360;
    private static final int SCALE = 2;
    private static final int LONGEST_CATEGORY = 16;
    /** On a date axis longer than this, ticks are months or years, since only one or two full dates would fit. */
    private static final Duration YEARS = Duration.ofDays(3 * 365);

    private static final float BAND_OPACITY = 0.2f;
    private static final Stroke SOLID = new BasicStroke(2.2f, CAP_ROUND, JOIN_ROUND);
    private static final Stroke THIN = new BasicStroke(1.2f, CAP_SQUARE, JOIN_ROUND);
    private static final Stroke DASHED = new BasicStroke(2, CAP_BUTT, JOIN_ROUND, 1, new float[] {5, 4}, 0);

    private final @Nullable String xLabel;
    private final @Nullable String yLabel;
    private final List<Consumer<XYPlot>> steps = new ArrayList<>();
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    private double smallestVisibleChange;
    private int datasets;

    /** Only a band shows {@code low} and {@code high}. */
    public record Point(double x, double y, double low, double high) {
        public Point(double x, double y) {
            this(x, y, y, y);
        }

        public Point(LocalDate day, double y) {
            this(at(day), y);
        }

        /** A point at {@code known} bugs plus a forecast range of further bugs. */
        public Point(double x, double known, Range more) {
            this(x, known + (double) more.p50(), known + (double) more.p10(), known + (double) more.p90());
        }
    }

    /** A null label makes that axis one of dates, given as {@link #at}. */
    public Plot(@Nullable String xLabel, @Nullable String yLabel) {
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public static double at(LocalDate day) {
        return (double) day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli();
    }

    Plot line(String name, int colour, List<Point> points) {
        return series(colour, points, SOLID, Plot::lines).withLegendLine(name, colour, SOLID);
    }

    /** For what is only there to compare with. */
    Plot thinLine(String name, int colour, List<Point> points) {
        return series(colour, points, THIN, Plot::lines).withLegendLine(name, colour, THIN);
    }

    public Plot dots(String name, int colour, List<Point> points) {
        Ellipse2D dot = new Ellipse2D.Double(-3, -3, 6, 6);
        series(colour, points, SOLID, () -> {
            XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
            renderer.setSeriesShape(0, dot);
            return renderer;
        });
        return legend(() -> new LegendItem(name, null, null, null, dot, new Color(colour)));
    }

    public Plot band(String name, int colour, List<Point> points) {
        return shade(colour, points).withLegendLine(name, colour, SOLID).rangeKey(colour);
    }

    /** A line that goes on as a forecast with its range. */
    Plot course(String name, int colour, List<Point> past, List<Point> ahead) {
        return line(name, colour, past).shade(colour, ahead);
    }

    /** Says in the legend what the shaded ranges are. */
    Plot rangeKey(int colour) {
        int pale = colour | (int) (255 * BAND_OPACITY) << 24;
        Rectangle2D patch = new Rectangle2D.Double(-9, -6, 18, 12);
        return legend(() -> new LegendItem("8 times in 10", null, null, null, patch, new Color(pale, true)));
    }

    /** A horizontal dashed line. */
    Plot level(String name, int colour, double y) {
        return addStep(plot -> plot.addRangeMarker(new ValueMarker(y, new Color(colour), DASHED)))
                .withLegendLine(name, colour, DASHED);
    }

    /** A vertical dashed line. It is named in the legend, so that the labels of close lines cannot overlap. */
    Plot mark(String name, int colour, double x) {
        return addStep(plot -> plot.addDomainMarker(new ValueMarker(x, new Color(colour), DASHED)))
                .withLegendLine(name, colour, DASHED);
    }

    /** Lets the x axis start at the data instead of zero. */
    Plot fromFirstPoint() {
        return addStep(plot -> ((NumberAxis) plot.getDomainAxis()).setAutoRangeIncludesZero(false));
    }

    /** Allows fractional ticks on the y axis. */
    Plot withFractions() {
        return addStep(plot -> plot.getRangeAxis().setStandardTickUnits(createStandardTickUnits(Locale.ENGLISH)));
    }

    Plot upTo(double top) {
        smallestVisibleChange = top / 100;
        return addStep(plot -> plot.getRangeAxis().setRange(-0.02 * top, 1.02 * top));
    }

    /** Labels x = 0, 1, 2 and so on with these names. Long ones lose their middle. */
    public Plot categories(List<String> names) {
        String[] labels = names.stream()
                .map(name -> StringUtils.abbreviateMiddle(name, "…", LONGEST_CATEGORY))
                .toArray(String[]::new);
        return addStep(plot -> {
            SymbolAxis axis = new SymbolAxis(null, labels);
            axis.setGridBandsVisible(false);
            axis.setVerticalTickLabels(true);
            axis.setTickLabelFont(plot.getDomainAxis().getTickLabelFont().deriveFont(13f));
            plot.setDomainAxis(axis);
        });
    }

    /**
     * Empty where there are no points or all lie on one level. Also empty on a server that has no fonts or no graphics
     * library, where Java fails in several ways.
     */
    public Optional<byte[]> png(@Nullable String title) {
        if (values.getMax() - values.getMin() <= smallestVisibleChange) {
            return Optional.empty();
        }
        try {
            return Optional.of(encoded(image(chart(title))));
        } catch (IOException | RuntimeException | LinkageError | InternalError | AWTError e) {
            LOG.warn(
                    "No chart could be drawn ({}). On a server,"
                            + " install a font, such as Debian's fontconfig and fonts-dejavu-core.",
                    e.toString());
            return Optional.empty();
        }
    }

    private Plot addStep(Consumer<XYPlot> step) {
        steps.add(step);
        return this;
    }

    private Plot legend(Supplier<LegendItem> item) {
        return addStep(plot -> plot.getFixedLegendItems().add(item.get()));
    }

    private Plot withLegendLine(String name, int colour, Stroke stroke) {
        Line2D sample = new Line2D.Double(-9, 0, 9, 0);
        return legend(() -> new LegendItem(name, null, null, null, sample, stroke, new Color(colour)));
    }

    private Plot shade(int colour, List<Point> points) {
        return series(colour, points, SOLID, () -> {
            DeviationRenderer renderer = new DeviationRenderer(true, false);
            renderer.setSeriesFillPaint(0, new Color(colour));
            renderer.setAlpha(BAND_OPACITY);
            return renderer;
        });
    }

    /** One path is far quicker to draw than each day's piece by itself. */
    private static XYItemRenderer lines() {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        return renderer;
    }

    private Plot series(int colour, List<Point> points, Stroke stroke, Supplier<XYItemRenderer> style) {
        int index = datasets++;
        points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.low(), point.y(), point.high()))
                .forEach(values);
        return addStep(plot -> {
            YIntervalSeries series = new YIntervalSeries(index, false, true);
            points.forEach(point -> series.add(point.x(), point.y(), point.low(), point.high()));
            YIntervalSeriesCollection data = new YIntervalSeriesCollection();
            data.addSeries(series);
            XYItemRenderer renderer = style.get();
            renderer.setSeriesPaint(0, new Color(colour));
            renderer.setSeriesStroke(0, stroke);
            plot.setDataset(index, data);
            plot.setRenderer(index, renderer);
        });
    }

    private JFreeChart chart(@Nullable String title) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 17);
        XYPlot plot =
                new XYPlot(null, axis(xLabel, /* counts= */ false, font), axis(yLabel, /* counts= */ true, font), null);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(new Color(0xDDE2E8));
        plot.setRangeGridlineStroke(new BasicStroke(0.8f));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        plot.setFixedLegendItems(new LegendItemCollection());
        steps.forEach(step -> step.accept(plot));
        if (plot.getDomainAxis() instanceof DateAxis dates && dates.getRange().getLength() > YEARS.toMillis()) {
            dates.setDateFormatOverride(null);
        }
        JFreeChart chart = new JFreeChart(title, font.deriveFont(Font.BOLD, 18f), plot, true);
        chart.setBackgroundPaint(null);
        chart.setPadding(new RectangleInsets(6, 0, 4, 44));
        chart.getLegend().setBackgroundPaint(null);
        chart.getLegend().setItemFont(font);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
        return chart;
    }

    private static ValueAxis axis(@Nullable String label, boolean counts, Font font) {
        ValueAxis axis;
        if (label == null) {
            DateAxis dates = new DateAxis(null, TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ENGLISH);
            SimpleDateFormat format = new SimpleDateFormat("yyyy-MM-dd", Locale.ENGLISH);
            format.setTimeZone(dates.getTimeZone());
            dates.setDateFormatOverride(format);
            dates.setTickLabelInsets(new RectangleInsets(2, 8, 2, 8));
            axis = dates;
        } else {
            axis = new NumberAxis(label);
            axis.setStandardTickUnits(
                    counts ? createIntegerTickUnits(Locale.ENGLISH) : createStandardTickUnits(Locale.ENGLISH));
            axis.setTickLabelInsets(new RectangleInsets(10, 8, 10, 8));
        }
        axis.setLabelFont(font);
        axis.setTickLabelFont(font);
        return axis;
    }

    /** Renders the chart. The background is filled here, since the library would antialias it pixel by pixel. */
    private static BufferedImage image(JFreeChart chart) {
        BufferedImage image = new BufferedImage(SCALE * WIDTH, SCALE * HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(SCALE, SCALE);
        chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
        graphics.dispose();
        return image;
    }

    /** Given a plain stream, ImageIO would need a temporary file. */
    private static byte[] encoded(BufferedImage image) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        }
        return png.toByteArray();
    }
}
