package org.balkline.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.dense.Tallies.Source;
import org.jblas.DoubleMatrix;

/** A day cut into pieces, at every output time and every end of a period or of a counting interval. */
final class DenseDay {
    /** No bound on the number in the system. */
    private static final int ANY = Integer.MAX_VALUE / 2;

    private static final double MOST_ENTRIES = 3e7;

    /**
     * An interval in which k counts from 0.
     *
     * @param most the largest k, which is the count if there is one; with 0 and no count, k does not move
     */
    record Tracked(double until, int most, boolean observed) {
        boolean moves() {
            return observed || most > 0;
        }
    }

    /**
     * A time with constant rates. Neighbours of one length are equal, and can share an exponential.
     *
     * @param present a bound on the number in the system, less k, if k counts joins
     */
    record Piece(PeriodMatrices matrices, Tracked interval, Source counted, int present, double length) {
        int columns() {
            return interval.most() + 1;
        }

        /** The size of one lane, which holds the rows of k = 0, then those of k = 1, and so on. */
        int cells() {
            return columns() * matrices.size;
        }

        /** The longest queue at k. This makes the triangle of the paper's Ω. */
        int longest(int k) {
            return Math.min(matrices.longest, present + k);
        }
    }

    final BalkingQueue queue;
    final List<Tracked> intervals;
    final int cap;
    /** The first has length 0, so that each output time is the end of one. */
    final List<Piece> pieces = new ArrayList<>();
    /** By piece: what happens at its start, or an empty matrix if the period goes on. */
    final List<DoubleMatrix> handovers = new ArrayList<>();
    /** The first piece of each interval, and lastly the number of pieces. */
    final int[] firstPiece;
    /** The expected arrivals in each interval, at level 1. */
    final double[] arrivals;

    private final double[] ends;
    private final int mostPresent;

    /** Follows queues up to the cap, or as far as the counts allow if that is less. */
    DenseDay(
            BalkingQueue queue,
            Source counted,
            List<Tracked> intervals,
            double[] times,
            int cap,
            InvalidInputException tooLarge) {
        this.queue = queue;
        this.intervals = intervals;
        int[] present = new int[intervals.size() + 1];
        int bound = queue.initialInSystem();
        for (int i = 0; i < intervals.size(); i++) {
            present[i] = counted == Source.JOIN && intervals.get(i).moves() ? bound : ANY;
            bound = Math.min(present[i] + intervals.get(i).most(), ANY);
        }
        mostPresent = bound;
        this.cap = Math.min(cap, mostPresent);
        ends = Arrays.stream(new DoubleStream[] {
                    DoubleStream.of(0),
                    Arrays.stream(times).map(Math::abs),
                    IntStream.range(0, queue.periodCount()).mapToDouble(queue::periodEnd),
                    intervals.stream().mapToDouble(Tracked::until)
                })
                .flatMapToDouble(each -> each)
                .sorted()
                .distinct()
                .toArray();
        firstPiece = new int[intervals.size() + 1];
        arrivals = new double[intervals.size()];

        PeriodMatrices matrices = new PeriodMatrices(queue, 0, queue.initialInSystem(), this.cap, tooLarge);
        Piece last = new Piece(matrices, intervals.get(0), counted, present[0], 0);
        pieces.add(last);
        handovers.add(DoubleMatrix.EMPTY);
        int period = 0;
        int interval = 0;
        double entries = 0;
        for (int n = 1; n < ends.length; n++) {
            DoubleMatrix handover = DoubleMatrix.EMPTY;
            if (ends[n] > queue.periodEnd(period)) {
                matrices = new PeriodMatrices(queue, ++period, matrices.longest, this.cap, tooLarge);
                handover = matrices.handoverFrom(last.matrices());
                entries += (double) matrices.all.size() * handover.length;
            }
            if (entries > MOST_ENTRIES) {
                throw tooLarge;
            }
            if (ends[n] > intervals.get(interval).until()) {
                firstPiece[++interval] = n;
            }
            double length = ends[n] - ends[n - 1];
            boolean sameLength = Math.abs(length - last.length()) <= Math.min(2 * Math.ulp(ends[n]), 1e-12 * length);
            last = new Piece(
                    matrices, intervals.get(interval), counted, present[interval], sameLength ? last.length() : length);
            pieces.add(last);
            handovers.add(handover);
            arrivals[interval] += queue.arrivalRate(period) * length;
        }
        firstPiece[intervals.size()] = pieces.size();
    }

    /** The piece that ends at an output time. */
    int pieceEndingAt(double time) {
        return Arrays.binarySearch(ends, Math.abs(time));
    }

    /** The sum of the counts before a piece's interval. */
    int countedBefore(Piece piece) {
        return intervals.subList(0, intervals.indexOf(piece.interval())).stream()
                .mapToInt(Tracked::most)
                .sum();
    }

    /** Whether k, summed over the intervals, is the number who joined. */
    boolean countsEveryJoin() {
        return mostPresent < ANY;
    }

    /** Whether a day that has these counts can outgrow the cap. */
    boolean isCutOff() {
        return cap < mostPresent
                && pieces.stream().anyMatch(piece -> piece.matrices().isCutOff());
    }

    boolean hasLevels() {
        return queue.demandCv() > 0 || queue.intervalCv() > 0;
    }

    boolean hasReneging() {
        return pieces.stream().anyMatch(piece -> piece.matrices().has(Source.RENEGE));
    }
}
