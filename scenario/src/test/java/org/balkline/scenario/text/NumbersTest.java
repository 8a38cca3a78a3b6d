package org.balkline.scenario.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({"0,1", "-4.446,0.0117", "-9.2,0.000101", "-11.52,9.9e-6", "-11.514,1.0e-5", "-1220.38,9.9e-531"})
    void probabilitiesAreReadableAtAnySize(double log, String shown) {
        assertThat(Numbers.probability(log)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "3.14159e-13,3.1e-13", "9.96e-7,1e-6", "0.0234,0.023", "120000,120000", "1e20,1e20"})
    void roundsToSignificantDigits(double value, String shown) {
        assertThat(Numbers.significant(value, 2)).isEqualTo(shown);
    }

    @Property(seed = "1")
    void exactDigitsAreJsonAndReadBack(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(value) && value != 0);
        assertThat(Numbers.exact(value)).matches("-?\\d+(\\.\\d+)?(e-?\\d+)?");
        assertThat(Double.parseDouble(Numbers.exact(value))).isEqualTo(value);
    }

    @Test
    void notANumberIsNeverWritten() {
        assertThatIllegalArgumentException().isThrownBy(() -> Numbers.exact(Double.NaN));
    }
}
