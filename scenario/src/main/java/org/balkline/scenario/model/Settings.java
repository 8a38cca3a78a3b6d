package org.balkline.scenario.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.periods.DemandTable;
import org.balkline.scenario.periods.Schedule;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Origin;
import org.balkline.scenario.yaml.Overrides;
import org.jspecify.annotations.Nullable;

/** What a scenario's keys mean, checked. Nothing changes after construction. */
public final class Settings {
    private static final int DEFAULT_MOMENTS = 2;
    private static final double DEFAULT_TOLERANCE = 1e-10;

    public final InputValue root;
    public final boolean forFit;
    public final Optional<Unit> unit;
    public final Optional<Integer> clockStart;
    public final ModelValues model;
    public final Optional<Integer> joined;
    public final int moments;
    public final double tolerance;
    public final double[] times;
    /** The periods that start before the horizon. */
    public final List<Shift> shifts;

    public final BalkingQueue queue;
    public final List<String> notes = new ArrayList<>();

    public Settings(InputValue root, Optional<DemandTable> table, Overrides overrides, boolean forFit) {
        this.root = root;
        this.forFit = forFit;
        var rules = new JoinRules();
        unit = root.get("time_unit").map(Unit::read);

        joined = root.get("joined").map(InputValue::count);
        moments = moments(root);
        tolerance = root.get("tolerance").map(InputValue::positive).orElse(DEFAULT_TOLERANCE);
        double horizon = root.get("horizon").map(InputValue::positive).orElse(Double.POSITIVE_INFINITY);
        Schedule schedule = table.map(rows -> rows.schedule(root, rules, forFit))
                .orElseGet(() -> new Schedule(Shift.inline(root, rules), null, List.of()));
        notes.addAll(schedule.notes());
        clockStart = clockStart(root, schedule.clockStart());
        shifts = upTo(horizon, schedule.shifts());
        model = ModelValues.read(root, rules, shifts);
        if (forFit) {
            checkCounts(horizon, overrides);
        }
        for (int period = 0; period < shifts.size(); period++) {
            checkComplete(period);
        }
        queue = build(schedule.shifts());
        times = root.get("times")
                .map(field -> OutputTimes.read(field, queue.horizon()))
                .orElseGet(() -> OutputTimes.even(queue.horizon()));
        checkHasEffect("arrival_rate", overrides, Shift::arrivalRate);
        checkHasEffect("servers", overrides, Shift::servers);
        checkHasEffect("service.mean", overrides, Shift::serviceMean);
        checkHasEffect("join_probability", overrides, Shift::rule);
        if (horizon < lastEnd(schedule.shifts())) {
            notes.add("The horizon " + Numbers.exact(horizon) + " cuts off periods that run to "
                    + Numbers.exact(lastEnd(schedule.shifts())) + ".");
        }
    }

    /** Blames the place where the parameter was written, or else the file. */
    public BadInput explain(InvalidInputException e) {
        return model.explain(e, shifts);
    }

    /** J, which can be known before the rest is checked. */
    public static int moments(InputValue root) {
        return root.get("moments").map(InputValue::count).orElse(DEFAULT_MOMENTS);
    }

    public static Optional<Integer> clockStart(InputValue root, @Nullable Integer ofTable) {
        Optional<InputValue> given = root.get("clock_start");
        if (given.isEmpty()) {
            return Optional.ofNullable(ofTable);
        }
        InputValue field = given.get();
        String what = "a clock time such as \"08:00\"";
        int second = Stamp.parse(field.text(what), true)
                .filter(stamp -> stamp.kind() == Stamp.Kind.CLOCK)
                .orElseThrow(() -> field.expected(what))
                .wallClock();
        if (root.get("time_unit").isEmpty()) {
            throw field.bad("needs a time_unit, such as minute");
        }
        if (ofTable != null && ofTable != second) {
            throw field.expected("the table's first start, " + Stamp.clock(ofTable));
        }
        return Optional.of(second);
    }

    private static List<Shift> upTo(double horizon, List<Shift> all) {
        int count = 0;
        while (count < all.size() && (count == 0 || all.get(count - 1).until() < horizon)) {
            count++;
        }
        return all.subList(0, count);
    }

    private static double lastEnd(List<Shift> periods) {
        return periods.isEmpty() ? 0 : periods.get(periods.size() - 1).until();
    }

    private boolean byEveryPeriod(Predicate<Shift> sets) {
        return !shifts.isEmpty() && shifts.stream().allMatch(sets);
    }

    private void checkCounts(double horizon, Overrides overrides) {
        if (shifts.isEmpty()) {
            throw root.origin().bad("periods", "is missing; fit needs periods, each with the mean number who joined");
        }
        if (horizon < lastEnd(shifts)) {
            throw root.require("horizon")
                    .bad(Numbers.exact(horizon) + " falls inside the period until " + Numbers.exact(lastEnd(shifts))
                            + ", whose count is for the whole period");
        }
        if (overrides.sets("arrival_rate")) {
            throw root.require("arrival_rate").bad("has no effect, because fit infers the rates");
        }
    }

    private void checkComplete(int period) {
        Shift shift = shifts.get(period);
        Origin origin = shift.origin();
        if (forFit && shift.joined() == null) {
            throw origin.bad("joined", "is missing; fit needs the mean number who joined in every period")
                    .inPeriod(period);
        }
        if (!forFit && shift.arrivalRate() == null) {
            if (shift.joined() != null) {
                throw origin.bad(
                                "joined",
                                "by period is for balkline fit, which turns such counts into arrival rates; run that first")
                        .inPeriod(period);
            }
            if (root.get("arrival_rate").isEmpty()) {
                throw origin.bad("arrival_rate", "is missing, here and at the top level")
                        .inPeriod(period);
            }
        }
    }

    private BalkingQueue build(List<Shift> all) {
        try {
            BalkingQueue.Builder builder = model.builder(all);
            root.get("horizon").map(InputValue::number).ifPresent(builder::horizon);
            root.get("arrival_rate")
                    .map(InputValue::number)
                    .or(() -> forFit ? Optional.of(0.0) : Optional.empty())
                    .ifPresent(builder::arrivalRate);
            return builder.build();
        } catch (InvalidInputException e) {
            throw explain(e);
        }
    }

    /** A sweep over a value that no period uses would give the same answer every time. */
    private void checkHasEffect(String key, Overrides overrides, Function<Shift, @Nullable Object> ofPeriod) {
        Optional<InputValue> field = root.find(key);
        if (field.isEmpty() || !byEveryPeriod(shift -> ofPeriod.apply(shift) != null)) {
            return;
        }
        String problem = "has no effect, because every period sets its own " + key.replace('.', '_');
        if (overrides.sets(key) || (key.equals("service.mean") && overrides.sets("service"))) {
            throw field.get().bad(problem);
        }
        notes.add("The top-level " + key + " " + problem + ".");
    }
}
