package org.balkline.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.balkline.dense.DenseDay.Piece;
import org.balkline.dense.DenseDay.Tracked;
import org.balkline.dense.LevelGrid.Point;
import org.jblas.DoubleMatrix;

/**
 * Section 4's products of matrix exponentials, summed over the levels of demand. Between two intervals a vector is on
 * the rows alone: k has met its count, and starts again from 0.
 */
final class DenseSweeps {
    /**
     * The probability of the counts, and the day's level given them.
     *
     * @param beyond a bound on the probability that the cap leaves out
     */
    record Evidence(double probability, double beyond, double meanLevel, double sdLevel) {}

    final DenseDay day;

    private final double error;
    private final Exponential exponential;
    private final List<Point> dayLevels;

    /** The sums over levels may err by about {@code error} in a probability. */
    DenseSweeps(DenseDay day, double error, Exponential exponential) {
        this.day = day;
        this.error = error;
        this.exponential = exponential;
        dayLevels =
                LevelGrid.of(day.queue.demandCv(), Arrays.stream(day.arrivals).sum(), error);
    }

    DenseSweeps with(Exponential other) {
        return new DenseSweeps(day, error, other);
    }

    /** Roughly the operations of {@link #laws}. The count stops once it is past the limit. */
    double operations(Tallies tallies, double limit) {
        double total = 0;
        for (Point dayLevel : dayLevels) {
            for (int i = 0; i < day.intervals.size() && total <= limit; i++) {
                for (Point point : levels(dayLevel, i)) {
                    for (int n = Math.max(day.firstPiece[i], 1); n < day.firstPiece[i + 1] && total <= limit; n++) {
                        Piece piece = day.pieces.get(n);
                        for (Tallies each : List.of(tallies, Tallies.PROBABILITY)) {
                            total += exponential.operations(
                                    new BlockMatrix(piece, point.level(), each), piece.equals(day.pieces.get(n - 1)));
                        }
                    }
                }
            }
        }
        return total;
    }

    /** A forward sweep of the probability alone. */
    Evidence evidence() {
        double[] weights = new double[dayLevels.size()];
        double beyond = 0;
        for (int d = 0; d < weights.length; d++) {
            Point dayLevel = dayLevels.get(d);
            DoubleMatrix p = opening(Tallies.PROBABILITY);
            for (int i = 0; i < day.intervals.size(); i++) {
                DoubleMatrix sum = onRowsAtEnd(i, 1);
                for (Point point : levels(dayLevel, i)) {
                    sum.addi(forward(i, point.level(), Tallies.PROBABILITY, p, (vector, n) -> {})
                            .muli(point.weight()));
                }
                p = sum;
            }
            beyond += dayLevel.weight() * p.get(p.rows - 1);
            weights[d] = dayLevel.weight() * p.put(p.rows - 1, 0).sum();
        }
        return evidence(weights, beyond);
    }

