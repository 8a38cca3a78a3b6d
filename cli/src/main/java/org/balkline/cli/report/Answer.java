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
import org.balkline.Snapshot;
import org.balkline.cli.export.MeanCount;
import org.balkline.cli.report.page.TimeAxis;
import org.balkline.scenario.text.Numbers;

/** One case's findings in words. */
final class Answer {
    /** Below this mean, saying when they left would mislead. */
    private static final double HARDLY_ANY = 0.005;
    /** The 95th percentile of the standard normal law. */
    private static final double Z_95 = 1.6448536269514722;

    private final Findings findings;
    private final TimeAxis timeline;
    private final double balked;
    private final double deviation;

    Answer(Findings findings) {
        this.findings = findings;
        timeline = new TimeAxis(List.of(findings.source.scenario()));
        balked = findings.atEnd().balked().mean();
        deviation = findings.atEnd().balked().standardDeviation();
    }

    /** The one sentence for several cases. */
    static String across(List<Findings> all) {
        Comparator<Findings> byBalked =
                Comparator.comparingDouble(one -> one.atEnd().balked().mean());
        Findings fewest = all.stream().min(byBalked).orElseThrow();
        Findings most = all.stream().max(byBalked).orElseThrow();
        String low = amount(fewest.atEnd().balked().mean());
        String high = amount(most.atEnd().balked().mean());
        boolean oneCount = fewest.isConditioned()
                && all.stream().allMatch(one -> one.isConditioned() && one.joined() == fewest.joined());
        String opening = oneCount ? given(fewest) + ", the" : "The";
        return low.equals(high)
                ? opening + " number who left without joining is about " + low + " in each scenario."
                : opening + " number who left without joining runs from about " + low + " (" + fewest.source.label()
                        + ") to about " + high + " (" + most.source.label() + ").";
    }

    /** How many left, and how sure that is. */
    String headline() {
        String opening = findings.isConditioned()
                ? given(findings)
                : "On average, about " + amount(findings.atEnd().meanJoined()) + " join, and";
        String verb = findings.isConditioned() ? " left" : " leave";
        opening += findings.isConditioned() ? ", " : " ";
        if (balked < HARDLY_ANY) {
            return opening + (balked == 0 ? "none" : "hardly any") + verb + " without joining.";
        }
        String spread = range().map(
                        range -> "90% range: " + range + (isApproximate() ? ", by a normal approximation" : ""))
                .orElse("standard deviation: " + amount(deviation));
        return opening + "about " + amount(balked) + verb + " without joining (" + spread + ").";
    }

    /** When they left, and how unusual K was. */
    String context() {
        String verb = findings.isConditioned() ? "left" : "leave";
        String when = balked < HARDLY_ANY
                ? ""
                : stretch()
                        .map(span -> "Most of them " + verb + " between " + span + ", fastest " + peak() + ". ")
                        .orElse("They " + verb + " at a nearly even pace. ");
        return when + (findings.isConditioned() ? unusual() : "No count of those who joined was given.");
    }

    /** Whether the 90% range comes from the mean and the variance alone. */
    boolean isApproximate() {
        return findings.balked.isEmpty() && range().isPresent();
    }

    /** The headline figures by name. Every case has the same names. */
    Map<String, String> figures() {
        Snapshot end = findings.atEnd();
        Map<String, String> figures = new LinkedHashMap<>();
        figures.put(
                "Joined", findings.isConditioned() ? count(findings.joined()) : "about " + amount(end.meanJoined()));
        figures.put("Left without joining (mean)", amount(balked));
        figures.put("90% range of those who left", range().orElse("not computed"));
        figures.put("Share of arrivals lost", percent(balked == 0 ? 0 : balked / end.meanArrived()));
        double longest = findings.solution.series().stream()
                .mapToDouble(at -> at.inSystem().mean())
                .max()
                .orElseThrow();
        figures.put("Peak mean in the system", amount(longest));
        return figures;
    }

    private static String given(Findings findings) {
        return "Given that " + (findings.joined() == 0 ? "nobody" : count(findings.joined())) + " joined";
    }

    /** The exact range if it was computed. A normal one is offered only where 0 is too far off to skew it much. */
    private Optional<String> range() {
        if (findings.balked.isPresent()) {
            CountDistribution law = findings.balked.get();
            return Optional.of(count(law.quantile(0.05)) + " to " + count(law.quantile(0.95)));
        }
        return balked >= 4 * deviation && balked >= 10
                ? Optional.of(
                        "roughly " + amount(balked - Z_95 * deviation) + " to " + amount(balked + Z_95 * deviation))
                : Optional.empty();
    }

    /** The shortest stretch with more than half of the mean number who left, or nothing if their pace is even. */
    private Optional<String> stretch() {
        List<Snapshot> series = findings.solution.series();
        int steps = series.size() - 1;
        if (lost(fastestStep(), 1) <= 1.1 * balked / steps) {
            return Optional.empty();
        }
        int length = 1;
        while (length < steps && lost(heaviest(length), length) <= balked / 2) {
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
                .max(Comparator.comparingDouble(from -> lost(from, length)))
                .orElseThrow();
    }

    private double lost(int from, int length) {
        List<Snapshot> series = findings.solution.series();
        return MeanCount.BALKED.increment(series.get(from), series.get(from + length));
    }

    private String unusual() {
        int joined = findings.joined();
        String exactly = "the chance of exactly " + count(joined) + " is "
                + Numbers.probability(findings.solution.logProbability());
        if (findings.unconditioned.isEmpty()) {
            return "In this model, " + exactly + ".";
        }
        String expected = amount(findings.unconditioned.get().atHorizon().meanJoined());
        if (findings.totalJoined.isEmpty()) {
            return "The model expects about " + expected + " to join, and " + exactly + ".";
        }
        CountDistribution law = findings.totalJoined.get();
        double atMost = law.cumulative(joined);
        double atLeast = 1 - law.cumulative(joined - 1);
        boolean low = atMost <= atLeast;
        double tail = Math.min(atMost, atLeast);
        // The tail is right only in absolute terms, while the chance of K itself is right however small.
        boolean measurable = tail >= 1e-5;
        String chance = measurable
                ? "the chance of " + count(joined) + (low ? " or fewer" : " or more") + " is " + percent(tail)
                : exactly;
        String side = low ? "low" : "high";
        String verdict = tail >= 0.05 ? "ordinary" : tail >= 0.001 ? "unusually " + side : "extremely " + side;
        return "The number who joined is " + verdict + ": the model expects about " + expected + ", and " + chance + "."
                + (tail < 0.001 ? " Check that the arrival rate and the service time fit this occasion." : "");
    }
}
