package org.balkline.plan.forecast;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.balkline.scenario.PlanSettings.Event;
import org.balkline.scenario.PlanSettings.Hours;
import org.balkline.scenario.input.BadInput;

/** The demand on dates to come. A subclass knows the usual day, and this class applies the events to it. */
public abstract class Forecast {
    final List<Event> events;

    Forecast(List<Event> events) {
        this.events = events;
    }

    /** A date with its usual hours, and with what the history says of its event. Nothing if it is usually closed. */
    abstract Optional<DayDemand> usual(LocalDate date);

    /** Whether {@link #usual} has learnt the demand at an event. */
    abstract boolean hasLearnt(Event event);

    /** Whether the history is long enough for a date. If not, {@link #on} says what it lacks. */
    public abstract boolean knows(LocalDate date);

    /** Sentences on what the forecast of some dates rests on. */
    public abstract List<String> notes(List<LocalDate> dates);

    /** Reasons to doubt the forecast of some dates. */
    public abstract List<String> warnings(List<LocalDate> dates);

    /** The demand on a date, or nothing if it is closed. */
    public final Optional<DayDemand> on(LocalDate date) {
        Optional<Event> listed = eventOn(date);
        if (listed.isEmpty()) {
            return usual(date);
        }
        Event event = listed.get();
        if (event.closed()) {
            return Optional.empty();
        }
        DayDemand day = usual(date)
                .orElseThrow(() ->
                        bad(date + " falls on a weekday that is usually closed, so nothing is known of its demand; mark"
                                + " it closed: true, or leave it out"));
        if (event.demand().isEmpty() && event.open().isEmpty() && !hasLearnt(event)) {
            throw bad(event.name() + " has no date in the history to learn its demand from; list one, or give a"
                    + " factor such as demand: 1.3");
        }
        double factor = event.demand().orElse(1.0);
        return Optional.of(event.open()
                .map(hours -> shortened(day, date, hours))
                .orElse(day)
                .withEach(spell -> spell.withRate(factor * spell.rate())));
    }

    final Optional<Event> eventOn(LocalDate date) {
        return events.stream().filter(event -> event.dates().contains(date)).findFirst();
    }

    private static DayDemand shortened(DayDemand day, LocalDate date, Hours hours) {
        if (hours.from() < day.opens()
                || hours.until() > day.closes()
                || !day.isOpenWithin(hours.from(), hours.until())) {
            throw bad(date + " is open " + ClockText.range(hours.from(), hours.until())
                    + ", but its demand is known only for the usual hours, "
                    + ClockText.range(day.opens(), day.closes()));
        }
        return day.within(hours.from(), hours.until());
    }

    private static BadInput bad(String problem) {
        return new BadInput("events: " + problem, "events");
    }
}
