package org.balkline.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Rate;
import org.balkline.history.Layout.Seen;
import org.balkline.history.Plausibility.Forecast;
import org.balkline.history.Slots.Slot;
import org.balkline.history.likelihood.CountMixture;
import org.balkline.history.likelihood.DayLosses;
import org.balkline.history.likelihood.DayLosses.Lost;
import org.balkline.history.likelihood.DayPass;
import org.balkline.history.likelihood.Information;
import org.balkline.history.likelihood.Likelihood;
import org.balkline.history.likelihood.Parameters;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/** The results at the fitted parameters. Every range of losses includes the doubt in those parameters. */
public final class Findings {
    /** A day's result, and what the total needs of it. */
    private record Solved(Day day, Lost lost, boolean badlyExplained) {}

    public final double demandCv;
    public final double intervalCv;
    public final double logLikelihood;
    public final List<Day> days = new ArrayList<>();
    public final List<Rate> rates = new ArrayList<>();
    public final @Nullable Loss total;

    /** The days that the model explains badly. */
    final int badlyExplained;

    private final RoughFit rough;
    private final Layout layout;
    private final FitRequest request;
    private final Parameters at;
    private final Information.Factor doubt;

    /** {@code impossible} gives the interval at fault on each day that was left out. */
    Findings(
            RoughFit rough,
            Likelihood likelihood,
            Ascent ascent,
            Map<Integer, Integer> impossible,
            Workspace workspace,
            Progress progress) {
        this.rough = rough;
        layout = rough.layout;
        request = layout.request;
        at = rough.space.rounded(ascent.top().at);
        doubt = ascent.doubt();
        demandCv = request.demandCv().orElse(Math.sqrt(at.dayVariance()));
        intervalCv = request.intervalCv().orElse(Math.sqrt(at.intervalVariance()));
        List<Forecast> forecasts = layout.likelihood(rough.days, rough.transfers.forecasts(), workspace)
                .blindly(at, progress.part(0, 0.3), this::forecast);
        List<Solved> solved =
                likelihood.finely(at, progress.part(0.3, 1), (d, pass) -> solve(d, pass, forecasts.get(d)));

        for (int number = 0, next = 0; number < request.days().size(); number++) {
            Integer fault = impossible.get(number);
            days.add(fault == null ? solved.get(next++).day() : leftOut(number, fault));
        }
        logLikelihood = solved.stream()
                .mapToDouble(day -> day.day().logProbability().orElseThrow())
                .sum();
        badlyExplained = (int) solved.stream().filter(Solved::badlyExplained).count();
        total = days.stream().anyMatch(day -> day.lost().isPresent()) ? total(solved) : null;
        for (int slot = 0; slot < layout.slots.all.size(); slot++) {
            rates.add(rate(slot, impossible));
        }
    }

    private Forecast forecast(int day, DayPass pass) {
        DayLosses counts = new DayLosses(pass);
        int size = rough.days.get(day).cells.size();
        Forecast forecast = new Forecast(new double[size], new double[size]);
        for (int i = 0; i < size; i++) {
            Lost count = counts.inInterval(i);
            forecast.means()[i] = count.mean();
            forecast.variances()[i] = count.variance();
        }
        return forecast;
    }

    private Solved solve(int d, DayPass pass, Forecast forecast) {
        int number = layout.numbers[d];
        ObservedDay day = request.days().get(number);
        DayLosses losses = new DayLosses(pass);
        double[] logChances = pass.logChances();
        Plausibility plausibility = new Plausibility(request, day, forecast, logChances);
        List<Interval> intervals = new ArrayList<>();
        List<String> unbounded = new ArrayList<>();
        for (int i = 0; i < day.size(); i++) {
            boolean bounded = rough.bounded(d, i);
            List<String> warnings = new ArrayList<>();
            if (!bounded) {
                warnings.add(whyUnbounded(layout.slots.of(number, i)));
                unbounded.add(request.span(day, i));
            } else if (i > 0 && !rough.bounded(d, i - 1) && reneges(day.queue())) {
                warnings.add("it starts with the line of an interval whose demand is not known, so more may have left");
            }
            plausibility.ofInterval(i).ifPresent(warnings::add);
            intervals.add(new Interval(
                    day.opensAt() + day.from(i),
                    day.opensAt() + day.until(i),
                    day.count(i),
                    forecast.means()[i],
                    bounded ? Optional.of(loss(losses.inInterval(i))) : Optional.empty(),
                    bounded ? OptionalDouble.of(pass.meanLevel(i)) : OptionalDouble.empty(),
                    day.count(i).isPresent() ? OptionalDouble.of(Math.min(logChances[i], 0)) : OptionalDouble.empty(),
                    warnings));
        }
        List<String> warnings = new ArrayList<>();
        if (!unbounded.isEmpty()) {
            warnings.add("the counts cannot bound the demand " + listed(unbounded)
                    + (unbounded.size() < day.size() ? ", so the day's losses leave that out" : ""));
        }
        plausibility.ofDay().ifPresent(warnings::add);
        Lost lost = losses.inIntervals(i -> rough.bounded(d, i));
        return new Solved(
                day(
                        number,
                        intervals,
                        unbounded.size() < day.size() ? Optional.of(loss(lost)) : Optional.empty(),
                        OptionalDouble.of(pass.meanLevel()),
                        OptionalDouble.of(Math.min(pass.logLikelihood(), 0)),
                        warnings),
                lost,
                plausibility.ofDay().isPresent());
    }

    private static boolean reneges(BalkingQueue queue) {
        return IntStream.range(0, queue.periodCount()).anyMatch(period -> Double.isFinite(queue.patience(period)));
    }

