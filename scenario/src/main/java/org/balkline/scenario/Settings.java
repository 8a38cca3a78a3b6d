package org.balkline.scenario;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.periods.DemandTable;
import org.balkline.scenario.periods.Schedule;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.rule.JoinRules.Rule;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Origin;
import org.balkline.scenario.yaml.Overrides;
import org.jspecify.annotations.Nullable;

/** What a scenario's keys mean, checked. Nothing changes after construction. */
final class Settings {
    private static final int DEFAULT_MOMENTS = 2;
    private static final double DEFAULT_TOLERANCE = 1e-10;
    /** How the library's messages point at a period. */
    private static final Pattern PERIOD_NUMBER = Pattern.compile("\\bperiod ([1-9]\\d{0,8})\\b");

    final InputValue root;
    final boolean forFit;
    final Optional<Unit> unit;
    final Optional<Integer> clockStart;
    final Optional<Rule> rule;
    final Optional<ServiceTime> service;
    final Optional<Integer> joined;
    final int moments;
    final double tolerance;
    final double[] times;
    /** The periods that start before the horizon. */
    final List<Shift> shifts;

    final BalkingQueue queue;
    final List<String> notes = new ArrayList<>();

    Settings(InputValue root, Optional<DemandTable> table, Overrides overrides, boolean forFit) {
        this.root = root;
        this.forFit = forFit;
        var rules = new JoinRules();
        unit = root.get("time_unit").map(Unit::read);
        rule = root.get("join_probability").map(rules::read);
        joined = root.get("joined").map(InputValue::count);
        moments = root.get("moments").map(InputValue::count).orElse(DEFAULT_MOMENTS);
        tolerance = root.get("tolerance").map(InputValue::positive).orElse(DEFAULT_TOLERANCE);
        double horizon = root.get("horizon").map(InputValue::positive).orElse(Double.POSITIVE_INFINITY);
        Schedule schedule =
                table.map(rows -> rows.schedule(root, rules, forFit)).orElseGet(() -> inline(root, rules));
        notes.addAll(schedule.notes());
        clockStart = clockStart(root, schedule.clockStart());
        shifts = upTo(horizon, schedule.shifts());
        service = root.get("service")
                .map(field -> ServiceTime.read(field, byEveryPeriod(shift -> shift.serviceMean() != null)));
        if (forFit) {
            checkCounts(horizon, overrides);
        }
        shifts.forEach(this::checkComplete);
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
    BadInput explain(InvalidInputException e) {
        Matcher number = PERIOD_NUMBER.matcher(e.problem());
        Optional<Shift> period = shifts.stream()
                .skip(number.find() ? Integer.parseInt(number.group(1)) - 1 : shifts.size() == 1 ? 0 : shifts.size())
                .findFirst();
        Optional<Rule> blamed = period.map(Shift::rule).or(() -> rule);
        if (e.parameter().equals("join_probability") && blamed.isPresent()) {
            return blamed.get().origin().bad(e.parameter(), quote(blamed.get().text()) + " " + e.problem());
        }
        Origin origin = period.filter(shift -> forFit && e.parameter().equals("joined"))
                .map(Shift::origin)
                .orElse(find(e.parameter()).orElse(root).origin());
        return origin.bad(e.parameter(), e.problem());
    }

    private Optional<InputValue> find(String dotted) {
        Optional<InputValue> field = Optional.of(root);
        for (String name : dotted.split("\\.", -1)) {
            field = field.flatMap(parent -> parent.get(name));
        }
        return field;
    }

    private static Schedule inline(InputValue root, JoinRules rules) {
        List<InputValue> items = root.get("periods")
                .map(periods -> periods.items("a list of periods, or a table's file"))
                .orElse(List.of());
        return new Schedule(items.stream().map(item -> Shift.read(item, rules)).toList(), null, List.of());
    }

    private static Optional<Integer> clockStart(InputValue root, @Nullable Integer ofTable) {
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

    private void checkComplete(Shift shift) {
        Origin origin = shift.origin();
        if (forFit && shift.joined() == null) {
            throw origin.bad("joined", "is missing; fit needs the mean number who joined in every period");
        }
        if (!forFit && shift.arrivalRate() == null) {
            if (shift.joined() != null) {
                throw origin.bad(
                        "joined",
                        "by period is for balkline fit, which turns such counts into arrival rates; run that first");
            }
            if (root.get("arrival_rate").isEmpty()) {
                throw origin.bad("arrival_rate", "is missing, here and at the top level");
            }
        }
    }

    private BalkingQueue build(List<Shift> all) {
        BalkingQueue.Builder builder = BalkingQueue.builder();
        try {
            root.get("horizon").map(InputValue::number).ifPresent(builder::horizon);
            root.get("arrival_rate")
                    .map(InputValue::number)
                    .or(() -> forFit ? Optional.of(0.0) : Optional.empty())
                    .ifPresent(builder::arrivalRate);
            root.get("servers").map(InputValue::count).ifPresent(builder::servers);
            service.map(ServiceTime::time).ifPresent(builder::service);
            rule.map(Rule::function).ifPresent(builder::joinProbability);
            all.forEach(shift -> shift.origin().check(() -> builder.period(shift.toPeriod())));
            return builder.build();
        } catch (InvalidInputException e) {
            throw explain(e);
        }
    }

    /** A sweep over a value that no period uses would give the same answer every time. */
    private void checkHasEffect(String key, Overrides overrides, Function<Shift, @Nullable Object> ofPeriod) {
        Optional<InputValue> field = find(key);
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
