package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseTypeTest {
    @ParameterizedTest
    @CsvSource({
        "0.1, 100", "0.2, 25", "0.3, 12", "0.5, 4", "0.5773502691896258, 3", "0.5773502691896257, 3", "0.6, 3",
        "0.7071067811865476, 2", "0.7071067811865475, 2", "0.999, 2", "1, 1", "1.001, 2", "2, 2", "1000, 2"
    })
    void theFitHasTheMeanAndCvAskedFor(double cv, int stages) {
        PhaseType fit = PhaseType.ofMeanAndCv(2.5, cv);
        assertThat(fit.stages()).isEqualTo(stages);
        assertThat(fit.cv()).isCloseTo(cv, withinPercentage(1e-6));
        assertThat(PhaseType.of(fit.initial(), fit.generator()).mean()).isCloseTo(2.5, withinPercentage(1e-11));

        // Both kinds of fit are upper triangular, so the moments follow by back substitution.
        double[][] rates = fit.generator();
        double[] first = new double[stages + 1];
        double[] second = new double[stages + 1];
        double square = 0;
        for (int i = stages - 1; i >= 0; i--) {
            double on = i + 1 < stages ? rates[i][i + 1] : 0;
            first[i] = (1 + on * first[i + 1]) / -rates[i][i];
            second[i] = (2 * first[i] + on * second[i + 1]) / -rates[i][i];
            square += fit.initial()[i] * second[i];
        }
        assertThat(Math.sqrt(square / 6.25 - 1)).isCloseTo(cv, withinPercentage(1e-9));
    }

    @Test
    void theMeanAllowsForLoops() {
        // m₁ = 1/3 + (2/3)m₂ and m₂ = 1/2 + (1/4)m₁, so m₁ = 0.8 and m₂ = 0.7.
        PhaseType time = PhaseType.of(new double[] {0.7, 0.3}, new double[][] {{-3, 2}, {0.5, -2}});
        assertThat(time.mean()).isCloseTo(0.77, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "0.5 0.4, -1 0;0 -1, 'service.initial: must sum to 1, but sums to 0.9'",
        "1.5 -0.5, -1 0;0 -1, 'must be between 0 and 1, but is 1.5'",
        "NaN 1, -1 0;0 -1, but is NaN",
        "1 0, -1 0, 'has 1 rows, but initial has 2'",
        "1 0, -1 0;-1, row 2 has 1 entries",
        "1 0, -1 2;0 -1, row 1 must sum to at most 0",
        "1 0, -1 -1;0 -1, 'row 1, column 2 must be finite and at least 0'",
        "1 0, -1 1;0 0, 'row 2, column 2 must be finite and negative'",
        "1 0, -1 NaN;0 -1, but is NaN",
        "1 0, -1 1;1 -1, service never ends",
        "1 0 0, -0.3 0.1 0.2;0.1 -0.3 0.2;0.7 0.1 -0.8, service never ends"
    })
    void anInvalidRepresentationIsRefused(String initial, String generator, String message) {
        double[][] rates =
                Arrays.stream(generator.split(";")).map(PhaseTypeTest::numbers).toArray(double[][]::new);
        assertThatThrownBy(() -> PhaseType.of(numbers(initial), rates))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
