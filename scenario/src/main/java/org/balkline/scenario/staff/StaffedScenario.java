package org.balkline.scenario.staff;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.InvalidInputException;
import org.balkline.ServiceLevel;
import org.balkline.Solver;
import org.balkline.StaffPlan;
import org.balkline.Staffing;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Unit;
import org.jspecify.annotations.Nullable;

/** A scenario with the staff that {@link Staffing} planned for it. Immutable. */
public final class StaffedScenario {
    /** The inputs that are not written in a scenario. */
    private static final Set<String> TARGET_KEYS = Set.of("max_lost", "service_level", "min_servers", "max_servers");

    private final Scenario scenario;
    private final StaffTargets targets;
    private final StaffPlan plan;
    private final DayByPeriod day;
    private final List<String> notes = new ArrayList<>();
    private final Scenario given;

    private StaffedScenario(Scenario given, StaffTargets targets, StaffPlan plan, Solver base) {
        this.targets = targets;
        this.plan = plan;
        this.given = given;
        BalkingQueue queue = plan.queue();
        scenario = given.withServers(
                IntStream.range(0, queue.periodCount()).map(queue::servers).toArray());
        boolean lacksLevels =
                given.waitTarget().isPresent() && targets.serviceLevel().isEmpty();
        day = lacksLevels
                ? given.explained(() -> DayByPeriod.of(
                        given.configure(base.withProgress(done -> {})),
                        queue,
                        ServiceLevel.within(given.waitTarget().orElseThrow())))
                : plan.byPeriod();
        if (!given.observation().isEmpty()) {
            notes.add("The count is left out: the plan is for a day to come, with the scenario's arrival rates.");
        }
        if (queue.intervalCv() > 0) {
            notes.add("The targets hold over interval_cv, with a level of demand for each period. solve leaves that out"
                    + " where there are no counts, and so shows a calmer day.");
        }
    }

    /**
     * Plans the staff for a day to come, so without the scenario's counts. A {@link BadInput} whose key is
     * {@code max_lost}, {@code service_level}, {@code min_servers} or {@code max_servers} is about the targets.
     */
    public static StaffedScenario plan(Scenario scenario, StaffTargets targets, Solver base) {
        BalkingQueue queue = scenario.queueToPlan();
        StaffPlan plan;
        try {
            plan = staffing(scenario, targets).plan(scenario.configure(base), queue);
        } catch (InvalidInputException e) {
            throw TARGET_KEYS.contains(e.parameter()) ? aboutTargets(scenario, e) : scenario.explain(e);
        }
        return new StaffedScenario(scenario, targets, plan, base);
    }

    private static Staffing staffing(Scenario scenario, StaffTargets targets) {
        Staffing staffing = Staffing.create()
                .withMinServers(targets.minServers())
                .withMaxServers(targets.maxServers().orElse(BalkingQueue.UNLIMITED_SERVERS));
        if (targets.maxLost().isPresent()) {
            staffing = staffing.withMaxLost(targets.maxLost().getAsDouble());
        }
        if (targets.serviceLevel().isEmpty()) {
            return staffing;
        }
        double waitTarget = scenario.waitTarget()
                .orElseThrow(() -> new InvalidInputException(
                        "wait_target",
                        "is missing; a service level needs the time within which customers should reach a server"));
        return staffing.withServiceLevel(targets.serviceLevel().getAsDouble(), waitTarget);
    }

    private static BadInput aboutTargets(Scenario scenario, InvalidInputException e) {
        String message = String.valueOf(e.getMessage());
        if (e.period().isEmpty()) {
            return new BadInput(message, e.parameter());
        }
        int period = e.period().getAsInt();
        double end = scenario.queue().periodEnd(period);
        String until = scenario.clockTime(end).orElse(Numbers.significant(end, 10));
        return new BadInput(message + " (period " + (period + 1) + " ends at " + until + ")", e.parameter())
                .inPeriod(period);
    }

