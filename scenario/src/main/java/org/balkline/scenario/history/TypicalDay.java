package org.balkline.scenario.history;

import static org.balkline.scenario.time.Stamp.DAY;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Observation;
import org.balkline.scenario.model.ModelValues;
import org.balkline.scenario.model.Settings;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.periods.WrittenPeriods;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;

/**
 * What a scenario says about every day of its history: the model, the periods and their clock. The periods' arrival rates
 * are either kept, or give only the shape of the demand, and are 1 where nothing gives one.
 */
public final class TypicalDay {
    /** The share of a day within which two times are the same. */
    private static final double ROUNDING = 1e-9;

    private final InputValue root;
    private final Optional<Unit> unit;
    private final ModelValues model;
    /** At least one. The last has no end if the scenario does not say how long a day is. */
    private final List<Shift> shifts;

    private final Optional<Integer> clockStart;
    private final Optional<OpeningHours> open;
    private final boolean keepsRates;

    TypicalDay(InputValue root, WrittenPeriods schedule, JoinRules rules, HistoryKeys keys, Log log) {
        this.root = root;
        unit = root.get("time_unit").map(Unit::read);
        open = keys.open;
        clockStart = Settings.clockStart(root, schedule.clockStart()).or(() -> open.map(OpeningHours::from));
        if (unit.isEmpty() && (log.timed() || open.isPresent())) {
            throw root.origin().bad("time_unit", "is missing; a history with clock times needs one, such as minute");
        }
        List<Shift> written = upToHorizon(schedule.shifts());
        model = ModelValues.read(
                root, rules, log.hasServiceMeans() || all(written, shift -> shift.serviceMean() != null));
        boolean stated =
                states("arrival_rate") || states("arrivals") || all(written, shift -> shift.arrivalRate() != null);
        keepsRates = stated && !keys.fitsRates;
        shifts = withRates(written, stated);
        if (!log.timed() && open.isEmpty() && Double.isInfinite(length())) {
            throw keys.history
                    .origin()
                    .bad(
                            "history.open",
                            "is missing; the history has only a total for each day, so it needs a typical day's periods, each with the"
                                    + " mean number who joined; for even demand, give open: 08:00-17:00 or a horizon");
        }
        checkOpenWithinPeriods(keys);
    }

    public ModelValues model() {
        return model;
    }

    /** The seconds in the scenario's unit, if the days have a clock. */
    Optional<Integer> secondsInUnit(boolean timed) {
        return unit.filter(unused -> timed || clockStart.isPresent()).map(known -> known.seconds);
    }

    public boolean keepsRates() {
        return keepsRates;
    }

    public boolean isEven() {
        return shifts.stream().map(Shift::arrivalRate).distinct().count() == 1;
    }

    /** Whether the periods' shape comes from counts, which are lower than the demand at the peaks. */
    public boolean isShapedByCounts() {
        return all(shifts, shift -> shift.joined() != null);
    }

    public List<Shift> shifts() {
        return shifts;
    }

    /** Whether the top level or every period has a value. */
    public boolean states(String key) {
        return root.find(key).isPresent()
                || (key.equals("servers") && all(shifts, shift -> shift.servers() != null))
                || (key.equals("service.mean") && all(shifts, shift -> shift.serviceMean() != null));
    }

    /** The opening hours, as stated or as the periods have them. */
    Optional<OpeningHours> hours() {
        return open.or(() ->
                clockStart.map(start -> new OpeningHours(start, start + (int) Math.min(seconds(length()), DAY))));
    }

    /** The second of the day at which the periods start. With no clock of their own, they must span the records. */
    int start(OpeningHours recorded) {
        if (clockStart.isEmpty()
                && Double.isFinite(length())
                && seconds(length()) != recorded.until() - recorded.from()) {
            throw root.origin()
                    .bad(
                            "history.open",
                            "is missing, so it is unclear when a day of " + Numbers.exact(length()) + " "
                                    + unit.orElseThrow().word() + "s starts; the records run " + recorded);
        }
        return clockStart.orElse(recorded.from());
    }

    /** A day with counts by interval. Its periods end wherever a slice does, or one of the scenario's periods. */
    PastDay timed(LocalDate date, String profile, int start, List<Slice> slices, List<Slice> intervals) {
        int opening = slices.get(0).from();
        List<Shift> own = new ArrayList<>();
        for (Slice slice : slices) {
            slice.parts().forEach(part -> lay(part, time(part.until() - opening), time(opening - start), own));
        }
        return new PastDay(
                date,
                profile,
                time(opening),
                own,
                intervals.stream()
                        .map(interval -> counted(time(interval.until() - opening), interval))
                        .toList());
    }

    /** A day with one total, and perhaps with hours of its own. */
    PastDay total(LocalDate date, String profile, Slice total, Optional<List<OpeningHours>> spells) {
        Optional<OpeningHours> stated = spells.filter(unused -> clockStart.isPresent())
                .flatMap(all -> all.stream().reduce(OpeningHours::with));
        double length = stated.map(hours -> time(hours.until() - hours.from())).orElse(length());
        double opensAt = stated.or(this::hours).map(hours -> time(hours.from())).orElse(0.0);
        List<Shift> own = new ArrayList<>();
        lay(total, length, opensAt - clockStart.map(this::time).orElse(0.0), own);
        return new PastDay(date, profile, opensAt, own, List.of(counted(length, total)));
    }

