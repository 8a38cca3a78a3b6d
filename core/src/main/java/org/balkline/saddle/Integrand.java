package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import org.balkline.Complex;
import org.balkline.chain.Scale;
import org.balkline.chain.StateRows;
import org.balkline.columns.LaneGroup;
import org.balkline.engine.Law;
import org.balkline.kernel.ColumnTile;

/** p times q at one output time, for each lane, queue length and column. It shows how well the rule serves the law. */
final class Integrand {
    private final LaneGroup group;
    private final Law law;
    private final int lengths;
    /** For each of the tile's lanes and each queue length, one lane that is divided by the columns' totals. */
    private final double[][] ratios;

    /** Each column's p·q. */
    private final double[] found = new double[LANE];

    /**
     * Takes the products.
     *
     * @param totals those that the rule was fitted to
     */
    Integrand(LaneGroup group, Law law, ColumnTile p, ColumnTile q, double[] totals) {
        this.group = group;
        this.law = law;
        StateRows rows = law.rows();
        int shortest = rows.inSystem(p.lo);
        lengths = rows.inSystem(p.hi - 1) - shortest + 1;
        ratios = new double[p.lanes.size()][lengths * LANE];
        for (int row = Math.max(p.lo, q.lo); row < Math.min(p.hi, q.hi); row++) {
            int to = (rows.inSystem(row) - shortest) * LANE;
            for (int lane = 0; lane < ratios.length; lane++) {
                int inP = (row - p.lo) * p.lanes.stride() + lane * LANE;
                ComplexMath.addProduct(ratios[lane], to, p.cells, inP, q.cells, (row - q.lo) * LANE);
            }
        }
        for (int length = 0; length < lengths; length++) {
            ComplexMath.add(found, 0, 1, ratios[p.lanes.offset(0) / LANE], length * LANE);
        }
        // The errors are wanted beside this law's own total.
        double share = ComplexMath.abs(ComplexMath.over(ComplexMath.get(found, 0, 0), ComplexMath.get(totals, 0, 0)));
        double[] inverses = new double[LANE];
        for (int c = 0; c < COLUMNS; c++) {
            ComplexMath.set(inverses, 0, c, ComplexMath.over(new Complex(1 / share, 0), ComplexMath.get(totals, 0, c)));
        }
        for (int lane = 0; lane < ratios.length; lane++) {
            double[] divided = new double[lengths * LANE];
            for (int at = 0; at < divided.length; at += LANE) {
                ComplexMath.addProduct(divided, at, ratios[lane], at, inverses, 0);
            }
            ratios[lane] = divided;
        }
    }

    /** How far each column's p·q is from what it was at the start, as it would be at every time without errors. */
    double mismatch(double[] atStart) {
        double apart = 0;
        for (int c = 0; c < COLUMNS; c++) {
            Complex ratio = ComplexMath.over(ComplexMath.get(found, 0, c), ComplexMath.get(atStart, 0, c));
            apart += Hermite.projection(c, 0) * Math.hypot(ratio.re() - 1, ratio.im());
        }
        return apart;
    }

    /**
     * The estimated error of the rule in any value of the law, on the scale max(1, value).
     *
     * @param noise the relative rounding error of one column
     */
    double error(SaddleRule rule, int order, double noise) {
        double worst = 0;
        for (int own = 0; own < ratios.length; own++) {
            int lane = group.lawLanes()[own];
            double[] weights = lane == 0 ? weightsInVariance() : Scale.ones(lengths).mantissa;
            double middle = 0;
            double top = 0;
            double size = 0;
            for (int length = 0; length < lengths; length++) {
                middle += weights[length] * Hermite.size(ratios[own], length * LANE, SaddleRule.MIDDLE);
                top += weights[length] * Hermite.size(ratios[own], length * LANE, SaddleRule.TOP);
                size += weights[length] * Hermite.size(ratios[own], length * LANE, 0);
            }
            worst = Math.max(worst, rule.error(middle, top, noise * size) / unit(lane, order));
        }
        return worst;
    }

    /** How much each length's probability counts in itself, and in the variance of the number in the system. */
    private double[] weightsInVariance() {
        double[] law = this.law.inSystem();
        double mean = 0;
        double squares = 0;
        for (int length = 0; length < lengths; length++) {
            mean += length * law[length];
            squares += (double) length * length * law[length];
        }
        double[] weights = new double[lengths];
        for (int length = 0; length < lengths; length++) {
            weights[length] = 1 + (length - mean) * (length - mean) / Math.max(squares - mean * mean, 1);
        }
        return weights;
    }

    /** The error in a lane that moves some value by its own size, or by 1 if that is more. */
    private double unit(int lane, int order) {
        if (lane == 0 || lane > order) {
            return lane == 0 ? 1 : Math.max(law.meanCount(), 1);
        }
        double first = law.sum(1) / law.sum(0);
        double mean = law.centre() + first;
        double size = Math.abs(lane == 1 ? mean : law.sum(lane) / law.sum(0) * Law.factorial(lane));
        if (lane <= 2 && order >= 2) {
            double variance = 2 * law.sum(2) / law.sum(0) - first * first + mean;
            size = lane == 2 ? variance : Math.min(size, variance / (1 + 2 * Math.abs(first)));
            return Math.max(size, lane == 2 ? 1 : 1 / (1 + 2 * Math.abs(first))) / Law.factorial(lane);
        }
        return Math.max(size, 1) / Law.factorial(lane);
    }
}
