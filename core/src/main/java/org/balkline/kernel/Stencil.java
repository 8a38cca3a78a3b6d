package org.balkline.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * The coefficients of one step, y ← y(P − θ⁻¹λI) plus the coupling θ⁻¹λB from moment i − 1 to moment i.
 *
 * <p>A tile holds {@link #LANES} doubles for each row (ℓ, s): the {@link #block} moments of column k, then those of
 * k + 1, and so on. Each term of a row is one coefficient times a run of another row, shifted by a block for a join.
 * The builder checks every index, so kernels need not. Nothing may write to the arrays.
 */
public final class Stencil {
    public static final int LANES = 64;
    /** Starts every sum, because x86 is very slow on the subnormals that a window's edge would breed. */
    public static final double TINY = 1e-290;

    public final int rows;
    /** J + 1. */
    public final int block;
    /** The lanes in use: a whole number of blocks. A kernel may leave anything finite in the rest. */
    public final int run;
    /** Doubles per row and step in an edge: the lanes that end at {@link #run}, of which the last block counts. */
    public final int halo;
    /** Doubles from one row to the next in a kernel's buffer, where each run follows its halo. */
    public final int stride;
    /** More than the distance in rows from any term's source, so a step can work in place by sliding this far. */
    public final int slide;
    /**
     * −1 or 1 if each row x has just two terms: first a join from row x + this, then an unshifted term from its other
     * neighbour. Otherwise 0.
     */
    public final int joinsFrom;

    public final double[] diagonal;
    public final double[] coupling;
    /** Row x has the terms from {@code firstTerm[x]} up to {@code firstTerm[x + 1]}, padded with zeros to pairs. */
    public final int[] firstTerm;
    /** Where a term's source starts in a kernel's buffer, relative to the row's own run. */
    public final int[] offset;

    public final double[] coefficient;
    /** 0 in the lanes of moment 0, which nothing couples into, and 1 elsewhere. */
    public final double[] coupled = new double[LANES];

    private Stencil(Builder from) {
        rows = from.diagonal.length;
        block = from.block;
        run = from.columns * block;
        halo = halo(block);
        stride = LANES + (halo + 7) / 8 * 8;
        diagonal = from.diagonal.clone();
        coupling = from.coupling.clone();
        Arrays.setAll(coupled, lane -> lane % block == 0 ? 0 : 1);
        firstTerm = new int[rows + 1];
        for (int term = 0; term < from.terms; term++) {
            firstTerm[from.row[term] + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            firstTerm[row + 1] = firstTerm[row] + Math.max((firstTerm[row + 1] + 1) / 2 * 2, 2);
        }
        offset = new int[firstTerm[rows]];
        coefficient = new double[firstTerm[rows]];
        joinsFrom = from.isBirthDeath(-1) ? -1 : from.isBirthDeath(1) ? 1 : 0;
        int[] next = firstTerm.clone();
        int farthest = 0;
        for (int term = 0; term < from.terms; term++) {
            int at = joinsFrom == 0 ? next[from.row[term]]++ : from.birthDeathPlace(term);
            int distance = from.source[term] - from.row[term];
            farthest = Math.max(farthest, Math.abs(distance));
            offset[at] = Math.multiplyExact(distance, stride) - (from.shifted[term] ? block : 0);
            coefficient[at] = from.coefficient[term];
        }
        slide = farthest + 1;
    }

    static int halo(int block) {
        return (block + 3) / 4 * 4;
    }

    /** The doubles in the edge of a tile over some steps. */
    public int edgeSize(int steps) {
        return Math.toIntExact((long) steps * rows * halo);
    }

    /** Collects coefficients, with terms in any order. */
    public static final class Builder {
        private final int block;
        private final int columns;
        private final double[] diagonal;
        private final double[] coupling;
        private final int[] row;
        private final int[] source;
        private final boolean[] shifted;
        private final double[] coefficient;
        private int terms;

        public Builder(int rows, int block, int columns, int mostTerms) {
            if (rows < 1 || block < 1 || block > LANES / 2 || columns < 1 || columns > LANES / block) {
                throw new IllegalArgumentException(
                        "no tile has " + rows + " rows and " + columns + " columns of " + block + " lanes");
            }
            this.block = block;
            this.columns = columns;
            diagonal = new double[rows];
            coupling = new double[rows];
            row = new int[mostTerms];
            source = new int[mostTerms];
            shifted = new boolean[mostTerms];
            coefficient = new double[mostTerms];
        }

        public void row(int index, double stay, double couple) {
            diagonal[index] = stay;
            coupling[index] = couple;
        }

        /** Row {@code to} gains {@code factor} times row {@code from}, of the previous column if this is a join. */
        public void term(int to, int from, double factor, boolean join) {
            row[terms] = Objects.checkIndex(to, diagonal.length);
            source[terms] = Objects.checkIndex(from, diagonal.length);
            shifted[terms] = join;
            coefficient[terms++] = factor;
        }

        private boolean isBirthDeath(int joinsFrom) {
            BitSet taken = new BitSet();
            for (int term = 0; term < terms; term++) {
                if (source[term] - row[term] != (shifted[term] ? joinsFrom : -joinsFrom)
                        || taken.get(birthDeathPlace(term))) {
                    return false;
                }
                taken.set(birthDeathPlace(term));
            }
            return true;
        }

        private int birthDeathPlace(int term) {
            return 2 * row[term] + (shifted[term] ? 0 : 1);
        }

        public Stencil build() {
            return new Stencil(this);
        }
    }
}