    /** A few phrases in a sentence. */
    static String listed(List<String> phrases) {
        int shown = phrases.size() <= 4 ? phrases.size() - 1 : 3;
        return shown == 0
                ? phrases.get(0)
                : String.join(", ", phrases.subList(0, shown)) + " and "
                        + (phrases.size() <= 4 ? phrases.get(shown) : "in " + (phrases.size() - shown) + " more");
    }

    private String whyUnbounded(int slot) {
        int counted = layout.seen.get(slot).days();
        return "the counts cannot bound the demand, because "
                + switch (counted) {
                    case 0 -> "this interval was never counted";
                    case 1 -> "the one day on which it was counted could have had the servers always full";
                    default -> "the servers could have been always full";
                };
    }

    private Day leftOut(int number, int fault) {
        ObservedDay day = request.days().get(number);
        String warning = cannotHappen(request, day, fault) + ", so the day is left out";
        List<Interval> intervals = IntStream.range(0, day.size())
                .mapToObj(i -> new Interval(
                        day.opensAt() + day.from(i),
                        day.opensAt() + day.until(i),
                        day.count(i),
                        Double.NaN,
                        Optional.empty(),
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        List.of(warning)))
                .toList();
        return day(
                number, intervals, Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty(), List.of(warning));
    }

    static String cannotHappen(FitRequest request, ObservedDay day, int interval) {
        return day.count(interval).orElse(0) + " " + request.counted().name().toLowerCase(Locale.ROOT) + " "
                + request.span(day, interval) + " cannot happen in this model, or all but never does";
    }

    private Day day(
            int number,
            List<Interval> intervals,
            Optional<Loss> lost,
            OptionalDouble level,
            OptionalDouble logProbability,
            List<String> warnings) {
        ObservedDay day = request.days().get(number);
        double[] factors = new double[day.size()];
        Arrays.setAll(factors, i -> {
            double stated = layout.statedRate(number, i);
            return request.ratesStated() || stated == 0 ? 1 : Math.exp(at.logRate(layout.slots.of(number, i))) / stated;
        });
        List<Interval> counted =
                intervals.stream().filter(i -> i.count().isPresent()).toList();
        return new Day(
                day.label(),
                day.profile(),
                Restatement.withRatesTimes(day, factors).withLevelCvs(demandCv, intervalCv),
                counted.stream().mapToLong(i -> i.count().orElseThrow()).sum(),
                counted.stream().mapToDouble(Interval::expectedCount).sum(),
                lost,
                intervals.stream().allMatch(i -> i.lost().isPresent()),
                level,
                logProbability,
                warnings,
                intervals);
    }

    private Loss loss(Lost lost) {
        return loss(lost.mean(), lost.variance(), lost.law, lost.gradient);
    }

    private Loss loss(double mean, double variance, CountMixture law, double[] gradient) {
        double fromParameters = doubt.variance(gradient);
        long[] range = law.quantiles(fromParameters, 0.05, 0.95);
        return new Loss(mean, Math.sqrt(variance + fromParameters), range[0], range[1]);
    }

    /** Given the parameters, days are independent. The doubt in the parameters is shared, and does not average out. */
    private Loss total(List<Solved> solved) {
        if (solved.size() == 1) {
            return solved.get(0).day().lost().orElseThrow();
        }
        double mean = solved.stream().mapToDouble(day -> day.lost().mean()).sum();
        double variance =
                solved.stream().mapToDouble(day -> day.lost().variance()).sum();
        double[] gradient = new double[at.rates() + 2];
        solved.forEach(day -> Arrays.setAll(gradient, i -> gradient[i] + day.lost().gradient[i]));
        CountMixture law = new CountMixture();
        law.add(1, mean, variance + mean * mean);
        return loss(mean, variance, law, gradient);
    }

    private Rate rate(int number, Map<Integer, Integer> impossible) {
        Slot slot = layout.slots.all.get(number);
        Seen seen = layout.seen.get(number);
        double expected = slot.members().stream()
                .filter(member -> !impossible.containsKey(member.day()))
                .map(member -> days.get(member.day()).intervals().get(member.interval()))
                .filter(interval -> interval.count().isPresent())
                .mapToDouble(Interval::expectedCount)
                .average()
                .orElse(Double.NaN);
        double rate;
        double lowest;
        double highest;
        if (request.ratesStated()
                || slot.members().stream().allMatch(m -> layout.statedRate(m.day(), m.interval()) == 0)) {
            rate = slot.members().stream()
                    .mapToDouble(member -> layout.statedRate(member.day(), member.interval()))
                    .average()
                    .orElseThrow();
            lowest = rate;
            highest = rate;
        } else if (seen.days() == 0 || rough.bounds.unbounded.get(number)) {
            rate = Double.NaN;
            // At least those came who were counted.
            lowest = seen.count() == 0
                    ? 0
                    : seen.count() / seen.time() / Math.exp(RateBounds.Z / Math.sqrt((double) seen.count()));
            highest = Double.POSITIVE_INFINITY;
        } else if (seen.count() == 0 && Math.exp(at.logRate(number)) * seen.time() < 0.1) {
            rate = 0;
            lowest = 0;
            // A Poisson number with a mean of 3 is 0 one time in 20.
            highest = 3 / seen.time();
        } else {
            rate = Math.exp(at.logRate(number));
            lowest = rate / Math.exp(RateBounds.Z * RateBounds.standardError(doubt, number, at));
            highest = rate * Math.exp(rough.bounds.rise[number]);
        }
        return new Rate(
                slot.profile(),
                slot.from(),
                slot.until(),
                Double.isNaN(rate) ? OptionalDouble.empty() : OptionalDouble.of(rate),
                lowest,
                highest,
                seen.days(),
                (double) seen.count() / seen.days(),
                expected);
    }
}
