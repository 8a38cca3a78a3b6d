package org.balkline.frequencies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.kernel.FrequencyStencil.COLUMNS;

import java.math.BigDecimal;
import java.math.MathContext;
import org.balkline.Complex;
import org.junit.jupiter.api.Test;

class UnitCircleTest {
    private static final MathContext DIGITS = new MathContext(50);

    @Test
    void theMeanOverTheColumnsPicksOutKAndItsAliases() {
        UnitCircle circle = new UnitCircle(22, 30);
        for (int k = 0; k < 100; k++) {
            double mean = 0;
            for (int column = 0; column < circle.columns(); column++) {
                mean += term(circle, column, k)[0].doubleValue();
            }
            double expected = (k - 30) % 22 == 0 ? Math.pow(-1, (k - 30) / 22.0) : 0;
            assertThat(mean).as("k = " + k).isCloseTo(expected, within(1e-14));
        }
    }

    /** A phase taken from the exact angle would be off by about 1e-9 here. */
    @Test
    void thePhaseUndoesTenMillionFactorsOfTheRoundedPoint() {
        UnitCircle circle = new UnitCircle(30_000, 10_000_000);
        for (int column : new int[] {0, 5, 4_321, 14_999}) {
            BigDecimal[] term = term(circle, column, circle.count());
            assertThat(term[0].doubleValue() / circle.weight()).isCloseTo(1, within(1e-15));
            assertThat(term[1].doubleValue() / circle.weight()).isCloseTo(0, within(1e-15));
        }
    }

    /** A column's phase times z^k. */
    private static BigDecimal[] term(UnitCircle circle, int column, int k) {
        BigDecimal[] z = exact(circle.points(column / COLUMNS, new Complex(1, 0)), column % COLUMNS);
        BigDecimal[] term = exact(circle.phases(column / COLUMNS), column % COLUMNS);
        for (int left = k; left > 0; left /= 2) {
            term = left % 2 == 1 ? times(term, z) : term;
            z = times(z, z);
        }
        return term;
    }

    private static BigDecimal[] exact(double[] lane, int column) {
        return new BigDecimal[] {new BigDecimal(lane[column]), new BigDecimal(lane[COLUMNS + column])};
    }

    private static BigDecimal[] times(BigDecimal[] a, BigDecimal[] b) {
        return new BigDecimal[] {
            a[0].multiply(b[0]).subtract(a[1].multiply(b[1]), DIGITS),
            a[0].multiply(b[1]).add(a[1].multiply(b[0]), DIGITS)
        };
    }
}
