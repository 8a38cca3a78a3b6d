package org.balkline.cli.estimate;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.Counted;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;

/** The sentences about an estimate that the command and the report share. */
public final class EstimateWords {
    public static final String RANGES =
            "The ranges cover chance and the doubt in the fitted demand, but take the staff, the service and the customers'"
                    + " patience as known.";

    /** A variation whose log-likelihood is this much higher is far better at explaining the counts. */
    private static final double FAR_BETTER = 10;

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
        return estimate.total()
                .map(total -> (estimate.complete() ? "About " : "At least ") + Words.amount(total.mean())
                        + " customers were lost in " + when + " (90% range " + range(total) + "), beside "
                        + Words.count(counted()) + (estimate.counted() == Counted.SERVED ? " served." : " who joined."))
                .orElse("The counts of " + when + " cannot bound the number of customers lost.");
    }

    /** The share of all who came, if that is known. Some who joined may be among the lost. */
    public Optional<String> share() {
        boolean overlap = estimate.counted() == Counted.JOINED
                && days().stream()
                        .map(HistoryFit.Day::queue)
                        .anyMatch(queue -> IntStream.range(0, queue.periodCount())
                                .anyMatch(i -> Double.isFinite(queue.patience(i))));
        boolean gaps = days().stream()
                .flatMap(day -> day.intervals().stream())
                .anyMatch(part -> part.count().isEmpty());
        return estimate.total()
                .filter(total -> !overlap && !gaps && counted() > 0)
                .map(total -> Words.percent(total.mean() / (total.mean() + counted())));
    }

    /** How demand varies at one site. */
    public static String variation(HistoryFit fit) {
        return "Demand varies by " + Math.round(100 * fit.demandCv()) + "% from day to day (demand_cv "
                + Numbers.fixed(fit.demandCv(), 3) + ")"
                + (fit.days().stream().allMatch(day -> day.intervals().size() == 1)
                        ? "."
                        : ", and by a further " + Math.round(100 * fit.intervalCv())
                                + "% from interval to interval (interval_cv " + Numbers.fixed(fit.intervalCv(), 3)
                                + ").");
    }

    /** A variation's total against the main one, as in "+35%" or "4.2 times". */
    public String change(Variation variation) {
        double main = estimate.total().map(Loss::mean).orElse(0.0);
        if (variation.totalLost().isEmpty() || main < 0.5) {
            return "";
        }
        double ratio = variation.totalLost().getAsDouble() / main;
        return ratio >= 2
                ? Numbers.significant(ratio, 2) + " times"
                : String.format(Locale.ROOT, "%+d%%", Math.round(100 * (ratio - 1)));
    }

    /** Why a variation has no total, or that the counts favour it. */
    public String remark(Variation variation) {
        double main = estimate.fits().values().stream()
                .filter(fit -> !fit.sensitivity().isEmpty())
                .mapToDouble(HistoryFit::logLikelihood)
                .sum();
        return variation
                .warning()
                .orElse(variation.logLikelihood() > main + FAR_BETTER ? "explains the counts better" : "");
    }

    public static String range(Loss loss) {
        return Words.count(loss.q05()) + " to " + Words.count(loss.q95());
    }
}
