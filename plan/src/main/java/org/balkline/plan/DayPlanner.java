package org.balkline.plan;

import java.time.LocalDate;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.Solver;
import org.balkline.plan.forecast.ClockText;
import org.balkline.plan.forecast.DayDemand;
import org.balkline.plan.forecast.Spell;
import org.balkline.plan.shifts.CheapestSearch;
import org.balkline.plan.shifts.CheapestSearch.Cheapest;
import org.balkline.plan.shifts.ModelledDay;
import org.balkline.plan.shifts.ProfitSearch;
import org.balkline.plan.shifts.ProfitSearch.Richest;
import org.balkline.plan.shifts.Promise;
import org.balkline.plan.shifts.Rota;
import org.balkline.plan.shifts.ShiftMenu;
import org.balkline.scenario.Money;
import org.balkline.scenario.PlanSettings;
import org.balkline.scenario.input.BadInput;

/**
 * Plans and measures single days, all under the same rules.
 *
 * @param money with no amounts if the scenario has none
 * @param forProfit whether the aim is the most profit, and not the fewest paid hours
 */
record DayPlanner(PlanSettings settings, Promise promise, Money money, boolean forProfit) {
    static final Money NO_MONEY = new Money(OptionalDouble.empty(), OptionalDouble.empty(), "");

    /** A day's shifts, and how far the solver's bound lies below them, in paid hours. */
    record Planned(Rota rota, double gapHours) {}

    /** The shifts that a date allows. This is quick, so a fault in the rules can be found before any long work. */
    ShiftMenu menu(LocalDate date, DayDemand demand) {
        try {
            return new ShiftMenu(demand, settings.shifts());
        } catch (BadInput e) {
            throw on(date, e, e.key().orElseThrow());
        }
    }

    Planned plan(LocalDate date, ShiftMenu menu, Solver solver) {
        DoubleConsumer progress = solver.progress();
        double split = forProfit ? 0.1 : 1;
        try {
            Cheapest cheapest = CheapestSearch.run(
                    menu, ModelledDay.of(menu.day, promise, solver), done -> progress.accept(split * done));
            if (!forProfit) {
                return new Planned(
                        cheapest.rota(), (cheapest.rota().paidSeconds() - cheapest.leastPaidSeconds()) / 3600);
            }
            double customerSeconds = 3600
                    * money.perCustomer().orElseThrow()
                    / money.perServerHour().orElseThrow();
            Richest richest = ProfitSearch.run(
                    cheapest.rota(), customerSeconds, done -> progress.accept(split + (1 - split) * done));
            return new Planned(richest.rota(), richest.gapSeconds() / 3600);
        } catch (BadInput e) {
            throw on(date, e, e.key().orElseThrow());
        } catch (InvalidInputException e) {
            throw on(date, e, e.parameter());
        }
    }

    Takings takings(Rota rota) {
        return takings(rota.outcome, (double) rota.paidSeconds());
    }

    /** What a rota gives on another day with the same periods. */
    Takings takings(Rota rota, DayDemand other, Solver solver) {
        int[] servers = IntStream.range(0, rota.menu.periods())
                .map(rota.outcome::servers)
                .toArray();
        return takings(ModelledDay.of(other, promise, solver).with(servers), (double) rota.paidSeconds());
    }

    /** Whether a day's own staff can be paid, which a server for everyone cannot. */
    static boolean hasFiniteStaff(DayDemand day) {
        return day.spells().stream().allMatch(spell -> spell.servers() != BalkingQueue.UNLIMITED_SERVERS);
    }

    /** What a day's own staff give. They are paid for their time at the line and for shrinkage, but have no shifts. */
    Takings ofOwnStaff(ModelledDay day) {
        double seconds = day.demand.spells().stream()
                .filter(Spell::isOpen)
                .mapToDouble(spell -> (double) spell.servers() * spell.seconds())
                .sum();
        int[] servers = day.demand.spells().stream().mapToInt(Spell::servers).toArray();
        return takings(day.with(servers), seconds / (1 - promise.shrinkage()));
    }

    private Takings takings(ModelledDay day, double paidSeconds) {
        return Takings.of(day, settings.waitTarget().isPresent(), paidSeconds);
    }

    private static BadInput on(LocalDate date, RuntimeException fault, String key) {
        return new BadInput(fault.getMessage() + " (" + ClockText.weekday(date) + " " + date + ")", key);
    }
}
