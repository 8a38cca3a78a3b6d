package org.balkline.chain;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.balkline.InvalidInputException;
import org.balkline.ServiceMechanism;
import org.balkline.day.Staffed;
import org.balkline.day.Tally;
import org.balkline.day.TransitionKind;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * One period's transitions between rows, D₀ + D₁, listed by source. D₁ holds those that k counts. A transition past
 * the last row leads to row {@code rows.count}, which stands for every longer queue.
 */
public final class Generator {
    public final StateRows rows;

    /** Row x has its transitions from {@code first[x]}, and the counted ones last, from {@code firstCounted[x]}. */
    public final int[] first;

    public final int[] firstCounted;

    public int[] target;
    public double[] rate;
    public TransitionKind[] kind;

    /** The total rates of each row: λβ, all other transitions, and λ(1 − β). */
    public final double[] joining;

    public final double[] serving;
    public final double[] balking;

    /** The longest transition, in rows. */
    public int farthest;

    private final @Nullable TransitionKind counted;
    private int size;
    private double joinTotal;

    /** {@code beta} has an entry for each queue length up to the rows' cap. */
    public Generator(
            StateRows rows,
            ServiceMechanism mechanism,
            double arrivalRate,
            double[] beta,
            @Nullable TransitionKind counted) {
        this.rows = rows;
        this.counted = counted;
        first = new int[rows.count + 1];
        firstCounted = new int[rows.count];
        target = new int[2 * rows.count];
        rate = new double[2 * rows.count];
        kind = new TransitionKind[2 * rows.count];
        joining = new double[rows.count];
        serving = new double[rows.count];
        balking = new double[rows.count];
        for (int row = 0; row < rows.count; row++) {
            Progress.checkInterrupt();
            joining[row] = arrivalRate * beta[rows.inSystem(row)];
            balking[row] = arrivalRate * (1 - beta[rows.inSystem(row)]);
            addService(mechanism, row);
            addJoins(mechanism, row);
            first[row + 1] = size;
            firstCounted[row] = putCountedLast(first[row]);
        }
    }

    public int size() {
        return size;
    }

    /** The mean over the phases of the rate at which customers leave a queue of some length. */
    public static double departureRate(ServiceMechanism mechanism, int inSystem) {
        if (mechanism instanceof Staffed staff) {
            return staff.meanDepartureRate(inSystem);
        }
        double[] total = {0};
        int phases = Math.min(mechanism.phases(inSystem), Limits.PHASES);
        for (int phase = 0; phase < phases; phase++) {
            mechanism.transitions(inSystem, phase, (departures, next, rate) -> total[0] += departures * rate);
        }
        // A faulty mechanism is reported when its generator is built.
        return total[0] > 0 && Double.isFinite(total[0]) ? total[0] / phases : 0;
    }

    /**
     * The rates among the rows from {@code lo} up to {@code hi}, with the joins' multiplied by a factor. The matrix has a
     * state before them and one after, which keep whatever leaves on that side.
     */
    SparseMatrix between(int lo, int hi, double arrivals) {
        int size = hi - lo + 2;
        int edges = first[hi] - first[lo];
        SparseMatrix matrix = new SparseMatrix(size, new int[size + 1], new int[edges], new double[edges]);
        Arrays.setAll(matrix.first, x -> first[Math.max(lo, Math.min(lo + x - 1, hi))] - first[lo]);
        for (int edge = first[lo]; edge < first[hi]; edge++) {
            matrix.target[edge - first[lo]] = Math.max(0, Math.min(target[edge] - lo + 1, size - 1));
            matrix.value[edge - first[lo]] = rate(edge, arrivals);
        }
        return matrix;
    }

    /** The rates between rows, with the joins' multiplied by a factor. Nobody may join at the cap. */
    public SparseMatrix moves(double arrivals) {
        return select(unused -> true, arrivals).build();
    }

    /** The same for the transitions that are counted. */
    public SparseMatrix counted(double arrivals) {
        return select(what -> what == counted, arrivals).build();
    }

    /** The same for what loses a customer. A balk leads back to its own row. */
    public SparseMatrix losses(double arrivals) {
        SparseMatrix.Builder matrix = select(Tally.LOST::marks, arrivals);
        for (int row = 0; row < rows.count; row++) {
            matrix.add(row, row, arrivals * balking[row]);
        }
        return matrix.build();
    }

    private SparseMatrix.Builder select(Predicate<TransitionKind> kinds, double arrivals) {
        SparseMatrix.Builder matrix = new SparseMatrix.Builder(rows.count, rows.count);
        for (int row = 0; row < rows.count; row++) {
            for (int edge = first[row]; edge < first[row + 1]; edge++) {
                matrix.add(row, target[edge], kinds.test(kind[edge]) ? rate(edge, arrivals) : 0);
            }
        }
        return matrix;
    }

    /** The total rate out of a row. */
    double leaving(int row, double arrivals) {
        return arrivals * joining[row] + serving[row];
    }

