package org.balkline.kernel;

import java.util.Arrays;
import java.util.Objects;

/**
 * The coefficients of one step of the frequency window. Each column is complex, and multiplies the counted transitions
 * by a number z of its own, where {@link Stencil} would shift them to the next column.
 *
 * <p>A tile holds {@link #COLUMNS} columns. For each row and lane it has their real parts and then their imaginary
 * parts, so no kernel needs a shuffle. The lanes of a row are the count, if it is carried, and then the tally's orders
 * from 0. One step gives order i of row x
 *
 * <pre>
 * diagonal[x]·y(x, i) + Σ plain·y(source, i) + z·Σ counted·y(source, i)
 *     + coupling[x]·y(x, i − 1) + Σ carried·y(source, i − 1).</pre>
 *
 * The count lane has the first line alone, and its counted terms also bring order 0 of their source. The builder checks
 * every index, so kernels need not. Nothing may write to the arrays.
 */
public final class FrequencyStencil {
    public static final int COLUMNS = 8;
    /** The doubles in one lane of one row. */
    public static final int LANE = 2 * COLUMNS;
    /** A row's terms are grouped by kind: counted, plain and carried, in this order. */
    public static final int KINDS = 3;

    private static final int COUNTED = 0;
    private static final int PLAIN = 1;
    private static final int CARRIED = 2;

    /**
     * What each row of a tile holds.
     *
     * @param order the tally's highest order, J
     * @param count whether there is a count lane
     * @param wraps whether order 0 gains u times the second line of the step, taken from itself. That weights each unit
     *     of the tally by 1 + u. It needs J = 0 and no count lane.
     */
    public record RowLayout(int order, boolean count, boolean wraps) {
        public static final RowLayout ONE = new RowLayout(0, false, false);

        public RowLayout {
            if (order < 0 || order >= Stencil.LANES || (wraps && (order > 0 || count))) {
                throw new IllegalArgumentException("no tile has order " + order + (wraps ? " and wraps" : ""));
            }
        }

        public int size() {
            return order + (count ? 2 : 1);
        }

        /** The doubles in a row. */
        public int stride() {
            return size() * LANE;
        }

        /** Where an order starts in a row. The count starts at 0. */
        public int offset(int i) {
            return (count ? i + 1 : i) * LANE;
        }
    }

    /** The first two have the same number of terms in every row, padded with zeros, which lets kernels unroll. */
    public enum TermPattern {
        /** One counted and one plain term: exponential service, or one server with Erlang stages. */
        SIMPLE(1, 1, 0),
        /** One counted, two plain and one carried term: the same with reneging. */
        MARKED(1, 2, 1),
        /** At least one counted and one plain term. */
        GENERAL(1, 1, 0);

        private final int counted;
        private final int plain;
        private final int carried;

        TermPattern(int counted, int plain, int carried) {
            this.counted = counted;
            this.plain = plain;
            this.carried = carried;
        }

        private int places(int kind) {
            return kind == COUNTED ? counted : kind == PLAIN ? plain : carried;
        }
    }

    public final int rows;
    public final RowLayout lanes;
    public final TermPattern shape;
    /** The arrays below, and the tile inside a kernel, have their rows in this order. */
    public final RowOrder order;
    /** The longest distance in rows from a term's source. */
    public final int reach;

    public final double[] diagonal;
    public final double[] coupling;
    /** Row x has its terms of kind k from {@code firstTerm[KINDS·x + k]} up to the next entry. */
    public final int[] firstTerm;
    /** Where a term's source row starts in a tile, relative to the row's own start. */
    public final int[] offset;

    public final double[] coefficient;

    private FrequencyStencil(Builder from) {
        rows = from.diagonal.length;
        lanes = from.lanes;
        shape = from.fits(TermPattern.SIMPLE)
                ? TermPattern.SIMPLE
                : from.fits(TermPattern.MARKED) && from.carries ? TermPattern.MARKED : TermPattern.GENERAL;
        order = RowOrder.of(rows, from.target, from.source, from.terms);
        reach = order.reach(from.target, from.source, from.terms);
        diagonal = new double[rows];
        coupling = new double[rows];
        firstTerm = new int[KINDS * rows + 1];
        for (int row = 0; row < rows; row++) {
            int place = order.place(row);
            diagonal[place] = from.diagonal[row];
            coupling[place] = from.coupling[row];
            for (int kind = 0; kind < KINDS; kind++) {
                firstTerm[KINDS * place + kind + 1] = Math.max(from.sizes[KINDS * row + kind], shape.places(kind));
            }
        }
        for (int group = 0; group < KINDS * rows; group++) {
            firstTerm[group + 1] += firstTerm[group];
        }
        offset = new int[firstTerm[KINDS * rows]];
        coefficient = new double[offset.length];
        int stride = lanes.stride();
        for (int group = 0; group < KINDS * rows; group++) {
            int place = order.place(group / KINDS);
            int at = firstTerm[KINDS * place + group % KINDS];
            for (int term = from.latest[group]; term > 0; term = from.earlier[term]) {
                offset[at] = (order.place(from.source[term]) - place) * stride;
                coefficient[at++] = from.coefficient[term];
            }
        }
    }

