package org.balkline.plan;

import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.balkline.InvalidInputException;
import org.balkline.Solver;
import org.balkline.Staffing;
import org.balkline.plan.shifts.Promise;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.Money;
import org.balkline.scenario.PlanSettings;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;

/**
 * Forecasts the demand on days to come, and plans their shifts. With a target, it looks for the fewest paid hours that
 * meet it in every period. With {@code money} and no target, it looks for the most profit.
 *
 * <p>Immutable: each {@code with} method returns a changed copy. Every fault in the input is a {@link BadInput}.
 */
public final class ShiftPlanner {
    private static final int MOST_DAYS = 366;

    private record Targets(OptionalDouble maxLost, OptionalDouble serviceLevel, int minServers, int maxServers) {}

    private final ScenarioSource source;
    private final Targets targets;
    private final Optional<LocalDate> from;
    private final int days;

    private ShiftPlanner(ScenarioSource source, Targets targets, Optional<LocalDate> from, int days) {
        this.source = source;
        this.targets = targets;
        this.from = from;
        this.days = days;
    }

    /**
     * {@return a planner for the seven days after the history, with no target and at least one server}
     *
     * @param source a scenario with a {@code history} of one site, or one day's scenario such as a saved fit
     */
    public static ShiftPlanner of(ScenarioSource source) {
        var none = new Targets(OptionalDouble.empty(), OptionalDouble.empty(), 1, Integer.MAX_VALUE);
        return new ShiftPlanner(Objects.requireNonNull(source), none, Optional.empty(), 7);
    }

    /**
     * {@return a copy that starts on a date} Records from that date on are not used.
     *
     * @param date the first day of the plan
     */
    public ShiftPlanner withFrom(LocalDate date) {
        return new ShiftPlanner(source, targets, Optional.of(date), days);
    }

    /**
     * {@return a copy that plans this many dates, closed ones included}
     *
     * @param count from 1 to 366
     */
    public ShiftPlanner withDays(int count) {
        if (count < 1 || count > MOST_DAYS) {
            throw new BadInput("days: must be from 1 to " + MOST_DAYS + ", but is " + count, "days");
        }
        return new ShiftPlanner(source, targets, from, count);
    }

    /**
     * {@return a copy with a target on losses}
     *
     * @param share as for {@link Staffing#withMaxLost}
     */
    public ShiftPlanner withMaxLost(double share) {
        check(() -> Staffing.create().withMaxLost(share));
        return with(
                new Targets(OptionalDouble.of(share), targets.serviceLevel, targets.minServers, targets.maxServers));
    }

    /**
     * {@return a copy with a target on the service level, which needs the scenario's {@code wait_target}}
     *
     * @param share as for {@link Staffing#withServiceLevel}
     */
    public ShiftPlanner withServiceLevel(double share) {
        check(() -> Staffing.create().withServiceLevel(share, 0));
        return with(new Targets(targets.maxLost, OptionalDouble.of(share), targets.minServers, targets.maxServers));
    }

    /**
     * {@return a copy that keeps at least this many servers at the line while the doors are open}
     *
     * @param servers 0 or more
     */
    public ShiftPlanner withMinServers(int servers) {
        check(() -> Staffing.create().withMinServers(servers));
        return with(new Targets(targets.maxLost, targets.serviceLevel, servers, targets.maxServers));
    }

    /**
     * {@return a copy that never has more than this many servers at the line}
     *
     * @param servers 1 or more
     */
    public ShiftPlanner withMaxServers(int servers) {
        check(() -> Staffing.create().withMaxServers(servers));
        return with(new Targets(targets.maxLost, targets.serviceLevel, targets.minServers, servers));
    }

    /**
     * {@return the plan} It needs a target, or both amounts of {@code money}.
     *
     * @param solver gives the threads and the back end, and hears of the progress
     */
    public ShiftPlan plan(Solver solver) {
        PlanSettings settings = PlanSettings.read(source);
        DayPlanner planner = dayPlanner(settings)
                .orElseThrow(() -> new BadInput(
                        "max_lost: is missing; a plan needs a target on losses or on the service level, or else money: {per_customer: ..., per_server_hour: ...} for the most profit",
                        "max_lost"));
        Outlook outlook = HistoryScenario.isIn(source)
                ? Outlook.fitted(HistoryScenario.read(source), settings, from, Stage.of(solver, 0, 0.4))
                : Outlook.stated(source, settings, from);
        double start = HistoryScenario.isIn(source) ? 0.4 : 0;
        return new ShiftPlan(outlook, days, planner, Stage.of(solver, start, 1));
    }

    /**
     * {@return a row for each of the history's last weeks, forecast and planned from the days before it alone} Without a
     * target or {@code money}, it scores only the forecast. The dates of this planner do not apply.
     *
     * @param weeks 1 or more
     * @param solver as for {@link #plan}
     */
    public ResultTable backtest(int weeks, Solver solver) {
        if (weeks < 1) {
            throw new BadInput("backtest: must be at least 1 week, but is " + weeks, "backtest");
        }
        PlanSettings settings = PlanSettings.read(source);
        Optional<DayPlanner> planner = dayPlanner(settings);
        return new Backtest(HistoryScenario.read(source), settings, planner).run(weeks, solver);
    }

    /** Nothing if there is nothing to plan for. */
    private Optional<DayPlanner> dayPlanner(PlanSettings settings) {
        if (targets.minServers > targets.maxServers) {
            throw new BadInput(
                    "max_servers: must be at least the minimum, " + targets.minServers + ", but is "
                            + targets.maxServers,
                    "max_servers");
        }
        if (targets.serviceLevel.isPresent() && settings.waitTarget().isEmpty()) {
            throw new BadInput(
                    "wait_target: is missing; a service level needs the time within which customers should reach a server",
                    "wait_target");
        }
        var promise = new Promise(
                targets.maxLost.orElse(Double.POSITIVE_INFINITY),
                targets.serviceLevel.orElse(0),
                settings.waitTarget().orElse(0.0),
                settings.maxOccupancy().orElse(Double.POSITIVE_INFINITY),
                targets.minServers,
                targets.maxServers,
                settings.shrinkage());
        Money money = Money.of(source).orElse(DayPlanner.NO_MONEY);
        boolean targeted = targets.maxLost.isPresent() || targets.serviceLevel.isPresent();
        boolean forProfit = !targeted
                && money.perCustomer().isPresent()
                && money.perServerHour().isPresent();
        if (forProfit && money.perServerHour().getAsDouble() == 0) {
            throw new BadInput(
                    "money.per_server_hour: must be above 0 for the most profit, or no staff would be too many",
                    "money.per_server_hour");
        }
        return targeted || forProfit || settings.maxOccupancy().isPresent()
                ? Optional.of(new DayPlanner(settings, promise, money, forProfit))
                : Optional.empty();
    }

    private ShiftPlanner with(Targets other) {
        return new ShiftPlanner(source, other, from, days);
    }

    /** The targets are those of {@link Staffing}, and so are their ranges. */
    private static void check(Supplier<Staffing> setting) {
        try {
            Objects.requireNonNull(setting.get());
        } catch (InvalidInputException e) {
            throw new BadInput(String.valueOf(e.getMessage()), e.parameter());
        }
    }
}
