package org.balkline.scenario.periods;

import static org.balkline.scenario.input.BadInput.quote;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Stamp.Kind;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;

/** Lays a table's rows end to end from time 0, in the scenario's unit. */
final class PeriodEnds {
    /** Lets a spreadsheet's 0.333333333333333 count as a third. */
    private static final double ROUNDING = 1e-9;
    /** With this share of steps at the shortest length, a longer one between counts is a missing row. */
    private static final double REGULAR = 0.75;

    private final TimeCells cells;
    private final InputValue root;
    private final List<String> notes;
    private final Optional<Unit> unit;
    /** The unit of the table's plain numbers. */
    private final Optional<Unit> own;

    private final boolean numeric;
    /** The first start and then each end, as far as they are known, in the table's own measure. */
    private final List<BigDecimal> bounds = new ArrayList<>();

    /** When each row ends. A last row that starts at or after the horizon may have no entry. */
    final double[] ends;

    final Optional<Integer> clockStart;

    /** The flag says that rows hold counts, whose rates depend on each period's length. */
    PeriodEnds(TimeCells cells, InputValue root, Optional<Unit> stated, boolean counts, List<String> notes) {
        this.cells = cells;
        this.root = root;
        this.notes = notes;
        unit = root.get("time_unit").map(Unit::read);
        own = stated.or(() -> unit);
        numeric = cells.stamp(0).kind() == Kind.NUMBER;
        if (numeric) {
            refuseHugeTimes();
            refuseDisguisedClock();
        } else if (unit.isEmpty()) {
            throw root.origin()
                    .bad(
                            "time_unit",
                            "is missing, and is needed because the table has times such as " + quote(cells.text(0))
                                    + "; give the unit of the service time, such as minute");
        }
        collectBounds();
        if (!cells.hasStarts) {
            bounds.add(0, numeric ? zero() : bounds.get(0).subtract(evenStep("add a start column")));
        }
        ends = cells.hasEnds ? elapsed() : closeLast(counts);
        Stamp first =
                new Stamp(cells.stamp(0).kind(), bounds.get(0), cells.stamp(0).offset());
        clockStart = numeric ? Optional.empty() : Optional.of(first.wallClock());
        notes.add("Time 0 is "
                + clockStart
                        .map(Stamp::clock)
                        .orElse(Numbers.exact(bounds.get(0).doubleValue()) + " in the table")
                + ", and its last period ends at " + Numbers.exact(ends[ends.length - 1])
                + unit.map(known -> " " + known.word() + "s").orElse("") + ".");
        if (IntStream.range(0, cells.size()).anyMatch(i -> cells.stamp(i).offset() != first.offset())) {
            notes.add("The UTC offset changes; clock times are shown at the first row's offset.");
        }
    }

    private void collectBounds() {
        bounds.add(value(0));
        for (int i = 1; i < cells.size(); i++) {
            int order = value(i).compareTo(value(i - 1));
            String earlier = quote(cells.text(i - 1)) + " on line " + cells.line(i - 1);
            if (cells.hasEnds && !cells.isEnd(i)) {
                if (order != 0) {
                    throw cells.bad(
                            i,
                            order > 0
                                    ? "leaves a gap after the end " + earlier
                                            + "; give a closed spell a row with no arrivals"
                                    : "overlaps the period that ends at " + earlier);
                }
            } else if (order > 0) {
                bounds.add(value(i));
            } else {
                throw cells.bad(
                        i,
                        "must be later than " + earlier
                                + (order < 0 && cells.stamp(i).kind() == Kind.CLOCK
                                        ? "; sort the rows, use a 24-hour clock or AM and PM, or add dates"
                                        : ""));
            }
        }
    }

    private BigDecimal zero() {
        if (value(0).signum() <= 0) {
            throw cells.bad(0, "must be later than time 0; if these are starts, head the column start");
        }
        return BigDecimal.ZERO;
    }

    /** A table of starts does not say when its last period ends. */
    private double[] closeLast(boolean counts) {
        if (counts) {
            refuseMissingRow();
        }
        Optional<Double> horizon = root.get("horizon").map(InputValue::positive);
        // Counts in even bins keep their rates whatever the horizon. Two rows are even by default, which says nothing.
        if (horizon.isEmpty() || (counts && bounds.size() > 2 && firstUneven() == 0)) {
            bounds.add(
                    bounds.get(bounds.size() - 1).add(evenStep("add any missing row, an until column or a horizon")));
            notes.add("The last period is as long as the others.");
            return elapsed();
        }
        double[] known = elapsed();
        if (known.length > 0 && horizon.get() <= known[known.length - 1]) {
            notes.add("The last row starts at or after the horizon, and is not read.");
            return known;
        }
        notes.add("Each row lasts until the next one starts, and the last until the horizon.");
        double[] all = Arrays.copyOf(known, known.length + 1);
        all[known.length] = horizon.get();
        return all;
    }

