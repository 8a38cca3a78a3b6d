package org.balkline.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.Counted;
import org.balkline.cli.export.JoinedByRate;
import org.balkline.cli.report.page.Figure;
import org.balkline.cli.report.page.Figure.Axis;
import org.balkline.cli.report.page.Figure.Entry;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.Figure.Line;
import org.balkline.cli.report.page.Figure.Mark;
import org.balkline.cli.report.page.TimeAxis;
import org.balkline.cli.report.page.Words;

/** The figures over counts: the distributions, the counts against a usual day's, and the joining rule. */
final class CountCharts {
    private static final int MOST_POINTS = 600;
    private static final double TAIL = 1e-4;
    private static final String INK = "#1c2530";
    private static final String USUAL = "#d55e00";
    private static final Axis CHANCE = Axis.fromZero("Chance", "percent");

    private final Overlay overlay;

    CountCharts(Overlay overlay) {
        this.overlay = overlay;
    }

    Group lost() {
        List<Line> lines = new ArrayList<>();
        List<Mark> marks = new ArrayList<>();
        for (Findings one : overlay.all()) {
            one.lost.ifPresent(law -> {
                lines.add(histogram(one.source, law));
                if (overlay.isSingle()) {
                    int low = law.quantile(0.05);
                    int high = law.quantile(0.95);
                    String label = "90% range: " + Words.count(low) + " to " + Words.count(high);
                    marks.add(new Mark("x", low - 0.5, high + 0.5, label, one.source.color(), List.of()));
                }
            });
        }
        return group(new Figure(
                overlay.hasPatience() ? "Number lost" : "Number who left without joining",
                customers(),
                CHANCE,
                lines,
                marks));
    }

    Group joined() {
        List<Line> lines = new ArrayList<>();
        for (Findings one : overlay.all()) {
            one.totalJoined.ifPresent(law -> lines.add(histogram(one.source, law)));
        }
        return group(new Figure("Number who join", customers(), CHANCE, lines, counts("x")), joinedByRate());
    }

    /** Each case's counts beside those of its usual day. */
    Group counted() {
        List<Figure> figures = new ArrayList<>();
        for (Findings one : overlay.all()) {
            one.expected.ifPresent(usual -> figures.add(new Figure(
                    overlay.isSingle() ? "Counted against expected" : one.source.label(),
                    new TimeAxis(List.of(one.scenario)).axis(),
                    Axis.fromZero(
                            one.counting.kind() == Counted.SERVED ? "Customers served" : "Customers who joined",
                            "real"),
                    List.of(
                            Line.over("Counted", Case.COLORS.get(0), "bars", List.of("counted"), one.counting.taken()),
                            Line.over("Mean of a usual day", USUAL, "levels", List.of("usual"), usual)),
                    List.of())));
        }
        List<Entry> legend = List.of(
                new Entry("counted", "Counted", Case.COLORS.get(0), "bars", true),
                new Entry("usual", "Mean of a usual day", USUAL, "line", true));
        return new Group(Math.min(figures.size(), 2), legend, figures);
    }

    Group rules() {
        // Twice the longest likely queue, so that the rule is seen beyond where it mattered.
        double reach = overlay.all().stream()
                .flatMap(one -> one.solution.series().stream())
                .mapToDouble(at -> 2 * (at.inSystem().mean() + 3 * at.inSystem().standardDeviation()))
                .reduce(10, Math::max);
        double round = Math.pow(10, Math.floor(Math.log10(reach)));
        int last = (int) (Math.rint(reach / round) * round);
        return group(new Figure(
                "Joining rule",
                Axis.fromZero("Customers already in the system", "count").between(0.0, (double) last),
                Axis.fromZero("Chance of joining", "percent").between(0.0, 1.0),
                overlay.all().stream().map(one -> rule(one.source, last)).toList(),
                List.of()));
    }

