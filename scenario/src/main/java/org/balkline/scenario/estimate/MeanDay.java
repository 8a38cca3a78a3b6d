package org.balkline.scenario.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit;
import org.balkline.Warning;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.model.ModelValues;
import org.balkline.scenario.model.UnboundedDemand;
import org.balkline.scenario.model.YamlText;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Durations;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/** The mean of some fitted days, as one day that the other commands can solve. */
final class MeanDay {
    /** Times of two days that differ by less than this share are the same. */
    static final double ROUNDING = 1e-9;

    private record Fitted(List<Shift> shifts, HistoryFit.Day day) {
        double opensAt() {
            return day.intervals().get(0).from();
        }
    }

    private final SiteHistories history;
    private final HistoryFit fit;
    private final List<Fitted> days = new ArrayList<>();
    private final List<Double> cuts = new ArrayList<>();
    private final SortedSet<Integer> unbounded = new TreeSet<>();

    /** Takes the periods of each of the fit's days, for their staff, service and customers. */
    MeanDay(SiteHistories history, HistoryFit fit, List<List<Shift>> past, Optional<String> profile) {
        this.history = history;
        this.fit = fit;
        for (int i = 0; i < past.size(); i++) {
            HistoryFit.Day day = fit.days().get(i);
            if ((day.logProbability().isPresent() || day.lost().isPresent())
                    && profile.orElse(day.profile()).equals(day.profile())) {
                days.add(new Fitted(past.get(i), day));
            }
        }
        if (days.isEmpty()) {
            throw new BadInput("no day of the profile " + profile.orElse("") + " took part in the fit");
        }
        days.stream()
                .flatMapToDouble(day -> DoubleStream.concat(
                                DoubleStream.of(0), day.shifts.stream().mapToDouble(Shift::until))
                        .map(time -> day.opensAt() + time))
                .sorted()
                .forEach(time -> {
                    if (cuts.isEmpty() || time > cuts.get(cuts.size() - 1) * (1 + ROUNDING)) {
                        cuts.add(time);
                    }
                });
    }

    String yaml(InputValue root, ModelValues model) {
        List<Shift> shifts =
                IntStream.range(1, cuts.size()).mapToObj(i -> shift(i, root)).toList();
        List<String> profiles =
                days.stream().map(day -> day.day.profile()).distinct().toList();
        YamlText text = new YamlText()
                .line("# Fitted by balkline estimate to " + Remarks.count(days.size(), "day") + ", from "
                        + days.get(0).day.label() + " to "
                        + days.get(days.size() - 1).day.label() + ".")
                .line("# The rates rest on the staff, the service and the customers' behaviour below.");
        if (profiles.size() > 1) {
            text.line("# This is the mean of all weekdays, so it understates the busiest. Save one profile for that.");
        }
        fit.typedWarnings().stream()
                .filter(warning -> warning.kind() != Warning.Kind.UNBOUNDED_DEMAND)
                .forEach(warning -> text.line("# Warning: " + BadInput.oneLine(warning.text())));
        if (root.find("history.known_lost").isPresent()) {
            text.line("# The estimate's losses were scaled to the days in known_lost. Those of this scenario are not.");
        }
        if (!unbounded.isEmpty()) {
            var spans = new UnboundedDemand();
            unbounded.forEach(cut -> spans.add(sinceOpening(cut - 1), sinceOpening(cut)));
            text.line("# The counts cannot bound the demand " + spans.when(time -> history.clock(cuts.get(0) + time))
                            + ". The rate there is the least that they allow.")
                    .line(spans.yaml());
        }
        text.clock(
                        root.get("time_unit").map(Unit::read),
                        history.secondsInUnit().map(seconds -> (int) (Math.round(cuts.get(0) * seconds) % Stamp.DAY)))
                .numbers(root, "servers", "moments", "tolerance")
                .model(model);
        if (root.get("demand_cv").isEmpty()) {
            text.line("demand_cv: " + Numbers.significant(fit.demandCv(), 8));
        }
        if (root.get("interval_cv").isEmpty()) {
            text.line("interval_cv: " + Numbers.significant(fit.intervalCv(), 8));
        }
        root.get("wait_target")
                .map(target -> target.isNumber()
                        ? target.nonNegative()
                        : Durations.read(
                                target, Optional.empty(), root.get("time_unit").map(Unit::read)))
                .ifPresent(target -> text.line("wait_target: " + Numbers.exact(target)));
        return text.copy(root, Keys.PLANNING).periods(shifts).toString();
    }

    /** A profile's rate is that of its days that were open. The staff is the median day's, and the service the mean. */
    private Shift shift(int cut, InputValue root) {
        double middle = (cuts.get(cut - 1) + cuts.get(cut)) / 2;
        Map<String, Double> rates = new HashMap<>();
        List<Shift> open = new ArrayList<>();
        for (Fitted day : days) {
            periodAt(day, middle)
                    .filter(shift -> !Objects.equals(shift.arrivalRate(), 0.0))
                    .ifPresent(shift -> {
                        open.add(shift);
                        // A day's queue has no demand in an outage.
                        if (rates.getOrDefault(day.day.profile(), 0.0) == 0) {
                            rates.put(day.day.profile(), rate(day, cut, middle));
                        }
                    });
        }
        double rate = days.stream()
                .mapToDouble(day -> rates.getOrDefault(day.day.profile(), 0.0))
                .average()
                .orElseThrow();
        if (open.isEmpty()) {
            open.add(periodAt(days.get(0), middle).orElse(days.get(0).shifts.get(0)));
        }
        List<Integer> staff = open.stream()
                .map(Shift::servers)
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        OptionalDouble mean = open.stream()
                .map(Shift::serviceMean)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
        Shift any = open.get(0);
        return new Shift(
                root.origin(),
                sinceOpening(cut),
                rounded(rate, 8),
                null,
                staff.isEmpty() ? null : staff.get(staff.size() / 2),
                mean.isPresent() ? Double.valueOf(rounded(mean.getAsDouble(), 8)) : any.serviceMean(),
                any.patience(),
                any.rule());
    }

    private static Optional<Shift> periodAt(Fitted day, double clock) {
        double time = clock - day.opensAt();
        return day.shifts.stream()
                .filter(shift -> time > 0 && shift.until() > time)
                .findFirst();
    }

    private double rate(Fitted day, int cut, double time) {
        for (HistoryFit.Rate rate : fit.rates()) {
            if (rate.arrivalRate().isEmpty()
                    && rate.profile().equals(day.day.profile())
                    && rate.from() < time
                    && time < rate.until()) {
                unbounded.add(cut);
                return rate.lowest();
            }
        }
        BalkingQueue queue = day.day.queue();
        int period = 0;
        while (period + 1 < queue.periodCount() && queue.periodEnd(period) < time - day.opensAt()) {
            period++;
        }
        return queue.arrivalRate(period);
    }

    private double sinceOpening(int cut) {
        return rounded(cuts.get(cut) - cuts.get(0), 12);
    }

    private static double rounded(double value, int digits) {
        return Double.parseDouble(Numbers.significant(value, digits));
    }
}
