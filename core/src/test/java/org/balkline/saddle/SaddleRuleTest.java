package org.balkline.saddle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SaddleRuleTest {
    @Test
    void thePolynomialsAreOrthonormalOnTheNodes() {
        for (int degree = 0; degree < Hermite.DEGREES; degree++) {
            double[] values = new double[LANE];
            for (int j = 0; j < COLUMNS; j++) {
                values[degree % 2 * COLUMNS + j] = Hermite.at(Hermite.node(j), Hermite.DEGREES)[degree];
            }
            for (int other = 0; other < Hermite.DEGREES; other++) {
                assertThat(Hermite.coefficient(values, 0, other)).isCloseTo(degree == other ? 1 : 0, within(1e-14));
            }
        }
    }

    /** G for a Poisson count with some mean, at the nodes for some σ. */
    private static double[] poissonTotals(double mean, int count, double deviation) {
        double[] totals = new double[LANE];
        for (int j = 0; j < COLUMNS; j++) {
            double angle = Hermite.node(j) / deviation;
            double sine = Math.sin(angle / 2);
            ComplexMath.set(
                    totals, 0, j, ComplexMath.exp(-2 * mean * sine * sine, mean * Math.sin(angle) - count * angle));
        }
        return totals;
    }

    private static double sum(SaddleRule rule, double[] totals) {
        double[] sum = new double[LANE];
        ComplexMath.addProduct(sum, 0, rule.weights, 0, totals, 0);
        return Arrays.stream(sum, 0, COLUMNS).sum();
    }

    @Test
    void aSkewedCountIsRightThoughTheTiltAndTheDeviationAreOff() {
        int count = 100;
        for (double mean : new double[] {96, 100, 105}) {
            double probability = Math.exp(-mean);
            for (int k = 1; k <= count; k++) {
                probability *= mean / k;
            }
            for (double deviation : new double[] {9.5, 10, 11}) {
                double[] totals = poissonTotals(mean, count, deviation);
                SaddleRule rule = new SaddleRule(totals, deviation, 1e-15);
                assertThat(sum(rule, totals) / probability).isCloseTo(1, within(1e-13));
                assertThat(rule.error()).isLessThan(1e-11);
                double s = 5 / deviation;
                assertThat(rule.logTotalAt(5)).isCloseTo(mean * Math.expm1(s) - count * s, within(1e-7));
            }
        }
    }

    /** The nodes are about 2π/8 apart, so they take a bell that lies 8σ away for one at K. */
    @Test
    void aRareKindOfDayFarAwayMisleadsTheNodesButNotTheRealPoints() {
        double[] usual = poissonTotals(2500, 2500, 50);
        double[] totals = usual.clone();
        ComplexMath.add(totals, 0, 1e-9, poissonTotals(2900, 2500, 50), 0);
        SaddleRule rule = new SaddleRule(totals, 50, 1e-15);

        assertThat(Math.abs(sum(rule, totals) / sum(new SaddleRule(usual, 50, 1e-15), usual) - 1))
                .isGreaterThan(1e-10);
        double real = Math.log(Math.exp(2500 * Math.expm1(0.1) - 250) + 1e-9 * Math.exp(2900 * Math.expm1(0.1) - 250));
        assertThat(real - rule.logTotalAt(5)).isGreaterThan(15);
    }
}
