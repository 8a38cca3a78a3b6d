package org.balkline.cli.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.balkline.Counted;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;
import org.balkline.Warning;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;

/** The sentences about an estimate that the command and the report share. */
public final class EstimateWords {
    /** A variation whose log-likelihood is this much higher is far better at explaining the counts. */
    private static final double FAR_BETTER = 10;
    /** A mean loss that rounds to nobody. */
    private static final double HARDLY_ANY = 0.5;

    private final Estimate estimate;

    public EstimateWords(Estimate estimate) {
        this.estimate = estimate;
    }

    /** The days of all sites together. */
    public List<HistoryFit.Day> days() {
        return estimate.fits().values().stream()
                .flatMap(fit -> fit.days().stream())
                .toList();
    }

    /** The customers counted in the intervals that the total covers. */
    public long counted() {
        return days().stream()
                .flatMap(day -> day.intervals().stream())
                .filter(interval -> interval.lost().isPresent())
                .mapToLong(interval -> interval.count().orElse(0))
                .sum();
    }

    public String headline() {
        int sites = estimate.fits().size();
        long dates = days().stream().map(HistoryFit.Day::label).distinct().count();
        String when = Remarks.count(dates, "day") + (sites > 1 ? " at " + sites + " sites" : "");
        if (losesNobody()) {
            return "There is no estimate of the customers lost in " + when + ".";
        }
        return estimate.total()
                .map(total -> howMany(total)
                        + " customers were lost in " + when + " (90% range " + range(total) + "), beside "
                        + Words.count(counted()) + (estimate.counted() == Counted.SERVED ? " served" : " who joined")
                        + (total.lowerBound() ? " at the times that have an estimate." : "."))
                .orElse("The counts of " + when + " cannot bound the number of customers lost.");
    }

    private static String howMany(Loss total) {
        if (total.lowerBound()) {
            return "At least " + Words.amount(total.mean());
        }
        return total.mean() < HARDLY_ANY ? "Hardly any" : "About " + Words.amount(total.mean());
    }

    /** Whether the total is 0 only because the scenario gives customers no way to leave. */
    public boolean losesNobody() {
        return estimate.fits().values().stream()
                .allMatch(fit ->
                        fit.typedWarnings().stream().anyMatch(warning -> warning.kind() == Warning.Kind.NOBODY_LOST));
    }

    /** The total, unless there is none that means anything. */
    public Optional<Loss> total() {
        return estimate.total().filter(unused -> !losesNobody());
    }

    /** The margin on a loss's mean, if the scenario has one for a customer. */
    public Optional<String> margin(Loss loss) {
        return money(loss.mean()).map(amount -> atLeast(loss.lowerBound()) + amount);
    }

    /** A sentence on the margin that the total stands for. */
    public Optional<String> marginLost() {
        return total().flatMap(total -> money(total.mean())
                .map(mean -> "Their margin would have been " + (total.lowerBound() ? "at least " : "about ") + mean
                        + " (90% range " + money((double) total.q05()).orElseThrow() + " to "
                        + money((double) total.q95()).orElseThrow() + (total.lowerBound() ? " or more" : "") + ")."));
    }

    private Optional<String> money(double customers) {
        return estimate.money()
                .filter(money -> money.perCustomer().isPresent())
                .map(money -> Words.money(customers * money.perCustomer().orElseThrow(), money.currency()));
    }

    /** What the ranges cover, and what they take as known. */
    public String ranges() {
        List<String> uncertain =
                estimate.uncertain().stream().map(EstimateWords::input).toList();
        String given = uncertain.isEmpty() ? "" : " the ranges given for " + String.join(" and ", uncertain);
        if (estimate.method().equals("times")) {
            return "The ranges cover chance" + (given.isEmpty() ? "" : "," + given)
                    + " and the doubt in what was learnt. Whatever else was stated is taken as known.";
        }
        return given.isEmpty()
                ? "The ranges cover chance and the doubt in the fitted demand, but take the staff, the service and the"
                        + " customers' patience as known."
                : "The ranges cover chance, the doubt in the fitted demand, and" + given
                        + ". Whatever else was stated is taken as known.";
    }

    /** A sentence on the input that the total depends on most, at the site that lost most, and how to settle it. */
    public Optional<String> mattersMost() {
        return estimate.fits().entrySet().stream()
                .filter(site ->
                        total().isPresent() && !site.getValue().influences().isEmpty())
                .max(Comparator.comparingDouble(
                        site -> site.getValue().total().map(Loss::mean).orElse(0.0)))
                .filter(site -> matters(site.getValue().influences().get(0)))
                .map(site ->
                        mattersMost(site.getKey(), site.getValue().influences().get(0)));
    }

    private static boolean matters(Influence input) {
        return Math.max(input.lostAtLow().orElse(HARDLY_ANY), input.lostAtHigh().orElse(HARDLY_ANY)) >= HARDLY_ANY;
    }