    private void refuseMissingRow() {
        int steps = bounds.size() - 1;
        double shortest =
                IntStream.rangeClosed(1, steps).mapToDouble(this::step).min().orElse(0);
        int[] longer = IntStream.rangeClosed(1, steps)
                .filter(i -> !same(step(i), shortest))
                .toArray();
        if (longer.length > 0 && longer.length <= (1 - REGULAR) * steps) {
            throw cells.bad(
                    longer[0],
                    "leaves a gap after " + quote(cells.text(longer[0] - 1))
                            + " in rows that are otherwise evenly spaced; add the missing row, or an until column");
        }
    }

    private BigDecimal evenStep(String fix) {
        if (bounds.size() == 1) {
            throw cells.bad(0, "is the only time, so the period's length is unknown; " + fix);
        }
        if (firstUneven() > 0) {
            throw cells.bad(
                    firstUneven(),
                    "breaks the even spacing, so the " + (cells.hasStarts ? "last" : "first")
                            + " period's length is unknown; " + fix);
        }
        return bounds.get(bounds.size() - 1)
                .subtract(bounds.get(0))
                .divide(BigDecimal.valueOf(bounds.size() - 1L), MathContext.DECIMAL128);
    }

    /** The first bound whose step differs from the first step, or 0. */
    private int firstUneven() {
        return IntStream.range(2, bounds.size())
                .filter(i -> !same(step(i), step(1)))
                .findFirst()
                .orElse(0);
    }

    private double[] elapsed() {
        BigDecimal from =
                BigDecimal.valueOf(numeric ? own.map(known -> known.seconds).orElse(1) : 1);
        BigDecimal to = BigDecimal.valueOf(unit.map(known -> known.seconds).orElse(1));
        return bounds.stream()
                .skip(1)
                .mapToDouble(bound -> bound.subtract(bounds.get(0))
                        .multiply(from)
                        .divide(to, MathContext.DECIMAL128)
                        .doubleValue())
                .toArray();
    }

    /** Past the library's limit, lengths of periods could overflow before it sees them. */
    private void refuseHugeTimes() {
        for (int i = 0; i < cells.size(); i++) {
            if (Math.abs(value(i).doubleValue()) > 1e100) {
                throw cells.bad(i, "is past the limit of 1e100");
            }
        }
    }

    /** Clock times and dates that have lost their form are numbers too, but not in the scenario's unit. */
    private void refuseDisguisedClock() {
        double first = value(0).doubleValue();
        double last = value(cells.size() - 1).doubleValue();
        if (first > 30_000 && last < 60_000 && last - first < 400 && !own.equals(Optional.of(Unit.DAY))) {
            throw cells.bad(
                    0,
                    "looks like a spreadsheet's serial date; format the column as a date and time, or set time_unit: day");
        }
        if (first > 1e9 && last < 2 * first && !(first < 1e10 && own.equals(Optional.of(Unit.SECOND)))) {
            throw cells.bad(0, "looks like a Unix time; write dates, or give seconds and set time_unit: second");
        }
        boolean padded =
                IntStream.range(0, cells.size()).anyMatch(i -> cells.text(i).matches("0\\d[0-5]\\d|0\\d\\.[0-5]\\d"));
        if (padded || (!isEvenAsNumbers() && (isEvenAsClock(1) || isEvenAsClock(100)))) {
            throw cells.bad(
                    cells.size() > 1 ? 1 : 0,
                    "and the other times look like clock times with no colon; write them as 08:30");
        }
    }

    private boolean isEvenAsNumbers() {
        return isEven(IntStream.range(0, cells.size())
                .mapToDouble(i -> value(i).doubleValue())
                .distinct()
                .toArray());
    }

    /** Reads 830, or 8.30 scaled by 100, as half past eight. */
    private boolean isEvenAsClock(int scale) {
        double[] digits = IntStream.range(0, cells.size())
                .mapToDouble(i -> value(i).multiply(BigDecimal.valueOf(scale)).doubleValue())
                .distinct()
                .toArray();
        return digits.length > 3
                && Arrays.stream(digits).allMatch(time -> time >= 0 && time <= 2400 && time % 5 == 0 && time % 100 < 60)
                && isEven(Arrays.stream(digits)
                        .map(time -> Math.floor(time / 100) * 60 + time % 100)
                        .toArray());
    }

    private static boolean isEven(double[] times) {
        return IntStream.range(2, times.length).allMatch(i -> same(times[i] - times[i - 1], times[1] - times[0]));
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= ROUNDING * Math.abs(b);
    }

    private double step(int i) {
        return bounds.get(i).subtract(bounds.get(i - 1)).doubleValue();
    }

    private BigDecimal value(int i) {
        return cells.stamp(i).value();
    }
}
