package org.balkline.kernel;

import java.util.Arrays;
import java.util.Objects;

/**
 * One step of a single real vector, as the guide takes it. Vectors cannot run across columns here, so they run down the
 * rows, in blocks of {@link #BLOCK}. Most rows of a block have transitions that span the same number of rows. So a term
 * is a block of coefficients times one run of the vector, with zeros where a row has no such transition.
 *
 * <p>The builder checks every index, so kernels need not. Nothing may write to the arrays.
 */
public final class RowStencil {
    public static final int BLOCK = 8;

    public final int rows;
    /** Block b has the terms from {@code firstTerm[b]} up to the next entry. */
    public final int[] firstTerm;
    /** The first row that each term reads. A run may reach up to a block past either end, with coefficients of 0. */
    public final int[] source;

    public final double[] coefficients;
    /** After each step the last row rises to any other row times its factor here. Empty if it does not. */
    public final double[] toLast;

    private RowStencil(Builder from, double[] toLast) {
        rows = from.rows;
        this.toLast = toLast;
        firstTerm = new int[from.latest.length + 1];
        source = new int[from.terms];
        coefficients = new double[BLOCK * from.terms];
        int at = 0;
        for (int block = 0; block < from.latest.length; block++) {
            for (int term = from.latest[block]; term > 0; term = from.earlier[term]) {
                System.arraycopy(from.coefficients, BLOCK * term, coefficients, BLOCK * at, BLOCK);
                source[at++] = from.source[term];
            }
            firstTerm[block + 1] = at;
        }
    }

    /** Collects coefficients in any order. */
    public static final class Builder {
        private final int rows;
        /** Each block has a linked list of terms, numbered from 1. */
        private final int[] latest;

        private int[] earlier;
        private int[] source;
        private double[] coefficients;
        private int terms;

        /** There may be more entries than expected, at the cost of some copying. */
        public Builder(int rows, int expectedEntries) {
            if (rows < 1 || rows > 1 << 26) {
                throw new IllegalArgumentException("no stencil has " + rows + " rows");
            }
            this.rows = rows;
            latest = new int[(rows + BLOCK - 1) / BLOCK];
            earlier = new int[2 * expectedEntries / BLOCK + BLOCK];
            source = new int[earlier.length];
            coefficients = new double[BLOCK * earlier.length];
        }

        /** Row {@code to} gains {@code factor} times row {@code from}. */
        public void add(int to, int from, double factor) {
            int block = Objects.checkIndex(to, rows) / BLOCK;
            int start = Objects.checkIndex(from, rows) - to % BLOCK;
            int term = latest[block];
            while (term > 0 && source[term] != start) {
                term = earlier[term];
            }
            if (term == 0) {
                term = ++terms;
                if (term == source.length) {
                    earlier = Arrays.copyOf(earlier, 2 * term);
                    source = Arrays.copyOf(source, 2 * term);
                    coefficients = Arrays.copyOf(coefficients, Math.multiplyExact(2 * BLOCK, term));
                }
                earlier[term] = latest[block];
                source[term] = start;
                latest[block] = term;
            }
            coefficients[BLOCK * term + to % BLOCK] += factor;
        }

        /** {@code toLast} is as in the stencil, with a factor for each row but the last. */
        public RowStencil build(double[] toLast) {
            if (toLast.length != 0 && toLast.length != rows - 1) {
                throw new IllegalArgumentException(toLast.length + " factors do not suit " + rows + " rows");
            }
            return new RowStencil(this, toLast);
        }
    }
}
