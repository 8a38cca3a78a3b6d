package org.balkline.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.day.DaySpan;
import org.balkline.history.Layout.Seen;
import org.balkline.history.Plausibility.Forecast;
import org.balkline.history.Results.Bracket;
import org.balkline.history.Results.FittedDay;
import org.balkline.history.Results.FittedSlot;
import org.balkline.history.Results.Posterior;
import org.balkline.history.Results.Range;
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
public final class Conclusions {
    /** A day's result, and what the total needs of it. */
    private record Solved(FittedDay day, Lost lost, boolean badlyExplained) {}

    public final double demandCv;
    public final double intervalCv;
    public final double logLikelihood;
    public final List<FittedDay> days = new ArrayList<>();
    public final List<FittedSlot> rates = new ArrayList<>();
    public final @Nullable Range total;

    /** The days that the model explains badly. */
    final int badlyExplained;

    private final RoughFit rough;
    private final Layout layout;
    private final FitRequest request;
    private final Parameters at;
    private final Information.Factor doubt;

    /** {@code impossible} gives the interval at fault on each day that was left out. */
    Conclusions(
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
                .mapToDouble(day -> day.day().whole().logChance())
                .sum();
        badlyExplained = (int) solved.stream().filter(Solved::badlyExplained).count();
        total = days.stream().anyMatch(day -> day.whole().lost() != null) ? total(solved) : null;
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
        List<Posterior> intervals = new ArrayList<>();
        Spans unbounded = new Spans(request);
        for (int i = 0; i < day.size(); i++) {
            boolean bounded = rough.bounded(d, i);
            List<String> warnings = new ArrayList<>();
            if (!bounded) {
                warnings.add(whyUnbounded(layout.slots.of(number, i)));
                unbounded.add(day, i, "");
            } else if (i > 0 && !rough.bounded(d, i - 1) && DaySpan.hasPatience(day.queue())) {
                warnings.add("it starts with the line of an interval whose demand is not known, so more may have left");
            }
            plausibility.ofInterval(i).ifPresent(warnings::add);
            intervals.add(new Posterior(
                    forecast.means()[i],
                    bounded ? loss(losses.inInterval(i)) : null,
                    bounded ? pass.meanLevel(i) : Double.NaN,
                    day.count(i).isPresent() ? Math.min(logChances[i], 0) : Double.NaN,
                    warnings));
        }
        List<String> warnings = new ArrayList<>();
        boolean anyBounded = intervals.stream().anyMatch(interval -> interval.lost() != null);
        if (!unbounded.isEmpty()) {
            warnings.add("the counts cannot bound the demand " + unbounded
                    + (anyBounded ? ", so the day's losses leave that out" : ""));
        }
        plausibility.ofDay().ifPresent(warnings::add);
        Lost lost = losses.inIntervals(i -> rough.bounded(d, i));
        Posterior whole = new Posterior(
                IntStream.range(0, day.size())
                        .filter(i -> day.count(i).isPresent())
                        .mapToDouble(i -> forecast.means()[i])
                        .sum(),
                anyBounded ? loss(lost) : null,
                pass.meanLevel(),
                Math.min(pass.logLikelihood(), 0),
                warnings);
        return new Solved(
                new FittedDay(day, fittedQueue(number), whole, intervals),
                lost,
                plausibility.ofDay().isPresent());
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

    private FittedDay leftOut(int number, int fault) {
        ObservedDay day = request.days().get(number);
        String warning = cannotHappen(request, day, fault) + ", so the day is left out";
        Posterior nothing = new Posterior(Double.NaN, null, Double.NaN, Double.NaN, List.of(warning));
        return new FittedDay(day, fittedQueue(number), nothing, Collections.nCopies(day.size(), nothing));
    }

    static String cannotHappen(FitRequest request, ObservedDay day, int interval) {
        return day.count(interval).orElse(0) + " " + request.counted().name().toLowerCase(Locale.ROOT) + " "
                + request.span(day, interval) + " cannot happen in this model, or all but never does";
    }

    private BalkingQueue fittedQueue(int number) {
        ObservedDay day = request.days().get(number);
        double[] factors = new double[day.size()];
        Arrays.setAll(factors, i -> {
            double stated = layout.statedRate(number, i);
            return request.ratesStated() || stated == 0 ? 1 : Math.exp(at.logRate(layout.slots.of(number, i))) / stated;
        });
        return Restatement.withRatesTimes(day, factors).withLevelCvs(demandCv, intervalCv);
    }

    private Range loss(Lost lost) {
        return loss(lost.mean(), lost.variance(), lost.law, lost.gradient);
    }

    private Range loss(double mean, double variance, CountMixture law, double[] gradient) {
        double fromParameters = doubt.variance(rough.bounds.widened(gradient));
        long[] range = law.quantiles(fromParameters, 0.05, 0.95);
        return new Range(mean, Math.sqrt(variance + fromParameters), range[0], range[1]);
    }

    /** Given the parameters, days are independent. The doubt in the parameters is shared, and does not average out. */
    private @Nullable Range total(List<Solved> solved) {
        if (solved.size() == 1) {
            return solved.get(0).day().whole().lost();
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

    private FittedSlot rate(int number, Map<Integer, Integer> impossible) {
        Slot slot = layout.slots.all.get(number);
        Seen seen = layout.seen.get(number);
        double expected = slot.members().stream()
                .filter(member -> !impossible.containsKey(member.day())
                        && request.days()
                                .get(member.day())
                                .count(member.interval())
                                .isPresent())
                .mapToDouble(member -> days.get(member.day())
                        .intervals()
                        .get(member.interval())
                        .expectedCount())
                .average()
                .orElse(Double.NaN);
        return new FittedSlot(
                slot.profile(),
                slot.from(),
                slot.until(),
                bracket(number, slot, seen),
                seen.days(),
                seen.count(),
                expected);
    }

    private Bracket bracket(int number, Slot slot, Seen seen) {
        double stated = slot.members().stream()
                .mapToDouble(member -> layout.statedRate(member.day(), member.interval()))
                .average()
                .orElseThrow();
        if (request.ratesStated() || stated == 0) {
            return new Bracket(stated, stated, stated);
        }
        double count = (double) seen.count();
        if (seen.days() == 0 || rough.bounds.unbounded.get(number)) {
            // At least those came who were counted.
            double lowest = count == 0 ? 0 : count / seen.time() / Math.exp(RateBounds.Z / Math.sqrt(count));
            return new Bracket(Double.NaN, lowest, Double.POSITIVE_INFINITY);
        }
        double rate = Math.exp(at.logRate(number));
        if (count == 0 && rate * seen.time() < 0.1) {
            // A Poisson number with a mean of 3 is 0 one time in 20.
            return new Bracket(0, 0, 3 / seen.time());
        }
        double fall = RateBounds.Z * RateBounds.standardError(doubt, number, at);
        return new Bracket(rate, rate / Math.exp(fall), rate * Math.exp(rough.bounds.rise[number]));
    }
}