    private Figure joinedByRate() {
        List<Findings> known = overlay.all().stream()
                .filter(one -> one.joinedByRate.isPresent())
                .sorted(Comparator.comparingDouble(one -> -own(one).arrivalRate()))
                .toList();
        // Cases that differ only in λ or K lie on one curve, of which the first has the longest piece.
        boolean shared = known.size() > 1
                && known.stream().allMatch(one -> one.scenario.queue().periodCount() == 1)
                && known.stream().map(CountCharts::apartFromDemand).distinct().count() == 1;
        List<Line> lines = new ArrayList<>();
        for (Findings one : shared ? known.subList(0, 1) : known) {
            List<JoinedByRate> points = one.joinedByRate.orElseThrow();
            double[] x = points.stream().mapToDouble(JoinedByRate::arrivalRate).toArray();
            double[] y = points.stream().mapToDouble(JoinedByRate::meanJoined).toArray();
            lines.add(shared ? Line.of("Mean", "#566270", "line", List.of(), x, y) : line(one.source, "line", x, y));
        }
        for (Findings one : known) {
            JoinedByRate own = own(one);
            lines.add(line(one.source, "dot", new double[] {own.arrivalRate()}, new double[] {own.meanJoined()}));
        }
        return new Figure(
                "Mean number who join, by arrival rate",
                Axis.fromZero("Mean arrivals " + overlay.timeline().per(), "real"),
                Axis.fromZero("Customers (mean)", "real"),
                lines,
                counts("y"));
    }

    private static JoinedByRate own(Findings one) {
        return one.joinedByRate.orElseThrow().get(JoinedByRate.POINTS / 2);
    }

    private static String apartFromDemand(Findings one) {
        return one.scenario.yaml().replaceAll("\\b(joined|arrival_rate|arrivals): [^,}\\n]*\\n?", "");
    }

    /** One rule for each distinct K, in its case's colour if it belongs to one case of several. */
    private List<Mark> counts(String axis) {
        List<Findings> given = overlay.all().stream()
                .filter(one -> one.counting.isTotalJoined())
                .toList();
        if (given.stream().map(one -> one.counting.total()).distinct().count() == 1) {
            int joined = (int) given.get(0).counting.total();
            return List.of(new Mark(axis, joined, joined, Words.count(joined) + " joined", INK, List.of()));
        }
        return given.stream()
                .map(one -> new Mark(
                        axis,
                        (int) one.counting.total(),
                        (int) one.counting.total(),
                        Words.count(one.counting.total()),
                        one.source.color(),
                        List.of(one.source.color())))
                .toList();
    }

    /** The rule of the period with the most arrivals, for as long as it gives probabilities. */
    private static Line rule(Case source, int last) {
        BalkingQueue queue = source.scenario().queue();
        int period = IntStream.range(0, queue.periodCount())
                .boxed()
                .max(Comparator.comparingDouble(queue::arrivalRate))
                .orElseThrow();
        double[] x = evenCounts(0, last);
        double[] y = DoubleStream.of(x)
                .map(n -> queue.joinRule(period).probability((int) n, queue.servers(period)))
                .takeWhile(chance -> chance >= 0 && chance <= 1)
                .toArray();
        return line(source, "line", DoubleStream.of(x).limit(y.length).toArray(), y);
    }

    private static Line histogram(Case source, CountDistribution law) {
        double[] x = evenCounts(Math.max(law.quantile(TAIL) - 1, 0), Math.max(law.quantile(1 - TAIL) + 1, 5));
        return line(
                source,
                "histogram",
                x,
                DoubleStream.of(x).map(n -> law.probability((int) n)).toArray());
    }

    private static double[] evenCounts(int first, int last) {
        int stride = (last - first) / MOST_POINTS + 1;
        return IntStream.rangeClosed(0, (last - first) / stride)
                .mapToDouble(i -> first + (double) i * stride)
                .toArray();
    }

    private static Line line(Case source, String style, double[] x, double[] y) {
        return Line.of(source.label(), source.color(), style, List.of(source.color()), x, y);
    }

    private static Axis customers() {
        return Axis.fromZero("Customers", "count").between(null, null);
    }

    private Group group(Figure... figures) {
        return Overlay.group(overlay.legend(), figures);
    }
}
