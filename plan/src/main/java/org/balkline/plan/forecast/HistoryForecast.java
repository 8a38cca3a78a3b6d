package org.balkline.plan.forecast;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.balkline.HistoryFit;
import org.balkline.plan.forecast.DayShape.Ordinate;
import org.balkline.plan.forecast.LevelFilter.Reading;
import org.balkline.plan.forecast.LevelTrend.Level;
import org.balkline.plan.forecast.PastDemand.Count;
import org.balkline.plan.forecast.PastDemand.Slot;
import org.balkline.scenario.PlanSettings;
import org.balkline.scenario.PlanSettings.Event;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;

/** The demand on dates after a history: the weekday's usual hours and shape, times the level that the trend expects. */
public final class HistoryForecast extends Forecast {
    /** The last days of a weekday, which give its opening hours, its service and the staff that it has had. */
    private static final int RECENT = 5;
    /** A weekday must have been seen this often, or its effect and the day's noise could not be told apart. */
    private static final int FEWEST = 2;

    private static final int FEW_WEEKS = 4;
    private static final int FAR_WEEKS = 8;
    private static final int FARTHEST_DAYS = 400;

    private final List<PastDemand> ordinary;
    private final List<LocalDate> recorded;
    private final LocalDate last;
    /** The events whose demand is not stated, and that have a date in the history. */
    private final List<Event> learnt;

    private final DayShape shape;
    private final LevelTrend trend;
    /** The standard deviation of the number lost in the whole history, over all who came. All days share this error. */
    private final double lossError;

    public HistoryForecast(HistoryFit fit, PlanSettings settings) {
        super(settings.events());
        List<PastDemand> days = FitReading.of(fit, settings.secondsInUnit());
        recorded = days.stream().map(PastDemand::date).toList();
        ordinary = days.stream().filter(day -> eventOn(day.date()).isEmpty()).toList();
        if (ordinary.size() < FEWEST) {
            throw tooShort(Remarks.count(ordinary.size(), "ordinary day"));
        }
        last = recorded.get(recorded.size() - 1);
        learnt = events.stream()
                .filter(event ->
                        event.demand().isEmpty() && !event.closed() && !Collections.disjoint(event.dates(), recorded))
                .toList();
        shape = new DayShape(ordinary, fit.intervalCv());
        trend = new LevelTrend(days.stream().flatMap(this::reading).toList(), learnt.size(), settings.demandCv());
        lossError = fit.total().map(HistoryFit.Loss::standardDeviation).orElse(0.0)
                / days.stream().mapToDouble(PastDemand::arrived).sum();
    }

    /** A day's level against its weekday's shape. A day of an event with a stated demand says nothing of the others. */
    private Stream<Reading> reading(PastDemand day) {
        double arrived = 0;
        double expected = 0;
        double squares = 0;
        for (Count count : day.counts()) {
            if (shape.knows(count.slot())) {
                double mean = count.openSeconds()
                        * shape.at(day.date().getDayOfWeek(), count.slot()).perSecond();
                arrived += count.arrived();
                expected += mean;
                squares += mean * mean;
            }
        }
        int event = eventNumber(day.date());
        if (arrived == 0
                || (event == LevelFilter.NO_EVENT && eventOn(day.date()).isPresent())) {
            return Stream.empty();
        }
        double ofIntervals = Math.pow(shape.intervalCv / expected, 2) * squares;
        // Noise lowers the mean of a logarithm by half its variance.
        double logLevel = Math.log((arrived + 0.5) / expected) + ofIntervals / 2;
        return Stream.of(new Reading(day.date(), event, logLevel, 1 / (arrived + 0.5) + ofIntervals));
    }

    private int eventNumber(LocalDate date) {
        return eventOn(date).filter(learnt::contains).map(learnt::indexOf).orElse(LevelFilter.NO_EVENT);
    }

    @Override
    boolean hasLearnt(Event event) {
        return learnt.contains(event);
    }