    /** The scenario with {@code servers} in each period, and without counts. */
    public Scenario scenario() {
        return scenario;
    }

    /**
     * The table of {@link ByPeriod}, with {@code erlang_servers}: the staff that a steady-state formula would choose.
     * The summary also has {@code server_time}, and {@code erlang_server_time} if every period has such staff.
     */
    public ResultTable table() {
        ResultTable periods = ByPeriod.table(scenario, day);
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (List<@Nullable Object> row : periods.rows()) {
            OptionalInt erlang = plan.erlangServers(rows.size());
            List<@Nullable Object> cells = new ArrayList<>(row);
            cells.add(erlang.isPresent() ? erlang.getAsInt() : null);
            rows.add(cells);
        }
        Map<String, Object> summary = new LinkedHashMap<>(periods.summary());
        summary.put("server_time", plan.serverTime());
        erlangTime().ifPresent(time -> summary.put("erlang_server_time", time));
        summary.put("notes", List.copyOf(notes));
        return new ResultTable(
                Stream.concat(periods.columns().stream(), Stream.of(ResultColumn.integer("erlang_servers")))
                        .toList(),
                rows,
                summary,
                warnings());
    }

    /** The scenario as YAML, after comments that say what the plan promises. */
    public String yaml() {
        List<String> lines = new ArrayList<>();
        lines.add("Staff planned by balkline staff, so that in every period");
        targets.maxLost().ifPresent(share -> lines.add("  at most " + percent(share) + " are lost"));
        targets.serviceLevel()
                .ifPresent(share -> lines.add("  at least " + percent(share) + " reach a server within "
                        + duration(scenario.waitTarget().orElseThrow())));
        lines.add(
                given.isLowerBound()
                        ? "if demand is no higher than its lower bound. That is no promise: at least these staff are needed."
                        : "No period can spare a server. That is the promise; the plan is not a proven optimum.");
        String erlang = erlangTime().stream()
                .mapToObj(time -> " Steady-state Erlang staff would take " + serverTime(time) + ".")
                .findFirst()
                .orElse("");
        lines.add("It takes " + serverTime(plan.serverTime()) + "." + erlang);
        warnings().forEach(warning -> lines.add("Warning: " + warning));
        lines.addAll(notes);
        lines.addAll(given.notes());
        return lines.stream().map(line -> "# " + BadInput.oneLine(line) + "\n").collect(Collectors.joining())
                + scenario.yaml();
    }

    /** Sentences on how the plan takes the scenario. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Reasons to doubt the plan. */
    public List<String> warnings() {
        // A load far above the staff that the user has today points to a wrong unit. One server is only the default.
        boolean hasStaff = IntStream.range(0, given.queue().periodCount())
                .anyMatch(period -> given.queue().servers(period) > 1);
        return Stream.of((hasStaff ? given : scenario).warnings().stream(), plan.warnings().stream())
                .flatMap(each -> each)
                .toList();
    }

    private OptionalDouble erlangTime() {
        BalkingQueue queue = plan.queue();
        double time = 0;
        for (int period = 0; period < queue.periodCount(); period++) {
            if (plan.erlangServers(period).isEmpty()) {
                return OptionalDouble.empty();
            }
            double start = period == 0 ? 0 : queue.periodEnd(period - 1);
            time += plan.erlangServers(period).getAsInt() * (queue.periodEnd(period) - start);
        }
        return OptionalDouble.of(time);
    }

    private String serverTime(double time) {
        return scenario.timeUnit()
                .flatMap(Unit::named)
                .map(unit -> Numbers.significant(time * unit.seconds / Unit.HOUR.seconds, 6) + " server-hours")
                .orElse(Numbers.significant(time, 6) + " units of server time");
    }

    private String duration(double time) {
        return Numbers.significant(time, 4)
                + scenario.timeUnit()
                        .map(unit -> " " + unit + (time == 1 ? "" : "s"))
                        .orElse("");
    }

    private static String percent(double share) {
        return Numbers.significant(100 * share, 6) + "%";
    }
}