    private String mattersMost(String site, Influence most) {
        String moves = "";
        if (most.lostAtLow().isPresent() && most.lostAtHigh().isPresent()) {
            boolean both = !Objects.requireNonNull(estimate.fits().get(site)).complete();
            double atLow = most.lostAtLow().getAsDouble();
            double atHigh = most.lostAtHigh().getAsDouble();
            moves = ": the total is " + atLeast(both || (most.lowerBound() && atLow > atHigh)) + Words.amount(atLow)
                    + " with "
                    + value(most.input(), most.low()) + ", and "
                    + atLeast(both || (most.lowerBound() && atHigh >= atLow))
                    + Words.amount(atHigh) + " with " + value(most.input(), most.high());
        }
        return "What matters most" + (site.isEmpty() ? "" : " at " + site) + " is " + input(most.input()) + moves
                + ". To settle it, " + most.howToSettle() + ".";
    }

    private String value(String key, double value) {
        return switch (key) {
            case "service.mean", "patience" -> estimate.duration(value);
            case "service.cv" -> Math.round(100 * value) + "%";
            case "join_probability" -> "a line " + Numbers.significant(value, 2) + " times as long";
            default -> staff(value) + " on duty";
        };
    }

    private static String staff(double servers) {
        return Numbers.significant(servers, servers < 10 ? 2 : 3);
    }

    private static String input(String key) {
        return switch (key) {
            case "servers" -> "the number of staff";
            case "service.mean" -> "the time that a service takes";
            case "service.cv" -> "how much that time varies";
            case "patience" -> "the customers' patience";
            case "join_probability" -> "the line that customers accept";
            default -> key.replace('_', ' ');
        };
    }

    /** The share of all who came, if that is known. Some who joined may be among the lost. */
    public Optional<String> share() {
        boolean overlap = estimate.counted() == Counted.JOINED && hasPatience();
        boolean gaps = days().stream()
                .flatMap(day -> day.intervals().stream())
                .anyMatch(part -> part.count().isEmpty());
        return total().filter(total ->
                        total.mean() >= HARDLY_ANY && !total.lowerBound() && !overlap && !gaps && counted() > 0)
                .map(total -> Words.percent(total.mean() / (total.mean() + counted())));
    }

    /** What a variation changes, as in "service 10% slower (2.2 min, not 2 min)". */
    public String label(Variation variation) {
        // The length of line that customers accept has no value, and is stated as 1.
        boolean isFactor = variation.assumption() == HistoryFit.Assumption.PATIENCE && !hasPatience();
        if (isFactor || !Double.isFinite(variation.stated() + variation.varied())) {
            return variation.change();
        }
        DoubleFunction<String> value =
                variation.assumption() == HistoryFit.Assumption.STAFF ? EstimateWords::staff : estimate::duration;
        return variation.change() + " (" + value.apply(variation.varied()) + ", not " + value.apply(variation.stated())
                + ")";
    }

    /** A variation's total, if it has one. */
    public static Optional<String> lost(Variation variation) {
        return variation.totalLost().stream()
                .mapToObj(lost -> atLeast(variation.lowerBound()) + Words.amount(lost))
                .findFirst();
    }

    /** A variation's total against the main one, in customers and per cent, as in "+207 (+35%)". */
    public String change(Variation variation) {
        double main = estimate.total().map(Loss::mean).orElse(0.0);
        if (variation.totalLost().isEmpty()) {
            return "";
        }
        double more = variation.totalLost().getAsDouble() - main;
        return (more < 0 ? "-" : "+")
                + Words.amount(Math.abs(more))
                + (main < HARDLY_ANY ? "" : String.format(Locale.ROOT, " (%+,d%%)", Math.round(100 * more / main)));
    }

    private boolean hasPatience() {
        return days().stream()
                .map(HistoryFit.Day::queue)
                .anyMatch(queue ->
                        IntStream.range(0, queue.periodCount()).anyMatch(i -> Double.isFinite(queue.patience(i))));
    }

    /** Why a variation has no total, or that the counts favour it. */
    public String remark(Variation variation) {
        double main = estimate.fits().values().stream()
                .filter(fit -> !fit.sensitivity().isEmpty())
                .mapToDouble(HistoryFit::logLikelihood)
                .sum();
        return variation
                .warning()
                .map(warning -> warning.replaceFirst("^at least: ", ""))
                .orElse(variation.logLikelihood() > main + FAR_BETTER ? "explains the counts better" : "");
    }

    /** A loss's mean, as in "591" or "at least 34". */
    public static String mean(Loss loss) {
        return atLeast(loss.lowerBound()) + Words.amount(loss.mean());
    }

    /** The top of a lower bound's range is no limit. */
    public static String range(Loss loss) {
        return Words.count(loss.q05()) + " to " + Words.count(loss.q95()) + (loss.lowerBound() ? " or more" : "");
    }

    /** One site's total, with its range. */
    public static String ofSite(HistoryFit fit) {
        return fit.total()
                .map(total -> mean(total) + " lost (" + range(total) + ") in "
                        + Remarks.count(fit.days().size(), "day"))
                .orElse("no bound");
    }

    private static String atLeast(boolean lowerBound) {
        return lowerBound ? "at least " : "";
    }
}