    @Override
    Optional<DayDemand> usual(LocalDate date) {
        if (ChronoUnit.DAYS.between(last, date) > FARTHEST_DAYS) {
            throw new BadInput(
                    "from: " + date + " is more than " + FARTHEST_DAYS + " days after the history, which ends on "
                            + last,
                    "from");
        }
        if (isUsuallyClosed(date)) {
            return Optional.empty();
        }
        List<PastDemand> recent = recent(date);
        if (recent.size() < FEWEST) {
            throw tooShort(Remarks.count(recent.size(), "ordinary " + ClockText.weekday(date)));
        }
        DayDemand day = withUsualStaff(typical(recent), recent);
        Level level = trend.on(date, eventNumber(date));
        return Optional.of(withDemand(day, date, level));
    }

    @Override
    public boolean knows(LocalDate date) {
        return recent(date).size() >= FEWEST;
    }

    /** The last ordinary days of a date's weekday, the latest first. */
    private List<PastDemand> recent(LocalDate date) {
        return ordinary.stream()
                .filter(day -> day.date().getDayOfWeek() == date.getDayOfWeek())
                .sorted(Comparator.comparing(PastDemand::date).reversed())
                .limit(RECENT)
                .toList();
    }

    /** Whether most of the weekday's last ordinary dates have no record. Weeks with none at all are passed over. */
    private boolean isUsuallyClosed(LocalDate date) {
        List<LocalDate> lately = Stream.iterate(last, day -> !day.isBefore(recorded.get(0)), day -> day.minusDays(1))
                .filter(day -> day.getDayOfWeek() == date.getDayOfWeek()
                        && eventOn(day).isEmpty()
                        && recorded.stream().anyMatch(other -> Math.abs(ChronoUnit.DAYS.between(day, other)) <= 3))
                .limit(RECENT)
                .toList();
        long open = lately.stream().filter(recorded::contains).count();
        boolean seen = recorded.stream().anyMatch(day -> day.getDayOfWeek() == date.getDayOfWeek());
        return !seen || 2 * open < lately.size();
    }

    /** The latest of the days that have the commonest opening hours. */
    private static DayDemand typical(List<PastDemand> latestFirst) {
        List<List<Slot>> hours =
                latestFirst.stream().map(day -> openSlots(day.demand())).toList();
        List<Slot> commonest =
                Collections.max(hours, Comparator.comparingInt(own -> Collections.frequency(hours, own)));
        return latestFirst.get(hours.indexOf(commonest)).demand();
    }

    /** The open spells, joined where they meet. */
    private static List<Slot> openSlots(DayDemand day) {
        List<Slot> slots = new ArrayList<>();
        for (Spell spell : day.spells()) {
            if (spell.isOpen()) {
                boolean goesOn = !slots.isEmpty() && slots.get(slots.size() - 1).until() == spell.from();
                slots.add(new Slot(goesOn ? slots.remove(slots.size() - 1).from() : spell.from(), spell.until()));
            }
        }
        return slots;
    }

    /** Each spell gets the median staff and the mean service time of the days that were open then. */
    private static DayDemand withUsualStaff(DayDemand day, List<PastDemand> recent) {
        return day.withEach(spell -> {
            List<Spell> then = recent.stream()
                    .map(other -> other.demand().at(spell.from()))
                    .filter(other -> other.isOpen() && other.from() <= spell.from() && spell.from() < other.until())
                    .sorted(Comparator.comparingInt(Spell::servers))
                    .toList();
            if (then.isEmpty()) {
                return spell;
            }
            double[] means = then.stream().mapToDouble(Spell::serviceMean).toArray();
            // Equal means must stay equal to the bit, so that their spells share a chain.
            double mean =
                    means[0] + Arrays.stream(means).map(each -> each - means[0]).sum() / means.length;
            return spell.withStaff(then.get(then.size() / 2).servers(), mean);
        });
    }

