package org.balkline.scenario.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.periods.DemandTable;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.periods.WrittenPeriods;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Durations;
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
    public final Optional<Double> waitTarget;
    public final int moments;
    public final double tolerance;
    public final double[] times;
    /** The periods that start before the horizon. */
    public final List<Shift> shifts;

    public final BalkingQueue queue;

    /** The queue with its {@code interval_cv}, even if there are no counts by interval. */
    public final BalkingQueue written;

    /** Whether some arrival rates are only the least that a fit allowed. */
    public final boolean isLowerBound;

    public final List<String> notes = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    /** What the keys ask for, but the results cannot have. */
    public final List<String> omissions = new ArrayList<>();

    final CountKeys counts;

    public Settings(InputValue root, Optional<DemandTable> table, Overrides overrides, boolean forFit) {
        this.root = root;
        this.forFit = forFit;
        var rules = new JoinRules();
        unit = root.get("time_unit").map(Unit::read);

        waitTarget = root.get("wait_target").map(this::waitTarget);
        moments = moments(root);
        tolerance = root.get("tolerance").map(InputValue::positive).orElse(DEFAULT_TOLERANCE);
        double horizon = root.get("horizon").map(InputValue::positive).orElse(Double.POSITIVE_INFINITY);
        WrittenPeriods schedule = table.map(rows -> rows.schedule(root, rules, forFit))
                .orElseGet(() -> new WrittenPeriods(Shift.inline(root, rules), null, List.of()));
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
        written = withArrivals(build(schedule.shifts()), overrides);
        // The library would take the whole day for one interval, and an hour's rush for a busy day.
        queue = root.get("counts").isPresent() ? written : written.withLevelCvs(written.demandCv(), 0);
        counts = CountKeys.read(root, queue, overrides.caller());
        if (queue.intervalCv() != written.intervalCv()) {
            omissions.add("interval_cv has no effect, because there are no counts by interval.");
        }
        if (waitTarget.isPresent() && !isUsualDay()) {
            omissions.add(
                    "The service level is not available given counts; remove the count to see that of a usual day.");
        }
        var unbounded = UnboundedDemand.read(root, queue.horizon());
        isLowerBound = !unbounded.isEmpty();
        unbounded
                .warning(time -> clockTime(time).orElse(Numbers.significant(time, 10)))
                .ifPresent(warnings::add);
        OfferedLoad.warning(queue, unit).filter(unused -> !forFit).ifPresent(warnings::add);
        times = root.get("times")
                .map(field -> OutputTimes.read(field, queue.horizon()))
                .orElseGet(() -> OutputTimes.even(queue.horizon()));
        checkHasEffect("arrival_rate", overrides, Shift::arrivalRate);
        checkHasEffect("servers", overrides, Shift::servers);
        checkHasEffect("service.mean", overrides, Shift::serviceMean);
        checkHasEffect("patience", overrides, Shift::patience);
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

    /** The time of day, if the scenario has a clock. */
    public Optional<String> clockTime(double time) {
        return clockStart.flatMap(start -> unit.map(known -> Stamp.clock(start + Math.round(time * known.seconds))));
    }

    /** What was counted. */
    public Observation observation() {
        return counts.observation();
    }

    /** Whether no count was taken, and the intervals of {@code counts} have no levels of demand of their own. */
    public boolean isUsualDay() {
        return counts.observation().isEmpty() && queue.intervalCv() == 0;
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
        int second = Stamp.parse(field.text(what))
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
        for (String key : List.of("arrival_rate", "arrivals")) {
            if (overrides.sets(key)) {
                throw root.require(key).bad("has no effect, because fit infers the rates");
            }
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
            if (root.get("arrival_rate").isEmpty() && !isSpreadEvenly()) {
                throw origin.bad("arrival_rate", "is missing, here and at the top level")
                        .inPeriod(period);
            }
        }
    }

    private BalkingQueue build(List<Shift> all) {
        try {
            BalkingQueue.Builder builder = model.builder(all);
            root.get("horizon")
                    .map(InputValue::number)
                    .or(() -> all.isEmpty() ? CountKeys.lastEnd(root) : Optional.empty())
                    .ifPresent(builder::horizon);
            root.get("arrival_rate")
                    .map(InputValue::number)
                    .or(() -> forFit ? Optional.of(0.0) : Optional.empty())
                    .or(() -> isSpreadEvenly() ? Optional.of(1.0) : Optional.empty())
                    .ifPresent(builder::arrivalRate);
            return builder.build();
        } catch (InvalidInputException e) {
            throw explain(e);
        }
    }

    /** Whether {@code arrivals} gives the demand, and no period's rate gives it a shape. */
    private boolean isSpreadEvenly() {
        return root.get("arrivals").isPresent() && shifts.stream().allMatch(shift -> shift.arrivalRate() == null);
    }

    /** Scales the rates, so that {@code arrivals} are expected by the horizon. */
    private BalkingQueue withArrivals(BalkingQueue shape, Overrides overrides) {
        Optional<InputValue> given = root.get("arrivals").filter(unused -> !forFit);
        if (given.isEmpty()) {
            return shape;
        }
        if (isSpreadEvenly()) {
            noteUnused("arrival_rate", "arrivals gives the demand", overrides);
        }
        double wanted = given.get().nonNegative();
        double total = OfferedLoad.arrivals(shape);
        if (total == 0 && wanted > 0) {
            throw given.get().bad("cannot be spread over a day whose arrival rates are all 0");
        }
        return given.get().origin().check(() -> OfferedLoad.scaled(shape, wanted == 0 ? 0 : wanted / total));
    }

    private double waitTarget(InputValue field) {
        return field.isNumber() ? field.nonNegative() : Durations.read(field, Optional.empty(), unit);
    }

    /** A sweep over a value that no period uses would give the same answer every time. */
    private void checkHasEffect(String key, Overrides overrides, Function<Shift, @Nullable Object> ofPeriod) {
        if (byEveryPeriod(shift -> ofPeriod.apply(shift) != null)) {
            noteUnused(key, "every period sets its own " + key.replace('.', '_'), overrides);
        }
    }

    private void noteUnused(String key, String reason, Overrides overrides) {
        root.find(key).ifPresent(field -> {
            String problem = "has no effect, because " + reason;
            if (overrides.sets(key) || (key.equals("service.mean") && overrides.sets("service"))) {
                throw field.bad(problem);
            }
            notes.add("The top-level " + key + " " + problem + ".");
        });
    }
}
