package org.balkline.plan.forecast;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.scenario.PlanSettings;
import org.balkline.scenario.PlanSettings.Event;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.time.Stamp;

/** Every date is the one day that a scenario states, as a saved fit does. */
public final class StatedForecast extends Forecast {
    private final DayDemand day;

    public StatedForecast(Scenario scenario, PlanSettings settings) {
        super(settings.events());
        int opens = LocalTime.parse(scenario.clockTime(0)
                        .orElseThrow(() -> new BadInput(
                                "clock_start: is missing; shifts need the time at which the day starts, such as 08:00",
                                "clock_start")))
                .toSecondOfDay();
        BalkingQueue queue = scenario.queue();
        int unit = settings.secondsInUnit();
        if (Math.round(queue.horizon() * unit) > Stamp.DAY || queue.horizon() * unit < 60) {
            throw new BadInput(
                    "horizon: a plan needs a scenario of one day, from a minute to 24 hours long", "horizon");
        }
        if (IntStream.range(0, queue.periodCount()).allMatch(period -> queue.arrivalRate(period) == 0)) {
            throw new BadInput("arrival_rate: is 0 all day, so there is nothing to plan for", "arrival_rate");
        }
        DayDemand whole = DayDemand.of(queue, opens, unit, second -> queue.periodAt((second - opens + 0.5) / unit));
        day = whole.within(whole.opens(), whole.closes());
    }

    @Override
    Optional<DayDemand> usual(LocalDate date) {
        return Optional.of(day);
    }

    @Override
    public boolean knows(LocalDate date) {
        return true;
    }

    @Override
    boolean hasLearnt(Event event) {
        return false;
    }

    @Override
    public List<String> notes(List<LocalDate> dates) {
        return List.of("The scenario has no history, so every date has the demand of its one day. There is no trend,"
                + " and the ranges take its rates as known.");
    }

    @Override
    public List<String> warnings(List<LocalDate> dates) {
        return List.of();
    }
}