    /** The day with the forecast's rates. Within an interval they keep the shape that they have. */
    private DayDemand withDemand(DayDemand day, LocalDate date, Level level) {
        Map<Integer, List<Spell>> intervals = new TreeMap<>();
        day.spells()
                .forEach(spell -> intervals
                        .computeIfAbsent(spell.interval(), number -> new ArrayList<>())
                        .add(spell));
        Map<Integer, Double> factors = new HashMap<>();
        double arrivals = 0;
        double doubt = 0;
        for (List<Spell> spells : intervals.values()) {
            var slot =
                    new Slot(spells.get(0).from(), spells.get(spells.size() - 1).until());
            int open = spells.stream()
                    .filter(Spell::isOpen)
                    .mapToInt(Spell::seconds)
                    .sum();
            double before = spells.stream().mapToDouble(day::arrivals).sum();
            double mean = 0;
            if (open > 0 && !shape.knows(slot)) {
                throw new BadInput(
                        "history: no ordinary day has a count for " + ClockText.range(slot.from(), slot.until())
                                + ", so its demand is unknown",
                        "history");
            } else if (open > 0) {
                Ordinate ordinate = shape.at(date.getDayOfWeek(), slot);
                mean = level.mean() * ordinate.perSecond() * open;
                arrivals += mean;
                doubt += mean * ordinate.variance();
            }
            factors.put(spells.get(0).interval(), open > 0 ? mean / before : 0);
        }
        // With one interval a day, the error of the shape is that of the level, which has it already.
        double ofShape = doubt / arrivals * (1 - 1.0 / intervals.size());
        return day.withEach(
                        spell -> spell.withRate(spell.rate() * Objects.requireNonNull(factors.get(spell.interval()))))
                .withCvs(Math.hypot(level.cv(), lossError), Math.sqrt(shape.intervalCv * shape.intervalCv + ofShape))
                .within(day.opens(), day.closes());
    }

    @Override
    public List<String> notes(List<LocalDate> dates) {
        List<String> notes = new ArrayList<>();
        double growth = trend.clearGrowth();
        notes.add(
                "The forecast rests on " + Remarks.count(recorded.size(), "day") + ", from " + recorded.get(0) + " to "
                        + last + ". "
                        + (Math.abs(growth) < 0.001
                                ? "It finds no clear trend."
                                : "Demand is " + (growth > 0 ? "growing" : "falling") + " by about "
                                        + Numbers.fixed(100 * Math.abs(growth), 1) + "% a week."));
        List<String> closed = dates.stream()
                .filter(date -> eventOn(date).isEmpty() && isUsuallyClosed(date))
                .map(ClockText::weekday)
                .distinct()
                .toList();
        if (!closed.isEmpty()) {
            notes.add("Taken as closed, since most of them lately have no record: " + String.join(", ", closed) + ".");
        }
        for (LocalDate date : dates) {
            if (eventNumber(date) != LevelFilter.NO_EVENT) {
                double factor = trend.on(date, eventNumber(date)).mean()
                        / trend.on(date, LevelFilter.NO_EVENT).mean();
                notes.add(date + " (" + eventOn(date).orElseThrow().name() + ") has " + Numbers.fixed(factor, 2)
                        + " times the usual demand, to judge by its past dates.");
            }
        }
        if (!trend.unusual().isEmpty()) {
            notes.add("Far from the usual demand: " + Remarks.listed(trend.unusual())
                    + ". If you know why, list them under events, which narrows the ranges.");
        }
        return notes;
    }

    @Override
    public List<String> warnings(List<LocalDate> dates) {
        List<String> warnings = new ArrayList<>();
        long weeks = ChronoUnit.DAYS.between(recorded.get(0), last) / 7 + 1;
        if (weeks < FEW_WEEKS) {
            warnings.add("the history has only " + weeks + " weeks, so the ranges are wide and the plan is cautious");
        }
        long ahead = ChronoUnit.WEEKS.between(last, dates.get(dates.size() - 1));
        if (ahead >= FAR_WEEKS) {
            warnings.add("the plan runs " + ahead + " weeks past the history, and the forecast knows no seasons");
        }
        return warnings;
    }

    private static BadInput tooShort(String has) {
        return new BadInput(
                "history: is too short for a forecast: it has " + has + ", but needs " + FEWEST
                        + " of each weekday that is planned; add records, or plan from the scenario that an estimate saves",
                "history");
    }
}
