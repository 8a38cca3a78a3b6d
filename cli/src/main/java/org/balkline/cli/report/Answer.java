package org.balkline.cli.report;

import static org.balkline.cli.report.page.Words.amount;
import static org.balkline.cli.report.page.Words.count;
import static org.balkline.cli.report.page.Words.percent;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.CountDistribution;
import org.balkline.Counted;
import org.balkline.Snapshot;
import org.balkline.cli.export.MeanCount;
import org.balkline.cli.report.page.TimeAxis;

/** One case's findings in words. */
final class Answer {
    /** Below this mean, saying when they left would mislead. */
    static final double HARDLY_ANY = 0.005;

    private final Findings findings;
    /** Whether the page tells those who renege from those who balk. */
    private final boolean reneging;

    private final TimeAxis timeline;
    private final double lost;
    private final double deviation;

    Answer(Findings findings, Overlay overlay) {
        this.findings = findings;
        reneging = overlay.hasPatience();
        timeline = new TimeAxis(List.of(findings.scenario));
        lost = findings.atEnd().lost().mean();
        deviation = findings.atEnd().lost().standardDeviation();
    }

    /** The one sentence for several cases. */
    static String across(Overlay overlay) {
        List<Findings> all = overlay.all();
        Comparator<Findings> byLost =
                Comparator.comparingDouble(one -> one.atEnd().lost().mean());
        Findings fewest = all.stream().min(byLost).orElseThrow();
        Findings most = all.stream().max(byLost).orElseThrow();
        String low = amount(fewest.atEnd().lost().mean());
        String high = amount(most.atEnd().lost().mean());
        boolean oneCount = fewest.isConditioned() && all.stream().allMatch(one -> one.counting.equals(fewest.counting));
        String opening = (oneCount ? fewest.counting.given() + ", the" : "The")
                + (overlay.hasPatience() ? " number lost" : " number who left without joining");
        return low.equals(high)
                ? opening + " is about " + low + " in each scenario."
                : opening + " runs from about " + low + " (" + fewest.source.label() + ") to about " + high + " ("
                        + most.source.label() + ").";
    }

    /** How many were lost, and how sure that is. */
    String headline() {
        String opening = findings.isConditioned()
                ? findings.counting.given() + ", "
                : "On average, about " + amount(findings.atEnd().meanJoined()) + " join, and ";
        String fate = reneging ? tense(" were", " are") + " lost" : tense(" left", " leave") + " without joining";
        if (lost < HARDLY_ANY) {
            return opening + (lost == 0 ? "none" : "hardly any") + fate + ".";
        }
        String spread = range().map(
                        range -> "90% range: " + range + (isApproximate() ? ", by a normal approximation" : ""))
                .orElse("standard deviation: " + amount(deviation));
        return findings.scenario.isLowerBound()
                ? opening + "at least " + amount(lost) + fate + ", and perhaps far more."
                : opening + "about " + amount(lost) + fate + " (" + spread + ").";
    }

    /** When they left, and how unusual the counts were. */
    String context() {
        String verb = tense("left", "leave");
        String when = lost < HARDLY_ANY
                ? ""
                : stretch()
                        .map(span -> "Most of them " + verb + " between " + span + ", fastest " + peak() + ". ")
                        .orElse("They " + verb + " at a nearly even pace. ");
        return when + new Expectation(findings).sentences();
    }

    /** Whether the 90% range comes from the mean and the variance alone. */
    boolean isApproximate() {
        return findings.lost.isEmpty() && range().isPresent();
    }

    /** The headline figures by name. Every case has the same names. */
    Map<String, String> figures() {
        Snapshot end = findings.atEnd();
        Map<String, String> figures = new LinkedHashMap<>();
        boolean known = findings.counting.kind() == Counted.JOINED
                && findings.counting.taken().size()
                        == findings.counting.intervals().size();
        figures.put("Joined", known ? count(findings.counting.total()) : "about " + amount(end.meanJoined()));
        figures.put("Left without joining (mean)", amount(end.balked().mean()));
        if (reneging) {
            figures.put("Gave up waiting (mean)", amount(end.reneged().mean()));
        }
        figures.put(reneging ? "90% range of all lost" : "90% range of those who left", range().orElse("not computed"));
        // Those in line at time 0 can renege too.
        double came = end.meanArrived() + findings.scenario.queue().initialInSystem();
        figures.put("Share of arrivals lost", percent(lost == 0 ? 0 : lost / came));
        double longest = findings.solution.series().stream()
                .mapToDouble(at -> at.inSystem().mean())
                .max()
                .orElseThrow();
        figures.put("Peak mean in the system", amount(longest));
        return figures;
    }

    /** A day with counts is in the past. */
    private String tense(String past, String present) {
        return findings.isConditioned() ? past : present;
    }

    /** The exact range if it was computed, or else a rough one. */
    private Optional<String> range() {
        if (findings.lost.isPresent()) {
            CountDistribution law = findings.lost.get();
            return Optional.of(count(law.quantile(0.05)) + " to " + count(law.quantile(0.95)));
        }
        return RoughRange.of(lost, deviation)
                .map(range -> "roughly " + amount(range.low()) + " to " + amount(range.high()));
    }

    /** The shortest stretch with more than half of the mean number who left, or nothing if their pace is even. */
    private Optional<String> stretch() {
        List<Snapshot> series = findings.solution.series();
        int steps = series.size() - 1;
        if (leftIn(fastestStep(), 1) <= 1.1 * lost / steps) {
            return Optional.empty();
        }
        int length = 1;
        while (length < steps && leftIn(heaviest(length), length) <= lost / 2) {
            length++;
        }
        int from = heaviest(length);
        return Optional.of(timeline.name(series.get(from).time()) + " and "
                + timeline.name(series.get(from + length).time()));
    }

    private String peak() {
        List<Snapshot> series = findings.solution.series();
        int step = fastestStep();
        if (step == 0 || step == series.size() - 2) {
            return step == 0 ? "at the start" : "at the end";
        }
        return "around "
                + timeline.name((series.get(step).time() + series.get(step + 1).time()) / 2);
    }

    private int fastestStep() {
        return heaviest(1);
    }

    /** The first step of the run of this many in which most left. */
    private int heaviest(int length) {
        return IntStream.range(0, findings.solution.series().size() - length)
                .boxed()
                .max(Comparator.comparingDouble(from -> leftIn(from, length)))
                .orElseThrow();
    }

    private double leftIn(int from, int length) {
        List<Snapshot> series = findings.solution.series();
        return MeanCount.LOST.increment(series.get(from), series.get(from + length));
    }
}
