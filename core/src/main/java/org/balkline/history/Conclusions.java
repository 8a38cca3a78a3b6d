package org.balkline.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Rate;
import org.balkline.Learnt.Value;
import org.balkline.Warning;
import org.balkline.day.DaySpan;
import org.balkline.history.DispersionCheck.Spread;
import org.balkline.history.Layout.Seen;
import org.balkline.history.Plausibility.Forecast;
import org.balkline.history.Slots.Slot;
import org.balkline.history.likelihood.CountMixture;
import org.balkline.history.likelihood.DayLosses;
import org.balkline.history.likelihood.DayLosses.Lost;
import org.balkline.history.likelihood.DayPass;
import org.balkline.history.likelihood.Likelihood;
import org.balkline.history.likelihood.Parameters;
import org.balkline.optimizer.Ascent;
import org.balkline.optimizer.FittedValue;
import org.balkline.optimizer.Information;
import org.balkline.optimizer.ParameterSpace.Block;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/** The results at the fitted parameters. Every range of losses includes the doubt in those parameters. */
final class Conclusions {
    /** A day's result, and what the whole fit needs of it. */
    private record Solved(Day day, List<Warning> warnings, Lost lost, List<Spread> spreads) {}

    /** A rate with its 90% range. It is NaN if the counts cannot bound it. */
    private record Bracket(double rate, double lowest, double highest) {}

    final double demandCv;
    final double intervalCv;
    final double logLikelihood;
    final List<Day> days = new ArrayList<>();
    final Map<String, List<Warning>> dayWarnings = new HashMap<>();
    final List<Rate> rates = new ArrayList<>();
    final @Nullable Loss total;
    final List<Spread> spreads;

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
        at = rough.demand.rounded(ascent.top().at);
        doubt = ascent.covariance();
        demandCv = request.demandCv().orElse(Math.sqrt(at.dayVariance()));
        intervalCv = request.intervalCv().orElse(Math.sqrt(at.intervalVariance()));
        List<Forecast> forecasts = new Likelihood(
                        rough.days, rough.demand.blocks, rough.transfers.forecasts(), workspace)
                .blindly(at, progress.part(0, 0.3), this::forecast);
        List<Solved> solved =
                likelihood.finely(at, progress.part(0.3, 1), (d, pass) -> solve(d, pass, forecasts.get(d)));