    /**
     * Theorem 5. Adds p·q, cell by cell and not yet divided by the probability, to the array of each piece that is
     * a key.
     */
    Evidence laws(Tallies tallies, Map<Integer, double[]> sums) {
        int count = day.intervals.size();
        double[] weights = new double[dayLevels.size()];
        for (int d = 0; d < weights.length; d++) {
            Point dayLevel = dayLevels.get(d);
            // By piece, and within it by the interval's level.
            List<List<double[]>> futures = new ArrayList<>();
            day.pieces.forEach(piece -> futures.add(new ArrayList<>()));
            DoubleMatrix q = onRowsAtEnd(count - 1, 1).fill(1);
            q.put(q.rows - 1, 0);
            for (int i = count - 1; i >= 0; i--) {
                DoubleMatrix sum = onRowsAtEnd(i - 1, 1);
                for (Point point : levels(dayLevel, i)) {
                    sum.addi(backward(i, point.level(), q, (vector, n) -> {
                                if (sums.containsKey(n)) {
                                    futures.get(n).add(vector);
                                }
                            })
                            .muli(point.weight()));
                }
                q = sum;
            }
            weights[d] = dayLevel.weight() * q.dot(opening(Tallies.PROBABILITY));

            DoubleMatrix p = opening(tallies);
            for (int i = 0; i < count; i++) {
                DoubleMatrix sum = onRowsAtEnd(i, tallies.lanes);
                for (Point point : levels(dayLevel, i)) {
                    sum.addi(forward(i, point.level(), tallies, p, (vector, n) -> {
                                double[] law = sums.get(n);
                                if (law != null) {
                                    addProduct(
                                            law,
                                            dayLevel.weight() * point.weight(),
                                            vector,
                                            futures.get(n).remove(0));
                                }
                            })
                            .muli(point.weight()));
                }
                p = sum;
            }
        }
        return evidence(weights, 0);
    }

    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }

    private static void addProduct(double[] law, double weight, double[] p, double[] q) {
        for (int cell = 0; cell < law.length; cell++) {
            law[cell] += weight * p[cell] * q[cell % q.length];
        }
    }

    private Evidence evidence(double[] weights, double beyond) {
        DoubleMatrix posterior = new DoubleMatrix(weights);
        DoubleMatrix levels =
                new DoubleMatrix(dayLevels.stream().mapToDouble(Point::level).toArray());
        double probability = posterior.sum();
        double mean = posterior.dot(levels) / probability;
        levels.subi(mean);
        return new Evidence(probability, beyond, mean, Math.sqrt(posterior.dot(levels.mul(levels)) / probability));
    }

    /** The day's level times an interval's own, with the weight of the latter. */
    private List<Point> levels(Point dayLevel, int interval) {
        // The less a day's level weighs, the coarser its intervals' grids may be.
        double allowed = Math.min(error / (dayLevel.weight() * dayLevels.size()), 0.01);
        return LevelGrid.of(day.queue.intervalCv(), dayLevel.level() * day.arrivals[interval], allowed).stream()
                .map(point -> new Point(dayLevel.level() * point.level(), point.weight()))
                .toList();
    }

    /** A column for each lane. */
    private DoubleMatrix opening(Tallies tallies) {
        PeriodMatrices first = day.pieces.get(0).matrices();
        double[] law = first.opening(day.queue.initialInSystem());
        return new DoubleMatrix(first.size, tallies.lanes, Arrays.copyOf(law, first.size * tallies.lanes));
    }

    /** Zeros on the rows at the end of an interval. The day opens at the end of interval −1. */
    private DoubleMatrix onRowsAtEnd(int interval, int lanes) {
        int last = Math.max(day.firstPiece[interval + 1] - 1, 0);
        return new DoubleMatrix(day.pieces.get(last).matrices().size, lanes);
    }

    /** Theorem 6 across one interval. The reader sees the vector at the end of each piece. */
    private DoubleMatrix forward(
            int interval, double level, Tallies tallies, DoubleMatrix start, ObjIntConsumer<double[]> reader) {
        Tracked tracked = day.intervals.get(interval);
        int columns = tracked.most() + 1;
        DoubleMatrix p = new DoubleMatrix(start.rows, tallies.lanes * columns);
        for (int lane = 0; lane < tallies.lanes; lane++) {
            p.putColumn(lane * columns, start.getColumn(lane));
        }
        UnaryOperator<double[]> step = UnaryOperator.identity();
        for (int n = day.firstPiece[interval]; n < day.firstPiece[interval + 1]; n++) {
            checkInterrupt();
            if (!day.handovers.get(n).isEmpty()) {
                p = day.handovers.get(n).transpose().mmul(p);
            }
            if (n > 0 && !day.pieces.get(n).equals(day.pieces.get(n - 1))) {
                step = exponential.of(new BlockMatrix(day.pieces.get(n), level, tallies), false);
            }
            p = new DoubleMatrix(p.rows, p.columns, step.apply(p.data));
            reader.accept(p.data, n);
        }
        DoubleMatrix end = new DoubleMatrix(p.rows, tallies.lanes);
        for (int column = 0; column < p.columns; column++) {
            // Nothing is known of a day beyond the cap, so it may have any count.
            int first = !tracked.observed() || column % columns == tracked.most() ? 0 : p.rows - 1;
            for (int row = first; row < p.rows; row++) {
                end.data[end.index(row, column / columns)] += p.get(row, column);
            }
        }
        return end;
    }

    /** Lemma 2 across one interval. The reader sees q at the end of each piece. */
    private DoubleMatrix backward(int interval, double level, DoubleMatrix end, ObjIntConsumer<double[]> reader) {
        Tracked tracked = day.intervals.get(interval);
        DoubleMatrix q = new DoubleMatrix(end.rows, tracked.most() + 1);
        for (int k = tracked.observed() ? tracked.most() : 0; k <= tracked.most(); k++) {
            q.putColumn(k, end);
        }
        int last = day.firstPiece[interval + 1] - 1;
        UnaryOperator<double[]> step = UnaryOperator.identity();
        for (int n = last; n >= day.firstPiece[interval]; n--) {
            checkInterrupt();
            reader.accept(q.data, n);
            if (n == 0) {
                break;
            }
            if (n == last || !day.pieces.get(n).equals(day.pieces.get(n + 1))) {
                step = exponential.of(new BlockMatrix(day.pieces.get(n), level, Tallies.PROBABILITY), true);
            }
            q = new DoubleMatrix(q.rows, q.columns, step.apply(q.data));
            if (!day.handovers.get(n).isEmpty()) {
                q = day.handovers.get(n).mmul(q);
            }
        }
        return q.getColumn(0);
    }
}
