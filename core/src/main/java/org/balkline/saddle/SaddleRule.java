package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Arrays;
import org.balkline.Complex;

/**
 * The weights with which the columns add up to the paths with a count of K.
 *
 * <p>Let G(x) be the total of the column at the angle x/σ, times z^−K. It is nearly the bell e^(−x²/2), and its
 * logarithm is nearly a parabola. So log G is replaced by the polynomial through its values at the nodes, and so is the
 * ratio to G of whatever else is summed. Their product is integrated finely, which gives a weight for each node. For an
 * exact bell these are the weights of Gauss and Hermite, but they also follow a skew, and a tilt or a σ that is off.
 */
final class SaddleRule {
    /** The integral runs this far, where the bell is below 3e-18. */
    private static final double REACH = 9;

    private static final double SPACING = 0.25;
    /** Coefficients are compared at these even degrees, to see how fast they fall. */
    static final int MIDDLE = 6;

    static final int TOP = Hermite.DEGREES - 2;
    /** How much larger than its estimate an error is allowed to be. */
    private static final double SAFETY = 10;

    /** One lane with each column's weight. The real part of the weighted sum is the result. */
    final double[] weights = new double[LANE];

    private final double[] coefficients = new double[Hermite.DEGREES];
    private final double logUnit;
    /** How much of the first degrees that the nodes miss would show in the integral. */
    private final double leak;

    private final double ownError;

    /**
     * Fits the rule.
     *
     * @param totals one lane with G at the nodes
     * @param noise the relative rounding error of those
     */
    SaddleRule(double[] totals, double deviation, double noise) {
        double unit = ComplexMath.abs(ComplexMath.get(totals, 0, 0));
        logUnit = StrictMath.log(unit);
        double[] logs = logsOverTheBell(totals, unit);
        Arrays.setAll(coefficients, degree -> Hermite.coefficient(logs, 0, degree));
        double[] moments = new double[Hermite.DEGREES + 4];
        double last = 0;
        for (int point = 0; point * SPACING <= REACH; point++) {
            double x = point * SPACING;
            double[] basis = Hermite.at(x, moments.length);
            double[] log = {-x * x / 2, 0};
            for (int degree = 0; degree < Hermite.DEGREES; degree++) {
                log[degree % 2] += coefficients[degree] * basis[degree];
            }
            Complex value = ComplexMath.exp(log[0], log[1]);
            double width = (point == 0 ? 1 : 2) * SPACING / Math.sqrt(2 * Math.PI);
            for (int degree = 0; degree < moments.length; degree++) {
                moments[degree] += width * basis[degree] * (degree % 2 == 0 ? value.re() : value.im());
            }
            last = ComplexMath.abs(value);
        }
        for (int j = 0; j < COLUMNS; j++) {
            double[] sum = new double[2];
            for (int degree = 0; degree < Hermite.DEGREES; degree++) {
                sum[degree % 2] += moments[degree] * Hermite.projection(j, degree);
            }
            Complex share = ComplexMath.times(new Complex(sum[0], sum[1]), unit / (deviation * Math.sqrt(2 * Math.PI)));
            ComplexMath.set(weights, 0, j, ComplexMath.over(share, ComplexMath.get(totals, 0, j)));
        }
        double missed = 0;
        for (int degree = Hermite.DEGREES; degree < moments.length; degree++) {
            missed += Math.abs(moments[degree]);
        }
        leak = missed / moments[0];
        double error = error(Hermite.size(logs, 0, MIDDLE), Hermite.size(logs, 0, TOP), noise);
        // A valley has a small or negative total, and a slow tail has not ended.
        ownError = moments[0] > 0.01 ? (error + REACH * REACH * last) / moments[0] : Double.POSITIVE_INFINITY;
    }

    /** Each phase is taken nearest to the line through the two before it. */
    private static double[] logsOverTheBell(double[] totals, double unit) {
        double[] logs = new double[LANE];
        double x = 0;
        double phase = 0;
        double slope = 0;
        for (int j = 0; j < COLUMNS; j++) {
            Complex total = ComplexMath.get(totals, 0, j);
            double gap = Hermite.node(j) - x;
            double angle = StrictMath.atan2(total.im(), total.re());
            angle += 2 * Math.PI * Math.rint((phase + slope * gap - angle) / (2 * Math.PI));
            slope = (angle - phase) / gap;
            phase = angle;
            x = Hermite.node(j);
            ComplexMath.set(logs, 0, j, new Complex(StrictMath.log(ComplexMath.abs(total) / unit) + x * x / 2, phase));
        }
        return logs;
    }

    /** The estimated relative error of the total. */
    double error() {
        return ownError;
    }

    /**
     * The estimated error of the rule on a function, from the sizes of its middle and its top coefficients. Degrees 16
     * to 19 leak into the integral where G is not a bell, and degree 32 does in any case. The coefficients are taken to go
     * on falling, but more slowly than they have.
     *
     * @param noise what rounding alone puts into a coefficient
     */
    double error(double middle, double top, double noise) {
        double signal = Math.max(top - noise, 0);
        double fall = signal < middle ? signal / middle : 1;
        return SAFETY * signal * Math.min(leak * Math.pow(fall, 1.0 / 8) + Math.pow(fall, 1.75), 1);
    }

    /** log G as the polynomial continues it to the real point z = e^(t/σ). */
    double logTotalAt(double t) {
        double[] basis = Hermite.atImaginary(t);
        double log = logUnit + t * t / 2;
        for (int degree = 0; degree < Hermite.DEGREES; degree++) {
            log += (degree % 4 < 2 ? 1 : -1) * coefficients[degree] * basis[degree];
        }
        return log;
    }
}
