package org.balkline.plan.forecast;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Interval;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Rate;
import org.balkline.plan.forecast.PastDemand.Count;
import org.balkline.plan.forecast.PastDemand.Slot;
import org.balkline.scenario.input.BadInput;

/** Reads each past day's demand out of a fit, whether that was made from counts or from timestamps. */
public final class FitReading {
    /** The width of a 90% range, in standard deviations. */
    private static final double RANGE = 3.29;

    /** The days of one profile in one interval, which share a fitted rate. */
    private record Cell(String profile, Slot slot) {}

    private final HistoryFit fit;
    private final int unit;
    private final Map<String, List<Rate>> rates;
    /** The sums over a cell's days of the demand, and of those counted and lost. */
    private final Map<Cell, double[]> sums = new HashMap<>();

    private FitReading(HistoryFit fit, int unit) {
        this.fit = fit;
        this.unit = unit;
        rates = fit.rates().stream().collect(Collectors.groupingBy(Rate::profile));
    }

    /** The days that took part in the fit, in order. */
    public static List<PastDemand> of(HistoryFit fit, int secondsInUnit) {
        var reader = new FitReading(fit, secondsInUnit);
        List<HistoryFit.Day> days = fit.days().stream()
                .filter(day -> !Double.isNaN(day.expectedCount()))
                .toList();
        List<DayDemand> demands = days.stream().map(reader::demand).toList();
        for (int i = 0; i < days.size(); i++) {
            reader.addUp(days.get(i), demands.get(i));
        }
        List<PastDemand> recorded = new ArrayList<>();
        for (int i = 0; i < days.size(); i++) {
            recorded.add(reader.recorded(days.get(i), demands.get(i)));
        }
        return recorded.stream().filter(day -> day.arrived() > 0).toList();
    }

    private DayDemand demand(HistoryFit.Day day) {
        List<Interval> intervals = day.intervals();
        DayDemand usual = DayDemand.of(day.queue(), slot(intervals.get(0)).from(), unit, second -> (int)
                intervals.stream().filter(each -> slot(each).until() <= second).count());
        DayDemand own = usual.withEach(spell -> {
            Interval interval = intervals.get(spell.interval());
            Optional<Rate> rate = rateAt(day, spell.from());
            if (!spell.isOpen()) {
                boolean quiet = rate.filter(known -> known.arrivalRate().orElse(1) == 0 && known.highest() > 0)
                        .isPresent();
                return spell.withRate(quiet ? Spell.NOBODY : 0);
            }
            // Where the counts cannot bound the demand, the queue's rate is a stand-in.
            double mean = rate.filter(known -> known.arrivalRate().isEmpty())
                    .map(Rate::lowest)
                    .orElse(spell.rate());
            double level = interval.demandLevel().orElse(day.demandLevel().orElse(1));
            return spell.withRate(Math.max(mean * level, Spell.NOBODY));
        });
        // A count tells much of its interval's level, but not all. This is the cv that a gamma level is left with.
        double prior = fit.intervalCv() * fit.intervalCv();
        return own.withCvs(0, Math.sqrt(prior / (1 + prior * day.count() / intervals.size())));
    }

    private void addUp(HistoryFit.Day day, DayDemand demand) {
        for (Interval interval : day.intervals()) {
            if (interval.count().isPresent()) {
                double[] sum = sums.computeIfAbsent(new Cell(day.profile(), slot(interval)), cell -> new double[2]);
                sum[0] += open(demand, slot(interval)).stream()
                        .mapToDouble(demand::arrivals)
                        .sum();
                sum[1] += interval.count().getAsInt() + lost(interval);
            }
        }
    }

    /**
     * A customer is often counted an interval after arriving. So those counted and lost give each day's variation, and
     * are scaled so that a cell's total is the fitted demand.
     */
    private PastDemand recorded(HistoryFit.Day day, DayDemand demand) {
        List<Count> counts = new ArrayList<>();
        boolean complete = true;
        for (Interval interval : day.intervals()) {
            Slot slot = slot(interval);
            int seconds = open(demand, slot).stream().mapToInt(Spell::seconds).sum();
            double[] sum = sums.get(new Cell(day.profile(), slot));
            if (seconds > 0 && sum != null && interval.count().isPresent()) {
                double seen = interval.count().getAsInt() + lost(interval);
                double arrived = seen == 0 ? 0 : seen * sum[0] / sum[1];
                double doubt = rateAt(day, slot.from())
                        .map(rate -> doubt(rate, sum[1]))
                        .orElse(1.0);
                counts.add(new Count(slot, seconds, arrived, lost(interval), doubt));
            } else if (seconds > 0) {
                complete = false;
            }
        }
        return new PastDemand(date(day), demand, counts, complete);
    }

    private double doubt(Rate rate, double arrivals) {
        if (!(rate.lowest() > 0 && Double.isFinite(rate.highest()) && arrivals > 0)) {
            return 1;
        }
        double error = Math.log(rate.highest() / rate.lowest()) / RANGE;
        double levels = (fit.demandCv() * fit.demandCv() + fit.intervalCv() * fit.intervalCv()) / rate.days();
        return Math.max((error * error - levels) * arrivals, 1);
    }

    private Optional<Rate> rateAt(HistoryFit.Day day, int second) {
        double time = (second + 0.5) / unit;
        return rates.getOrDefault(day.profile(), List.of()).stream()
                .filter(rate -> rate.from() < time && time < rate.until())
                .findFirst();
    }

    private static List<Spell> open(DayDemand demand, Slot slot) {
        return demand.spells().stream()
                .filter(spell -> spell.isOpen() && spell.from() >= slot.from() && spell.from() < slot.until())
                .toList();
    }

    private static double lost(Interval interval) {
        return interval.lost().map(Loss::mean).orElse(0.0);
    }

    private Slot slot(Interval interval) {
        return new Slot((int) Math.round(interval.from() * unit), (int) Math.round(interval.until() * unit));
    }

    private static LocalDate date(HistoryFit.Day day) {
        try {
            return LocalDate.parse(day.label());
        } catch (DateTimeException e) {
            throw new BadInput(
                    "history: a forecast needs calendar dates, but the records have " + BadInput.quote(day.label()),
                    "history");
        }
    }
}
