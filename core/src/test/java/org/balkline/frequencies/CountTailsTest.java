package org.balkline.frequencies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.balkline.frequencies.CountTails.RealPoint;
import org.junit.jupiter.api.Test;

/** On a Poisson count, for which log M(s) = mean·(e^s − 1). */
class CountTailsTest {
    private static final int MEAN = 400;
    private static final CountTails TAILS = new CountTails(
            DoubleStream.of(-0.6, -0.3, -0.05, 0.05, 0.2, 0.4, 0.8)
                    .mapToObj(s -> new RealPoint(s, MEAN * Math.expm1(s)))
                    .toList(),
            MEAN,
            1e6);

    @Test
    void theBoundCoversEveryCountThatIsNAwayOrMore() {
        for (int power : new int[] {0, 2, 8}) {
            for (int size = 20; size <= 500; size += 20) {
                assertThat(TAILS.aliased(size, power)).isGreaterThanOrEqualTo(exact(size, power));
            }
        }
    }

    @Test
    void theSizeIsNearTheLeastThatWouldDo() {
        int size = TAILS.size(1e-15, 2);
        assertThat(size).isEven();
        assertThat(exact(size, 2)).isLessThan(1e-15);
        assertThat(exact(size * 9 / 10, 2)).isGreaterThan(1e-15);
    }

    @Test
    void pointsThatOverflowedAreIgnored() {
        List<RealPoint> useless = List.of(new RealPoint(1, Double.NaN), new RealPoint(-1, Double.POSITIVE_INFINITY));
        assertThat(new CountTails(useless, 10, 99).size(1e-3, 2)).isEqualTo(90);
    }

    private static double exact(int size, int power) {
        double sum = 0;
        double log = -MEAN;
        for (int k = 0; k < 10 * MEAN; k++) {
            if (Math.abs(k - MEAN) >= size) {
                int top = ((k - MEAN) / size + 1) * size;
                sum += Math.exp(log) * (k < MEAN ? 1 : TAILS.growth(top, power));
            }
            log += Math.log(MEAN / (k + 1.0));
        }
        return sum;
    }
}
