package org.balkline.history;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Warning.Place;

/**
 * The days of a history, and what the user states about them.
 *
 * @param clock names a time of day in a warning
 */
public record FitRequest(
        List<ObservedDay> days,
        Counted counted,
        boolean ratesStated,
        OptionalDouble demandCv,
        OptionalDouble intervalCv,
        Uncertainty uncertainty,
        DoubleFunction<String> clock) {
    FitRequest withQueues(UnaryOperator<BalkingQueue> change) {
        return new FitRequest(
                days.stream().map(day -> day.with(change.apply(day.queue()))).toList(),
                counted,
                ratesStated,
                demandCv,
                intervalCv,
                uncertainty,
                clock);
    }

    String span(Place place) {
        return "from " + clock.apply(place.from()) + " to " + clock.apply(place.until());
    }

    /** A count with its time, as in "12 served from 08:00 to 09:00". */
    String describe(ObservedDay day, int interval) {
        return day.count(interval).orElse(0) + " " + counted + " " + span(day.place(interval));
    }
}
