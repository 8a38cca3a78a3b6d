package org.balkline.optimizer;

import java.util.Arrays;

/**
 * Minus the second derivatives of a log-likelihood: a symmetric matrix, kept as its lower triangle. A row starts at its
 * group's first parameter, and so does that of the Cholesky factor.
 */
public final class Information {
    /**
     * The share of a variance's information that is left, at least, once the rest are fitted. A parameter whose likelihood
     * is flat for the moment can seem to take it all.
     */
    private static final double LEAST_SHARE = 0.25;

    /** A pivot that is a smaller share of its diagonal is mostly rounding, or the error of the second derivatives. */
    private static final double LEAST_PIVOT = 1e-6;

    private final ParameterSpace space;

    /** Row i has the columns from {@code first[i]} to i. */
    private final int[] first;

    private final double[][] rows;

    Information(ParameterSpace space) {
        this.space = space;
        first = space.firstTied();
        rows = new double[first.length][];
        Arrays.setAll(rows, i -> new double[i - first[i] + 1]);
    }

    /** Adds to an entry and to its mirror image. */
    public void add(int row, int column, double value) {
        int lower = Math.max(row, column);
        rows[lower][Math.min(row, column) - first[lower]] += value;
    }

    /** Adds an independent record's gradient times its transpose. Over many records that estimates the information. */
    public void addOuter(double[] gradient) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = first[i]; gradient[i] != 0 && j <= i; j++) {
                rows[i][j - first[i]] += gradient[i] * gradient[j];
            }
        }
    }

    double diagonal(int row) {
        return rows[row][row - first[row]];
    }

    /**
     * The Cholesky factor for the free parameters, with another diagonal. If that matrix is not positive definite, its
     * diagonal is raised until it is.
     */
    Factor factor(boolean[] free, double[] diagonal) {
        Factor factor = new Factor(free);
        for (double damping = 0; !factor.tryWith(diagonal, 1 + damping); damping = Math.max(4 * damping, 0.01)) {
            if (damping > 1e30) {
                throw new IllegalStateException("the derivatives of the likelihood are not finite");
            }
        }
        return factor;
    }

    /** Stands for the inverse of the matrix, which is the covariance of the fitted parameters. */
    public final class Factor {
        private final boolean[] free;
        private final double[][] lower = new double[rows.length][];

        private Factor(boolean[] free) {
            this.free = free;
        }

        private boolean tryWith(double[] diagonal, double raise) {
            for (int i = 0; i < rows.length; i++) {
                double[] row = new double[rows[i].length];
                lower[i] = row;
                double pivot = free[i] ? raise * diagonal[i] : 1;
                for (int j = first[i]; free[i] && j < i; j++) {
                    double entry = free[j] ? rows[i][j - first[i]] : 0;
                    for (int k = Math.max(first[i], first[j]); k < j; k++) {
                        entry -= row[k - first[i]] * lower[j][k - first[j]];
                    }
                    row[j - first[i]] = entry / lower[j][j - first[j]];
                    pivot -= row[j - first[i]] * row[j - first[i]];
                }
                if (free[i] && space.get(i).isVariance()) {
                    pivot = Math.max(pivot, LEAST_SHARE * diagonal[i]);
                }
                if (free[i] && !(pivot > LEAST_PIVOT * diagonal[i])) {
                    return false;
                }
                row[i - first[i]] = Math.sqrt(pivot);
            }
            return true;
        }

        /** The inverse times a vector. It is 0 at the parameters that are not free. */
        public double[] solve(double[] vector) {
            double[] x = forward(vector);
            for (int i = x.length - 1; i >= 0; i--) {
                x[i] /= lower[i][i - first[i]];
                for (int j = first[i]; j < i; j++) {
                    x[j] -= lower[i][j - first[i]] * x[i];
                }
            }
            return x;
        }

        /** The variance that the doubt in the parameters gives to a quantity with these derivatives. */
        public double variance(double[] gradient) {
            return Arrays.stream(forward(gradient)).map(x -> x * x).sum();
        }

        /** It is 0 for a parameter that is not free, or presses against a bound. */
        public double standardError(int index) {
            double[] unit = new double[rows.length];
            unit[index] = 1;
            return Math.sqrt(variance(unit));
        }

        private double[] forward(double[] vector) {
            double[] x = new double[vector.length];
            int lastNonZero = -1;
            for (int i = 0; i < x.length; i++) {
                double entry = free[i] ? vector[i] : 0;
                for (int j = first[i]; j <= lastNonZero; j++) {
                    entry -= lower[i][j - first[i]] * x[j];
                }
                x[i] = entry / lower[i][i - first[i]];
                lastNonZero = entry != 0 ? i : lastNonZero;
            }
            return x;
        }
    }
}