    /** The doubles in a tile. */
    public int size() {
        return rows * lanes.stride();
    }

    public long bytes() {
        return 32L * rows + 12L * offset.length;
    }

    /** The multiplications in one step of one column, leaving out padding. Nearly all come with an addition. */
    public long multiplyAdds() {
        int carriedLanes = lanes.wraps ? 1 : lanes.order;
        long total = rows * (6L * lanes.size() + 2L * carriedLanes + (lanes.wraps ? 4 : 0));
        for (int group = 0; group < KINDS * rows; group++) {
            for (int term = firstTerm[group]; term < firstTerm[group + 1]; term++) {
                total += coefficient[term] == 0 ? 0 : 2L * (group % KINDS == CARRIED ? carriedLanes : lanes.size());
            }
        }
        return total;
    }

    /** Collects coefficients in any order. Terms of one kind between the same two rows are added up. */
    public static final class Builder {
        /** Bounds the search for a term to add to, which is only there to keep the narrow shapes. */
        private static final int MERGED = 4;

        private final RowLayout lanes;
        private final double[] diagonal;
        private final double[] coupling;
        private final int[] sizes;
        /** Each group is a linked list of terms, numbered from 1. */
        private final int[] latest;

        private int[] earlier;
        private int[] target;
        private int[] source;
        private double[] coefficient;
        private int terms;
        private boolean carries;

        /** There may be more terms than expected, at the cost of some copying. */
        public Builder(int rows, RowLayout lanes, int expectedTerms) {
            if (rows < 1 || rows > Integer.MAX_VALUE / Double.BYTES / lanes.stride()) {
                throw new IllegalArgumentException("no tile has " + rows + " rows of " + lanes.size() + " lanes");
            }
            this.lanes = lanes;
            diagonal = new double[rows];
            coupling = new double[rows];
            sizes = new int[KINDS * rows];
            latest = new int[KINDS * rows];
            earlier = new int[expectedTerms + 1];
            target = new int[earlier.length];
            source = new int[earlier.length];
            coefficient = new double[earlier.length];
        }

        public void row(int index, double stay, double couple) {
            diagonal[index] = stay;
            coupling[index] = couple;
        }

        /** Row {@code to} gains {@code factor} times row {@code from}. */
        public void plain(int to, int from, double factor) {
            add(PLAIN, to, from, factor);
        }

        /** The same, times each column's z. */
        public void counted(int to, int from, double factor) {
            add(COUNTED, to, from, factor);
        }

        /** A plain transition that adds one to the tally. */
        public void marked(int to, int from, double factor) {
            add(PLAIN, to, from, factor);
            if (lanes.order > 0 || lanes.wraps) {
                add(CARRIED, to, from, factor);
                carries = true;
            }
        }

        private void add(int kind, int to, int from, double factor) {
            int group = KINDS * Objects.checkIndex(to, diagonal.length) + kind;
            Objects.checkIndex(from, diagonal.length);
            for (int term = latest[group]; term > 0 && sizes[group] <= MERGED; term = earlier[term]) {
                if (source[term] == from) {
                    coefficient[term] += factor;
                    return;
                }
            }
            if (++terms == source.length) {
                earlier = Arrays.copyOf(earlier, 2 * terms);
                target = Arrays.copyOf(target, 2 * terms);
                source = Arrays.copyOf(source, 2 * terms);
                coefficient = Arrays.copyOf(coefficient, 2 * terms);
            }
            earlier[terms] = latest[group];
            target[terms] = to;
            source[terms] = from;
            coefficient[terms] = factor;
            latest[group] = terms;
            sizes[group]++;
        }

        private boolean fits(TermPattern shape) {
            for (int group = 0; group < sizes.length; group++) {
                if (sizes[group] > shape.places(group % KINDS)) {
                    return false;
                }
            }
            return true;
        }

        public FrequencyStencil build() {
            return new FrequencyStencil(this);
        }
    }
}
