package org.balkline.cli.report;

import static org.balkline.cli.report.page.Words.amount;
import static org.balkline.cli.report.page.Words.count;
import static org.balkline.cli.report.page.Words.percent;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.CountDistribution;
import org.balkline.Counted;
import org.balkline.Moments;
import org.balkline.cli.report.page.Figure.Bar;
import org.balkline.cli.report.page.TimeAxis;
import org.balkline.scenario.text.Numbers;

/** Says how one case's counts compare with what the model expected, and what they reveal of the day's demand. */
final class Expectation {
    private final Findings findings;
    private final Counting counting;

    Expectation(Findings findings) {
        this.findings = findings;
        counting = findings.counting;
    }

    String sentences() {
        if (counting.isEmpty()) {
            return "Nothing was counted, so this is a usual day.";
        }
        return (counting.isByInterval() ? ofIntervals() : ofTotal()) + level();
    }

    private String ofIntervals() {
        if (findings.expected.isEmpty()) {
            return "In this model, the chance of exactly these counts is " + chance() + ".";
        }
        Map<Double, Double> usual = findings.expected.get().stream().collect(Collectors.toMap(Bar::to, Bar::value));
        List<Bar> taken = counting.taken();
        double sum = taken.stream()
                .mapToDouble(bar -> usual.getOrDefault(bar.to(), 0.0))
                .sum();
        // On the scale of square roots, counts of any size vary about equally.
        Bar furthest = Collections.max(
                taken,
                Comparator.comparingDouble(
                        bar -> Math.abs(Math.sqrt(bar.value()) - Math.sqrt(usual.getOrDefault(bar.to(), 0.0)))));
        TimeAxis timeline = new TimeAxis(List.of(findings.scenario));
        return "A usual day would have counted about " + amount(sum) + "."
                + (taken.size() == 1
                        ? ""
                        : " The count furthest from usual is that between " + timeline.name(furthest.from()) + " and "
                                + timeline.name(furthest.to()) + ": " + count((long) furthest.value())
                                + " against about "
                                + amount(usual.getOrDefault(furthest.to(), 0.0)) + ".");
    }

    private String ofTotal() {
        int total = (int) counting.total();
        String exactly = "the chance of exactly " + count(total) + " is " + chance();
        if (findings.unconditioned.isEmpty()) {
            return "In this model, " + exactly + ".";
        }
        var usual = findings.unconditioned.get().atHorizon();
        boolean served = counting.kind() == Counted.SERVED;
        String expects = "model expects about " + amount(served ? usual.meanServed() : usual.meanJoined());
        if (findings.totalJoined.isEmpty()) {
            return "The " + expects + (served ? " to be served" : " to join") + ", and " + exactly + ".";
        }
        CountDistribution law = findings.totalJoined.get();
        double atMost = law.cumulative(total);
        double atLeast = 1 - law.cumulative(total - 1);
        boolean low = atMost <= atLeast;
        double tail = Math.min(atMost, atLeast);
        // The tail is right only in absolute terms, while the chance of K itself is right however small.
        boolean measurable = tail >= 1e-5;
        String chance = measurable
                ? "the chance of " + count(total) + (low ? " or fewer" : " or more") + " is " + percent(tail)
                : exactly;
        String side = low ? "low" : "high";
        String verdict = tail >= 0.05 ? "ordinary" : tail >= 0.001 ? "unusually " + side : "extremely " + side;
        return "The number who joined is " + verdict + ": the " + expects + ", and " + chance + "."
                + (tail < 0.001 && findings.warnings().isEmpty()
                        ? " Check that the arrival rate and the service time fit this occasion."
                        : "");
    }

    private String level() {
        Moments level = findings.solution.demandLevel();
        return findings.scenario.queue().demandCv() == 0
                ? ""
                : " Demand was about " + Numbers.fixed(level.mean(), 2) + " times a usual day's (standard deviation: "
                        + Numbers.significant(level.standardDeviation(), 2) + ").";
    }

    private String chance() {
        return Numbers.probability(findings.solution.logProbability());
    }
}