    /** A day with the rates of a queue that has the scenario's periods. */
    public PastDay withRates(PastDay day, BalkingQueue demand) {
        double late = day.opensAt() - clockStart.map(this::time).orElse(0.0);
        List<Shift> own = day.shifts().stream()
                .map(shift -> shift.fitted(demand.arrivalRate(periodAfter((late + shift.until()) * (1 - ROUNDING)))))
                .toList();
        return new PastDay(day.date(), day.profile(), day.opensAt(), own, day.intervals());
    }

    /** Adds a day's periods up to a time. The day opens {@code late} after the scenario's periods start. */
    private void lay(Slice slice, double until, double late, List<Shift> day) {
        double from = day.isEmpty() ? 0 : day.get(day.size() - 1).until();
        for (int i = periodAfter(late + from + ROUNDING * until); ; i++) {
            Shift typical = shifts.get(i);
            boolean last = i == shifts.size() - 1 || typical.until() - late > until * (1 - ROUNDING);
            day.add(new Shift(
                    typical.origin(),
                    last ? until : typical.until() - late,
                    slice.isClosed() ? Double.valueOf(0) : typical.arrivalRate(),
                    null,
                    slice.isStaffed() ? Integer.valueOf(slice.servers()) : typical.servers(),
                    slice.serviceMean() > 0 ? Double.valueOf(slice.serviceMean()) : typical.serviceMean(),
                    typical.patience(),
                    typical.rule()));
            if (last) {
                return;
            }
        }
    }

    private int periodAfter(double time) {
        int low = 0;
        for (int high = shifts.size() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (shifts.get(middle).until() <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static Observation.Interval counted(double until, Slice slice) {
        // Those who were in line at closing may still be served, and a closed spell should not have to deny it.
        boolean counted = slice.isCounted() && !(slice.isClosed() && slice.count() == 0);
        return new Observation.Interval(until, counted ? OptionalInt.of(slice.count()) : OptionalInt.empty());
    }

    private List<Shift> upToHorizon(List<Shift> periods) {
        double horizon = root.get("horizon").map(InputValue::positive).orElse(Double.POSITIVE_INFINITY);
        List<Shift> kept = new ArrayList<>();
        for (Shift shift : periods) {
            double from = kept.isEmpty() ? 0 : kept.get(kept.size() - 1).until();
            if (from < horizon && shift.until() <= from) {
                throw shift.origin().bad("until", "must be later than that of the period before");
            }
            if (from < horizon) {
                double until = Math.min(shift.until(), horizon);
                Double joined =
                        shift.joined() == null ? null : shift.joined() * (until - from) / (shift.until() - from);
                kept.add(new Shift(
                        shift.origin(),
                        until,
                        shift.arrivalRate(),
                        joined,
                        shift.servers(),
                        shift.serviceMean(),
                        shift.patience(),
                        shift.rule()));
            }
        }
        return kept.isEmpty() ? List.of(new Shift(root.origin(), horizon, null, null, null, null, null, null)) : kept;
    }

    private List<Shift> withRates(List<Shift> written, boolean stated) {
        boolean counts = !stated && all(written, shift -> shift.joined() != null);
        double fallback = root.get("arrival_rate").map(InputValue::nonNegative).orElse(1.0);
        double end = Math.min(
                written.get(written.size() - 1).until(),
                open.filter(unused -> root.get("periods").isEmpty())
                        .map(hours -> time(hours.until() - hours.from()))
                        .orElse(Double.POSITIVE_INFINITY));
        double[] rates = new double[written.size()];
        double expected = 0;
        for (int i = 0; i < rates.length; i++) {
            Shift shift = written.get(i);
            Double own = shift.arrivalRate();
            if (!stated && !counts && (shift.joined() != null || (own != null && own > 0))) {
                throw shift.origin()
                        .bad(
                                own == null ? "joined" : "arrival_rate",
                                "is given for only some periods; give it for all"
                                        + " or for none, but for arrival_rate: 0 in a closed spell");
            }
            double length = Math.min(shift.until(), end)
                    - (i == 0 ? 0 : written.get(i - 1).until());
            rates[i] = counts ? Objects.requireNonNull(shift.joined()) / length : own != null ? own : fallback;
            expected += rates[i] * length;
        }
        Optional<InputValue> arrivals = root.get("arrivals");
        if (arrivals.isPresent() && !(expected > 0 && Double.isFinite(expected))) {
            throw arrivals.get().bad("needs history.open, a horizon or periods with some demand to be spread over");
        }
        double scale = arrivals.isPresent() ? arrivals.get().positive() / expected : 1;
        return IntStream.range(0, rates.length)
                .mapToObj(i -> {
                    Shift shift = written.get(i);
                    return new Shift(
                            shift.origin(),
                            shift.until(),
                            scale * rates[i],
                            counts ? shift.joined() : null,
                            shift.servers(),
                            shift.serviceMean(),
                            shift.patience(),
                            shift.rule());
                })
                .toList();
    }

    private void checkOpenWithinPeriods(HistoryKeys keys) {
        open.ifPresent(hours -> {
            int start = clockStart.orElseThrow();
            long end = start + Math.min(seconds(length()), 2L * DAY);
            if (hours.from() < start || hours.until() > end) {
                throw keys.history
                        .require("open")
                        .bad("runs " + hours + ", but the scenario's day runs only "
                                + new OpeningHours(start, (int) end));
            }
        });
    }

    private double length() {
        return shifts.get(shifts.size() - 1).until();
    }

    /** Seconds in the scenario's unit. */
    double time(int seconds) {
        return (double) seconds / unit.orElseThrow().seconds;
    }

    private long seconds(double time) {
        return Math.round(time * unit.orElseThrow().seconds);
    }

    private static boolean all(List<Shift> shifts, Predicate<Shift> test) {
        return shifts.stream().allMatch(test);
    }
}
