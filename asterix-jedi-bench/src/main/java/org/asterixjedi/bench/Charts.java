package org.asterixjedi.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws the charts for the docs from the benchmarks' tables: our time against the peer's, a point for each case. */
final class Charts {
    static final String PAIRS = "pairs.tsv";
    static final String LOOKUPS = "lookups.tsv";

    private static final List<Color> COLOURS = Stream.of(
                    "#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#CC79A7", "#000000", "#999933")
            .map(Color::decode)
            .toList();
    private static final double LEAST_MILLIS = 0.003;
    private static final double MOST_MILLIS = 300_000;

    private Charts() {}

    static void draw(Path folder) throws IOException {
        Map<String, XYSeries> pairs = new LinkedHashMap<>();
        for (Map<String, String> row : TsvFile.read(folder.resolve(PAIRS))) {
            if (row.getOrDefault("group", "").startsWith("peer")) {
                add(
                        pairs,
                        row.getOrDefault("case", "").replaceAll(" .*", ""),
                        TsvFile.number(row, "reference") / 1_000,
                        TsvFile.number(row, "value") / 1_000);
            }
        }
        save(pairs, "The distance of two documents", "jedi (ms)", folder.resolve("pairs.png"));

        Map<String, XYSeries> lookups = new LinkedHashMap<>();
        for (Map<String, String> row : TsvFile.read(folder.resolve(LOOKUPS))) {
            add(
                    lookups,
                    row.getOrDefault("dataset", ""),
                    TsvFile.number(row, "peer_ms"),
                    TsvFile.number(row, "index_ms"));
        }
        save(lookups, "Lookups", "SQL++ over HTTP (ms)", folder.resolve("lookups.png"));
    }

    private static void add(Map<String, XYSeries> series, String name, double peer, double ours) {
        if (!Double.isNaN(peer)) {
            series.computeIfAbsent(name, XYSeries::new).add(peer, ours);
        }
    }

    private static void save(Map<String, XYSeries> series, String title, String ourAxis, Path file) throws IOException {
        if (series.isEmpty()) {
            System.out.println("no " + file.getFileName() + ": it needs a run with --peer");
            return;
        }
        XYSeriesCollection points = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        for (XYSeries one : series.values()) {
            renderer.setSeriesPaint(
                    points.getSeriesCount(),
                    COLOURS.get(RealData.NAMES.indexOf(one.getKey().toString())));
            renderer.setSeriesShape(points.getSeriesCount(), new Ellipse2D.Double(-4, -4, 8, 8));
            points.addSeries(one);
        }
        XYPlot plot = new XYPlot(points, axis("The paper's C++, in memory (ms)"), axis(ourAxis), renderer);
        plot.addAnnotation(new XYLineAnnotation(
                LEAST_MILLIS, LEAST_MILLIS, MOST_MILLIS, MOST_MILLIS, new BasicStroke(1), Color.GRAY));
        JFreeChart chart = new JFreeChart(title + ": asterix-jedi is faster below the line", plot);
        chart.getTitle().setFont(chart.getTitle().getFont().deriveFont(15f));
        chart.setBackgroundPaint(Color.WHITE);
        ChartUtils.saveChartAsPNG(file.toFile(), chart, 720, 480);
    }

    private static LogAxis axis(String label) {
        LogAxis axis = new LogAxis(label);
        axis.setRange(LEAST_MILLIS, MOST_MILLIS);
        axis.setTickUnit(new NumberTickUnit(1));
        axis.setMinorTickMarksVisible(false);
        axis.setNumberFormatOverride(new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        return axis;
    }
}