    /** The fastest such rate. */
    double fastest(double arrivals) {
        return IntStream.range(0, rows.count)
                .mapToDouble(row -> leaving(row, arrivals))
                .max()
                .orElseThrow();
    }

    double rate(int edge, double arrivals) {
        return kind[edge] == TransitionKind.JOIN ? arrivals * rate[edge] : rate[edge];
    }

    /** Lets customers join until nobody would, in place, and returns how many did. Joins must be what is counted. */
    public double fill(double[] mass) {
        double joined = 0;
        for (int row = 0; row < mass.length; row++) {
            for (int edge = firstCounted[row]; edge < first[row + 1]; edge++) {
                mass[target[edge]] += mass[row] * rate[edge] / joining[row];
            }
            if (joining[row] > 0) {
                joined += mass[row];
                mass[row] = 0;
            }
        }
        return joined;
    }

    private void addService(ServiceMechanism mechanism, int row) {
        mechanism.transitions(rows.inSystem(row), rows.phase(row), new ServiceMechanism.Transitions() {
            @Override
            public void add(int departures, int phase, double speed) {
                addMove(row, departures == 0 ? TransitionKind.PHASE : TransitionKind.SERVICE, departures, phase, speed);
            }

            @Override
            public void renege(int phase, double speed) {
                addMove(row, TransitionKind.RENEGE, 1, phase, speed);
            }
        });
    }

    private void addMove(int row, TransitionKind what, int departures, int phase, double speed) {
        int to = departures < 0 ? -1 : find(row, what, rows.inSystem(row) - departures, phase);
        if (to < 0 || !(speed >= 0 && speed < Double.POSITIVE_INFINITY)) {
            throw bad(row, "a transition with " + departures + " departures to phase " + phase + " at rate " + speed);
        }
        if (what == counted && departures > 1 && speed > 0) {
            throw new InvalidInputException(
                    "served",
                    "cannot be the condition where customers are served in batches, as " + departures + " are at n = "
                            + rows.inSystem(row) + "; give the number who joined");
        }
        if (to != row && speed > 0) {
            serving[row] += speed;
            add(row, to, speed, what);
        }
    }

    private void addJoins(ServiceMechanism mechanism, int row) {
        if (joining[row] == 0) {
            return;
        }
        if (rows.inSystem(row) == rows.cap || passesLastLayer(row, TransitionKind.JOIN)) {
            add(row, rows.count, joining[row], TransitionKind.JOIN);
            return;
        }
        int firstJoin = size;
        joinTotal = 0;
        mechanism.join(rows.inSystem(row), rows.phase(row), (phase, probability) -> {
            int to = find(row, TransitionKind.JOIN, rows.inSystem(row) + 1, phase);
            if (to < 0 || !(probability >= 0 && probability <= 1)) {
                throw bad(row, "a join to phase " + phase + " with probability " + probability);
            }
            joinTotal += probability;
            if (probability > 0) {
                add(row, to, joining[row] * probability, TransitionKind.JOIN);
            }
        });
        if (Math.abs(joinTotal - 1) > 1e-12) {
            throw bad(row, "joins whose probabilities sum to " + joinTotal);
        }
        for (int edge = firstJoin; edge < size; edge++) {
            rate[edge] /= joinTotal;
        }
    }

    private int find(int row, TransitionKind what, int inSystem, int phase) {
        if (passesLastLayer(row, what)) {
            return rows.find(0, inSystem, phase) < 0 ? -1 : rows.count;
        }
        return rows.find(rows.layer(row) + (what == counted ? 1 : 0), inSystem, phase);
    }

    private boolean passesLastLayer(int row, TransitionKind what) {
        return what == counted && rows.layers > 1 && rows.layer(row) + 1 == rows.layers;
    }

    private void add(int from, int to, double speed, TransitionKind what) {
        if (size == target.length) {
            HeapBudget.require("the transitions", 100.0 * size);
            target = Arrays.copyOf(target, 2 * size);
            rate = Arrays.copyOf(rate, 2 * size);
            kind = Arrays.copyOf(kind, 2 * size);
        }
        farthest = Math.max(farthest, Math.abs(to - from));
        target[size] = to;
        kind[size] = what;
        rate[size++] = speed;
    }

    /** Reorders the last row's transitions, and returns where its counted ones start. */
    private int putCountedLast(int from) {
        int boundary = from;
        for (int edge = from; edge < size; edge++) {
            if (kind[edge] != counted) {
                swap(boundary++, edge);
            }
        }
        return boundary;
    }

    private void swap(int a, int b) {
        int to = target[a];
        double speed = rate[a];
        TransitionKind what = kind[a];
        target[a] = target[b];
        rate[a] = rate[b];
        kind[a] = kind[b];
        target[b] = to;
        rate[b] = speed;
        kind[b] = what;
    }

    private InvalidInputException bad(int row, String what) {
        return new InvalidInputException(
                "mechanism",
                "at n = " + rows.inSystem(row) + ", phase " + rows.phase(row) + ", it cannot have " + what);
    }
}