        for (int number = 0, next = 0; number < request.days().size(); number++) {
            Integer fault = impossible.get(number);
            ObservedDay day = request.days().get(number);
            List<Warning> warnings = fault == null ? solved.get(next).warnings() : List.of(leftOut(day, fault));
            days.add(fault == null ? solved.get(next++).day() : withoutEstimate(number, Warning.texts(warnings)));
            dayWarnings.put(day.label(), warnings);
        }
        logLikelihood = solved.stream()
                .mapToDouble(day -> day.day().logProbability().orElseThrow())
                .sum();
        spreads = solved.stream().flatMap(day -> day.spreads().stream()).toList();
        total = days.stream().anyMatch(day -> day.lost().isPresent()) ? total(solved) : null;
        for (int slot = 0; slot < layout.slots.all.size(); slot++) {
            rates.add(rate(slot));
        }
    }

    /** The standard error of the sum of the rates that the counts bound, as a share of that sum. */
    double demandError() {
        double[] arrivals = new double[at.size()];
        for (int slot = 0; slot < layout.rates(); slot++) {
            arrivals[slot] = rates.get(slot).arrivalRate().orElse(0)
                    * layout.seen.get(slot).time();
        }
        double sum = Arrays.stream(arrivals).sum();
        return sum > 0 ? Math.sqrt(doubt.variance(arrivals)) / sum : 0;
    }

    /** The cv of a day's level and that of an interval's, with their 90% ranges. */
    List<Value> cvs() {
        return List.of(
                cv(demandCv, rough.demand.blocks.dayVariance(), rough.days.size()),
                cv(intervalCv, rough.demand.blocks.intervalVariance(), layout.counts()));
    }

    private Value cv(double cv, Block variance, int samples) {
        FittedValue searched = rough.demand.space.get(variance.offset());
        // A variance at 0 has no standard error from the curvature, but is known no better than a normal sample's.
        double error = searched.free()
                ? Math.max(doubt.standardError(variance.offset()), searched.noise() * Math.sqrt(2.0 / samples))
                : 0;
        double factor = error > 0 ? Math.exp(LossRanges.Z * error / (cv * cv + searched.noise())) : 1;
        double low = (cv * cv + searched.noise()) / factor - searched.noise();
        return new Value(
                cv,
                Math.sqrt(Math.max(low, 0)),
                Math.sqrt((cv * cv + searched.noise()) * factor - searched.noise()),
                !searched.free());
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
        Plausibility plausibility = new Plausibility(layout, day, forecast, logChances);
        List<Interval> intervals = new ArrayList<>();
        Places unbounded = new Places(request::span);
        for (int i = 0; i < day.size(); i++) {
            boolean bounded = rough.bounded(d, i);
            boolean inheritsLine = i > 0 && !rough.bounded(d, i - 1) && DaySpan.hasPatience(day.queue());
            List<String> warnings = new ArrayList<>();
            if (!bounded) {
                warnings.add(whyUnbounded(layout.slots.of(number, i)));
                unbounded.add(day.place(i));
            } else if (inheritsLine) {
                warnings.add("it starts with the line of an interval whose demand is not known, so more may have left");
            }
            plausibility.ofInterval(i).map(Warning::text).ifPresent(warnings::add);
            intervals.add(new Interval(
                    day.place(i).from(),
                    day.place(i).until(),
                    day.count(i),
                    forecast.means()[i],
                    bounded ? Optional.of(loss(losses.inInterval(i), inheritsLine)) : Optional.empty(),
                    bounded ? OptionalDouble.of(pass.meanLevel(i)) : OptionalDouble.empty(),
                    day.count(i).isPresent() ? OptionalDouble.of(Math.min(logChances[i], 0)) : OptionalDouble.empty(),
                    warnings));
        }
        List<Warning> warnings = new ArrayList<>();
        boolean anyBounded =
                intervals.stream().anyMatch(interval -> interval.lost().isPresent());
        if (!unbounded.isEmpty()) {
            warnings.add(unbounded.warn(
                    Warning.Kind.UNBOUNDED_DEMAND,
                    "the counts cannot bound the demand ",
                    anyBounded ? ", so the day's losses leave that out" : ""));
        }
        plausibility.ofDay().ifPresent(warnings::add);
        Lost lost = losses.inIntervals(i -> rough.bounded(d, i));
        Day whole = new Day(
                day.label(),
                day.profile(),
                fittedQueue(number),
                day.total(),
                day.counted().mapToDouble(i -> forecast.means()[i]).sum(),
                anyBounded ? Optional.of(loss(lost, !unbounded.isEmpty())) : Optional.empty(),
                unbounded.isEmpty(),
                OptionalDouble.of(pass.meanLevel()),
                OptionalDouble.of(Math.min(pass.logLikelihood(), 0)),
                Warning.texts(warnings),
                intervals);
        // Where under one customer is expected, a single one would outweigh all other counts.
        List<Spread> own = day.counted()
                .filter(i -> rough.bounded(d, i) && day.openShare(i) > 0 && forecast.means()[i] >= 1)
                .mapToObj(i -> new Spread(
                        meanRate(number, i) * day.length(i) * pass.meanLevel(),
                        pass.spreadScore(i),
                        pass.information(i)))
                .toList();
        return new Solved(whole, warnings, lost, own);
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

    private Warning leftOut(ObservedDay day, int fault) {
        return new Warning(
                Warning.Kind.IMPOSSIBLE_COUNTS,
                List.of(day.place(fault)),
                cannotHappen(request, day, fault) + ", so the day is left out");
    }

    static String cannotHappen(FitRequest request, ObservedDay day, int interval) {
        return request.describe(day, interval) + " cannot happen in this model, or all but never does";
    }

    private Day withoutEstimate(int number, List<String> why) {
        ObservedDay day = request.days().get(number);
        OptionalDouble none = OptionalDouble.empty();
        List<Interval> intervals = IntStream.range(0, day.size())
                .mapToObj(i -> new Interval(
                        day.place(i).from(),
                        day.place(i).until(),
                        day.count(i),
                        Double.NaN,
                        Optional.empty(),
                        none,
                        none,
                        why))
                .toList();
        return new Day(
                day.label(),
                day.profile(),
                fittedQueue(number),
                day.total(),
                Double.NaN,
                Optional.empty(),
                false,
                none,
                none,
                why,
                intervals);
    }

    private double meanRate(int number, int interval) {
        double parameter = request.ratesStated() ? 1 : Math.exp(at.logRate(layout.slots.of(number, interval)));
        return parameter * layout.rateFactor(number, interval);
    }

    private BalkingQueue fittedQueue(int number) {
        ObservedDay day = request.days().get(number);
        double[] factors = new double[day.size()];
        Arrays.setAll(factors, i -> {
            double stated = layout.statedRate(number, i);
            return stated == 0 ? 1 : meanRate(number, i) / stated;
        });
        return Restatement.withRatesTimes(day, factors).withLevelCvs(demandCv, intervalCv);
    }

    private Loss loss(Lost lost, boolean lowerBound) {
        return loss(lost.mean(), lost.variance(), lost.law, lost.gradient, lowerBound);
    }

    private Loss loss(double mean, double variance, CountMixture law, double[] gradient, boolean lowerBound) {
        double fromParameters = doubt.variance(rough.bounds.widened(gradient));
        long[] range = law.quantiles(fromParameters, 0.05, 0.95);
        return new Loss(mean, Math.sqrt(variance + fromParameters), range[0], range[1], lowerBound);
    }

    /** Given the parameters, days are independent. The doubt in the parameters is shared, and does not average out. */
    private Loss total(List<Solved> solved) {
        boolean lowerBound = !days.stream().allMatch(Day::complete);
        if (solved.size() == 1) {
            return loss(solved.get(0).lost(), lowerBound);
        }
        double mean = solved.stream().mapToDouble(day -> day.lost().mean()).sum();
        double variance =
                solved.stream().mapToDouble(day -> day.lost().variance()).sum();
        double[] gradient = new double[at.size()];
        solved.forEach(day -> Arrays.setAll(gradient, i -> gradient[i] + day.lost().gradient[i]));
        CountMixture law = new CountMixture();
        law.add(1, mean, variance + mean * mean);
        return loss(mean, variance, law, gradient, lowerBound);
    }

    private Rate rate(int number) {
        Slot slot = layout.slots.all.get(number);
        Seen seen = layout.seen.get(number);
        double expected = seen.members().stream()
                .mapToDouble(member -> days.get(member.day())
                        .intervals()
                        .get(member.interval())
                        .expectedCount())
                .average()
                .orElse(Double.NaN);
        Bracket bracket = bracket(number, slot, seen);
        return new Rate(
                slot.profile(),
                slot.from(),
                slot.until(),
                Double.isNaN(bracket.rate()) ? OptionalDouble.empty() : OptionalDouble.of(bracket.rate()),
                bracket.lowest(),
                bracket.highest(),
                seen.days(),
                (double) seen.count() / seen.days(),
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
            double lowest = count == 0 ? 0 : count / seen.time() / Math.exp(LossRanges.Z / Math.sqrt(count));
            return new Bracket(Double.NaN, lowest, Double.POSITIVE_INFINITY);
        }
        double rate = Math.exp(at.logRate(number));
        if (rough.bounds.unseen.get(number)) {
            return new Bracket(rate, 0, Double.POSITIVE_INFINITY);
        }
        if (count == 0 && rate * seen.time() < 0.1) {
            // A Poisson number with a mean of 3 is 0 one time in 20.
            return new Bracket(0, 0, 3 / seen.time());
        }
        double fall = LossRanges.Z * doubt.standardError(number);
        return new Bracket(rate, rate / Math.exp(fall), rate * Math.exp(rough.bounds.rise[number]));
    }
}
