package org.balkline.method;

import java.util.Arrays;
import org.balkline.InvalidInputException;
import org.balkline.ServiceMechanism;

/**
 * One period's transitions between rows, D₀ + D₁, listed by source. A join past the last row leads to row
 * {@code rows.count}, which stands for every longer queue.
 */
final class Generator {
    /** Row x has its service moves from {@code first[x]}, and its joins from {@code firstJoin[x]} to the next row. */
    final int[] first;

    final int[] firstJoin;
    int[] target;
    double[] rate;
    /** The total rates of each row: λβ, all service moves, and λ(1 − β). */
    final double[] joining;

    final double[] serving;
    final double[] balking;
    /** The longest move, in rows. */
    int farthest;

    private final Rows rows;
    private int size;
    private double joinTotal;

    Generator(Rows rows, ServiceMechanism mechanism, double arrivalRate, double[] beta) {
        this.rows = rows;
        first = new int[rows.count + 1];
        firstJoin = new int[rows.count];
        target = new int[2 * rows.count];
        rate = new double[2 * rows.count];
        joining = new double[rows.count];
        serving = new double[rows.count];
        balking = new double[rows.count];
        for (int row = 0; row < rows.count; row++) {
            Progress.checkInterrupt();
            joining[row] = arrivalRate * beta[rows.level(row)];
            balking[row] = arrivalRate * (1 - beta[rows.level(row)]);
            addService(mechanism, row);
            firstJoin[row] = size;
            addJoins(mechanism, row);
            first[row + 1] = size;
        }
    }

    int size() {
        return size;
    }

    private void addService(ServiceMechanism mechanism, int row) {
        mechanism.transitions(rows.level(row), rows.phase(row), (departures, phase, speed) -> {
            int to = departures < 0 ? -1 : rows.find(rows.layer(row), rows.level(row) - departures, phase);
            if (to < 0 || !(speed >= 0 && speed < Double.POSITIVE_INFINITY)) {
                throw bad(
                        row, "a transition with " + departures + " departures to phase " + phase + " at rate " + speed);
            }
            if (to != row && speed > 0) {
                serving[row] += speed;
                add(row, to, speed);
            }
        });
    }

    private void addJoins(ServiceMechanism mechanism, int row) {
        if (joining[row] == 0) {
            return;
        }
        if (rows.level(row) == rows.cap || (rows.layers > 1 && rows.layer(row) + 1 == rows.layers)) {
            add(row, rows.count, joining[row]);
            return;
        }
        joinTotal = 0;
        mechanism.join(rows.level(row), rows.phase(row), (phase, probability) -> {
            int to = rows.find(rows.layer(row) + 1, rows.level(row) + 1, phase);
            if (to < 0 || !(probability >= 0 && probability <= 1)) {
                throw bad(row, "a join to phase " + phase + " with probability " + probability);
            }
            joinTotal += probability;
            if (probability > 0) {
                add(row, to, joining[row] * probability);
            }
        });
        if (Math.abs(joinTotal - 1) > 1e-12) {
            throw bad(row, "joins whose probabilities sum to " + joinTotal);
        }
        for (int edge = firstJoin[row]; edge < size; edge++) {
            rate[edge] /= joinTotal;
        }
    }

    private void add(int from, int to, double speed) {
        if (size == target.length) {
            Heap.require("the transitions", 100.0 * size);
            target = Arrays.copyOf(target, 2 * size);
            rate = Arrays.copyOf(rate, 2 * size);
        }
        farthest = Math.max(farthest, Math.abs(to - from));
        target[size] = to;
        rate[size++] = speed;
    }

    private InvalidInputException bad(int row, String what) {
        return new InvalidInputException(
                "mechanism", "at n = " + rows.level(row) + ", phase " + rows.phase(row) + ", it cannot have " + what);
    }
}
