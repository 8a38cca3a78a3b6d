package org.balkline.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.CountDistribution;
import org.balkline.SamplePath;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.cli.export.EventRows;
import org.balkline.cli.export.MeanCount;
import org.balkline.cli.report.page.Figure;
import org.balkline.cli.report.page.Figure.Axis;
import org.balkline.cli.report.page.Figure.Entry;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.Figure.Line;
import org.balkline.cli.report.page.Heat;
import org.balkline.cli.report.page.TimeAxis;

/** The figures over time: the heat maps and the six curves. */
final class TimeCharts {
    /** A path with more joins is drawn by its values at this many even steps. */
    static final int PATH_STEPS = 400;

    private static final String MEAN = "#d55e00";
    private static final String PATH = "#333c46";
    private static final String NEUTRAL = "#566270";
    private static final String CONTRAST = "Without the count";

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Points(double[] x, double[] y) {}

    private final Overlay overlay;

    TimeCharts(Overlay overlay) {
        this.overlay = overlay;
    }

    Group heatMaps() {
        List<Entry> legend = new ArrayList<>(List.of(new Entry("mean", "Mean", MEAN, "line", true)));
        if (overlay.all().stream().anyMatch(one -> one.paths.isPresent())) {
            legend.add(new Entry("paths", "Ten sample paths", PATH, "path", true));
        }
        List<Figure> figures = overlay.all().stream().map(this::heatMap).toList();
        return new Group(Math.min(figures.size(), 2), legend, figures);
    }

    Group curves() {
        List<Entry> legend = new ArrayList<>(overlay.legend());
        if (overlay.all().stream().anyMatch(TimeCharts::hasContrast)) {
            if (overlay.isSingle()) {
                legend.add(new Entry("given", given(overlay.all().get(0)), Case.COLORS.get(0), "line", true));
            }
            // With many cases, twice the lines would hide the comparison that was asked for.
            legend.add(
                    new Entry("free", CONTRAST, NEUTRAL, "dashed", overlay.all().size() <= 3));
        }
        Axis customers = Axis.fromZero("Customers (mean)", "real");
        Axis chance = Axis.fromZero("Chance that anyone is there", "percent").between(0.0, 1.0);
        Figure inSystem = curve("In the system", customers, law -> levels(law, TimeCharts::meanInSystem));
        Figure joining = flow("Joining", MeanCount.JOINED);
        Figure balking = flow("Leaving without joining", MeanCount.BALKED);
        Figure arriving = flow("Arriving", MeanCount.ARRIVED);
        Figure departing = flow("Departing after service", MeanCount.SERVED);
        // The paper's six in its order, or with the two ways of being lost side by side.
        return new Group(
                3,
                legend,
                overlay.hasPatience()
                        ? List.of(
                                inSystem,
                                arriving,
                                joining,
                                balking,
                                flow("Giving up waiting", MeanCount.RENEGED),
                                departing)
                        : List.of(
                                inSystem,
                                joining,
                                balking,
                                arriving,
                                departing,
                                curve("Utilisation", chance, law -> levels(law, Snapshot::busyProbability))));
    }

    private Figure heatMap(Findings one) {
        List<Line> lines = new ArrayList<>();
        for (SamplePath path : one.paths.orElse(List.of())) {
            lines.add(path(path, lines.size() + 1, one.atEnd().time()));
        }
        Points mean = levels(one.solution, TimeCharts::meanInSystem);
        lines.add(Line.of("Mean", MEAN, "line", List.of("mean"), mean.x, mean.y));
        String title = overlay.isSingle() ? "Number in the system" : one.source.label();
        Axis time = new TimeAxis(List.of(one.scenario)).axis();
        Axis customers = Axis.fromZero("Customers", "count");
        if (one.inSystem.isEmpty()) {
            return new Figure(title, time, customers, lines, List.of());
        }
        List<CountDistribution> laws = one.inSystem.get();
        int highest = IntStream.concat(
                        laws.stream().mapToInt(law -> law.quantile(0.999)),
                        lines.stream().flatMap(line -> line.y().stream()).mapToInt(y -> (int) Math.ceil(y)))
                .reduce(4, Math::max);
        return new Figure(
                title, time, customers.between(-0.5, highest + 0.5), lines, List.of(), Heat.of(mean.x, laws, highest));
    }

    private static Line path(SamplePath path, int number, double horizon) {
        boolean whole = path.joined(horizon) <= PATH_STEPS;
        List<Double> times = new ArrayList<>();
        if (whole) {
            times.add(0.0);
            EventRows.of(path, event -> {
                if (!event.kind().equals("balk")) {
                    times.add(event.time());
                }
            });
        } else {
            IntStream.range(0, PATH_STEPS).forEach(i -> times.add(horizon * i / PATH_STEPS));
        }
        times.add(horizon);
        return Line.of(
                "Sample path " + number,
                PATH,
                whole ? "path" : "sampled",
                List.of("paths"),
                times.stream().mapToDouble(time -> time).toArray(),
                times.stream().mapToDouble(path::inSystem).toArray());
    }

    private Figure flow(String title, MeanCount flow) {
        return curve(title, Axis.fromZero("Customers " + overlay.timeline().per(), "real"), law -> rates(law, flow));
    }

    private Figure curve(String title, Axis y, Function<Solution, Points> points) {
        List<Line> lines = new ArrayList<>();
        for (Findings one : overlay.all()) {
            Case source = one.source;
            Points own = points.apply(one.solution);
            String label = overlay.isSingle() ? given(one) : source.label();
            lines.add(Line.of(label, source.color(), "line", List.of(source.color(), "given"), own.x, own.y));
            if (hasContrast(one)) {
                Points free = points.apply(one.unconditioned.orElseThrow());
                lines.add(Line.of(
                        overlay.isSingle() ? CONTRAST : label + ", without the count",
                        overlay.isSingle() ? NEUTRAL : source.color(),
                        "dashed",
                        List.of(source.color(), "free"),
                        free.x,
                        free.y));
            }
        }
        return new Figure(title, overlay.timeline().axis(), y, lines, List.of());
    }

    private static boolean hasContrast(Findings one) {
        return one.isConditioned() && one.unconditioned.isPresent();
    }

    private static String given(Findings one) {
        return one.isConditioned()
                ? (one.counting.isByInterval() ? "Given the " + one.counting.noun() : one.counting.given())
                : "Mean";
    }

    private static double meanInSystem(Snapshot at) {
        return at.inSystem().mean();
    }

    private static Points levels(Solution law, ToDoubleFunction<Snapshot> value) {
        return new Points(
                law.series().stream().mapToDouble(Snapshot::time).toArray(),
                law.series().stream().mapToDouble(value).toArray());
    }

    /** Each step's increment over its length, at its middle. */
    private static Points rates(Solution law, MeanCount flow) {
        List<Snapshot> series = law.series();
        Points points = new Points(new double[series.size() - 1], new double[series.size() - 1]);
        for (int i = 0; i < points.x.length; i++) {
            Snapshot from = series.get(i);
            Snapshot to = series.get(i + 1);
            points.x[i] = (from.time() + to.time()) / 2;
            points.y[i] = flow.increment(from, to) / (to.time() - from.time());
        }
        return points;
    }
}
