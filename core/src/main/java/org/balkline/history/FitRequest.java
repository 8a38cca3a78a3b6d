package org.balkline.history;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.balkline.BalkingQueue;
import org.balkline.Counted;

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
        DoubleFunction<String> clock) {
    FitRequest withQueues(UnaryOperator<BalkingQueue> change) {
        return new FitRequest(
                days.stream().map(day -> day.with(change.apply(day.queue()))).toList(),
                counted,
                ratesStated,
                demandCv,
                intervalCv,
                clock);
    }

    String span(double from, double until) {
        return "from " + clock.apply(from) + " to " + clock.apply(until);
    }

    String span(ObservedDay day, int interval) {
        return span(day.opensAt() + day.from(interval), day.opensAt() + day.until(interval));
    }
}
