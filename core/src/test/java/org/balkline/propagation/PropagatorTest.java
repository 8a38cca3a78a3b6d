package org.balkline.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.balkline.propagation.RateMatrix.Feed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PropagatorTest {
    private static final double ANY_COST = 1e12;

    private static List<StepMethod> methods(RateMatrix matrix) {
        PoissonSeries series = new PoissonSeries(matrix, () -> {});
        return List.of(series, new Squaring(matrix, series), new RationalSteps(matrix, () -> {}));
    }

    /** A server for everyone, each at rate 1. From empty, the number present is Poisson with mean λ(1 − e^−t). */
    private static SparseMatrix selfService(int rows, double arrivalRate) {
        SparseMatrix.Builder moves = new SparseMatrix.Builder(rows, rows);
        for (int n = 1; n < rows; n++) {
            moves.add(n - 1, n, arrivalRate).add(n, n - 1, n);
        }
        return moves.build();
    }

    private static double[] poisson(int rows, double mean) {
        double[] law = new double[rows];
        Arrays.setAll(law, n -> n == 0 ? Math.exp(-mean) : law[n - 1] * mean / n);
        return law;
    }

    private static double mean(double[] law) {
        double mean = 0;
        for (int n = 0; n < law.length; n++) {
            mean += n * law[n];
        }
        return mean;
    }

    private static RateMatrix random(int rows, int band, double decay) {
        SplittableRandom random = new SplittableRandom(rows);
        SparseMatrix.Builder moves = new SparseMatrix.Builder(rows, rows);
        for (int entry = 0; entry < 4 * rows; entry++) {
            int from = random.nextInt(rows);
            int to = from + random.nextInt(-band, band + 1);
            if (to != from && to >= 0 && to < rows) {
                moves.add(from, to, Math.exp(random.nextDouble(-3, 3)));
            }
        }
        return RateMatrix.of(
                moves.build(), random.doubles(rows).map(u -> u * decay).toArray());
    }

    @ParameterizedTest
    @CsvSource({"3, 0.001", "3, 1", "60, 0.5", "60, 40"})
    void everyMethodGivesAKnownLawAndItsIntegral(double arrivalRate, double time) {
        int rows = 160;
        for (StepMethod method : methods(RateMatrix.of(selfService(rows, arrivalRate)))) {
            double[] spent = new double[rows];

            double[] end = method.advance(new double[][] {poisson(rows, 0)}, time, 1e-13, spent, ANY_COST)[0];

            assertThat(end).containsExactly(poisson(rows, -arrivalRate * Math.expm1(-time)), within(1e-13));
            assertThat(mean(spent) / time).isCloseTo(arrivalRate * (1 + Math.expm1(-time) / time), within(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 0", "40, 7, 0.1", "25, 24, 0"})
    void theMethodsAgreeOnAVectorOfBothSignsWithDecay(int rows, int band, double decay) {
        List<StepMethod> methods = methods(random(rows, band, decay));
        double[][] start = {new SplittableRandom(1).doubles(rows, -1, 1).toArray()};
        double[] spent = new double[rows];
        double[] end = methods.get(0).advance(start, 20, 1e-14, spent, ANY_COST)[0];

        for (StepMethod other : methods.subList(1, methods.size())) {
            double[] otherSpent = new double[spent.length];
            assertThat(other.advance(start, 20, 1e-13, otherSpent, ANY_COST)[0]).containsExactly(end, within(1e-11));
            assertThat(otherSpent).containsExactly(spent, within(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource({"12, 0.01, 1e9", "400, 200, 1e9", "400, 200, 1e90"})
    void aVeryLongTimeLosesNoDigits(int rows, double arrivalRate, double time) {
        double[] end =
                Propagator.of(RateMatrix.of(selfService(rows, arrivalRate))).advance(poisson(rows, 0), time, 1e-13);

        assertThat(end).containsExactly(poisson(rows, arrivalRate), within(1e-13));
    }

    @Test
    void lanesCarryTheMomentsOfACount() {
        // Arrivals are Poisson, so the lanes sum to 1, the mean m, and m²/2.
        int rows = 40;
        SparseMatrix.Builder arrivals = new SparseMatrix.Builder(rows, rows);
        for (int n = 1; n < rows; n++) {
            arrivals.add(n - 1, n, 1);
        }
        RateMatrix matrix = new RateMatrix(
                selfService(rows, 3),
                new double[rows],
                List.of(new Feed(0, 1, 3, arrivals.build()), new Feed(1, 2, 3, arrivals.build())));
        List<StepMethod> methods = methods(matrix);

        for (StepMethod method : List.of(methods.get(0), methods.get(2))) {
            double[][] start = {poisson(rows, 0), new double[rows], new double[rows]};
            assertThat(Arrays.stream(method.advance(start, 10, 1e-13, null, ANY_COST))
                            .mapToDouble(lane -> Arrays.stream(lane).sum())
                            .toArray())
                    .containsExactly(new double[] {1, 30, 450}, within(1e-9));
        }
        assertThat(methods.get(1).cost(10, 1e-13)).isInfinite();
    }

    @Test
    void roughStepsCarrySeveralVectorsToThreeDigits() {
        int width = 6;
        Propagator propagator = Propagator.of(random(30, 5, 0.01));
        double[] starts = new double[30 * width];
        Arrays.setAll(starts, at -> at / width == 5 * (at % width) ? 1 : 0);

        double[] ends = propagator.advanceRoughly(new double[][] {starts}, 3, 30)[0];

        for (int vector = 0; vector < width; vector++) {
            double[] unit = new double[30];
            unit[5 * vector] = 1;
            double[] exact = propagator.advance(unit, 3, 1e-12);
            for (int row = 0; row < 30; row++) {
                assertThat(ends[row * width + vector]).isCloseTo(exact[row], within(1e-3));
            }
        }
    }

    @Test
    void rationalStepsGiveUpOnALawThatTravelsFarAndLeaveTheIntegralAlone() {
        RateMatrix matrix = RateMatrix.of(selfService(2000, 1e4));
        StepMethod rational = methods(matrix).get(2);
        double[] spent = new double[2000];

        double[][] end =
                rational.advance(new double[][] {poisson(2000, 0)}, 0.1, 1e-12, spent, 2 * rational.cost(0.1, 1e-12));

        assertThat(end).isNull();
        assertThat(spent).containsOnly(0);
    }
}
