package org.balkline.scenario.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.balkline.JoinRule;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Origin;
import org.balkline.scenario.yaml.YamlNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    private static JoinRule rule(String text) {
        return new JoinRules()
                .read(new InputValue("join_probability", new YamlNode.Scalar(new Origin("s.yaml", 3), text)))
                .function();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -n^2                   | -25
            (-n)^2                 | 25
            2^3^2                  | 512
            2^-n                   | 0.03125
            2^-1*4                 | 2
            n/2                    | 2.5
            n/servers              | 2.5
            40/n/2                 | 4
            10 - n - 2             | 3
            1 + 2*n                | 11
            2*-n                   | -10
            1 − n/10               | 0.5
            1 – n/10               | 0.5
            waiting                | 3
            1e-1*n + 1E1 + .5 + 1. | 12
            max(0,1-n/50)          | 0.9
            max(1-n/50,0)          | 0.9
            min(3, n, 0.5)         | 0.5
            sqrt(n + 4)            | 3
            log(exp(n))            | 5
            min(1, 1/0)            | 1
            """)
    void followsArithmeticAtFiveInSystemAndTwoServers(String formula, double expected) {
        assertThat(rule(formula).probability(5, 2)).isCloseTo(expected, within(1e-14));
    }

    @Test
    void nobodyWaitsWhileAServerIsFree() {
        assertThat(rule("waiting").probability(1, 3)).isZero();
    }

    @Test
    void minAndMaxDoNotHideAnUndefinedValue() {
        assertThat(rule("min(1, max(sqrt(0 - n), 0))").probability(1, 1)).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2n                 | expected an operator (+ - * / ^) at character 2, but found 'n'
            2(n + 1)           | at character 2, but found '('
            n**2               | but found '**'
            n > 3              | but found '>'
            50%                | but found '%'
            0,5                | but found ','
            max(1 - n/50, 0    | expected an operator or ) at the end
            1 -                | expected a number, a name or ( at the end
            exp n              | expected ( at character 5
            ln(n)              | unknown name 'ln'; the names are n, servers, waiting, min, max, exp, log, sqrt
            NaN                | unknown name 'NaN'
            System.exit(0)     | unknown name 'System'
            log(n, 2)          | log takes one argument, but has 2
            max(n)             | max takes two or more arguments
            max(1 - 0,02*n, 0) | looks like a decimal comma
            min(1, 1,5 - n/9)  | looks like a decimal comma
            """)
    void refusesAnythingElse(String formula, String message) {
        assertThatThrownBy(() -> rule(formula))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("s.yaml, line 3: join_probability: in '" + formula + "', ")
                .hasMessageContaining(message);
    }

    @Test
    void theLimitsKeepNestingWithinTheStack() {
        assertThat(rule("(".repeat(100) + "n" + ")".repeat(100)).probability(1, 1))
                .isOne();
        assertThat(rule("n" + "*n".repeat(499)).probability(1, 1)).isOne();
        assertThatThrownBy(() -> rule("-".repeat(101) + "n")).hasMessageContaining("limit of 100 levels");
        assertThatThrownBy(() -> rule("(".repeat(1000))).isInstanceOf(BadInput.class);
        assertThatThrownBy(() -> rule("(".repeat(100_000))).hasMessageContaining("limit of 1000 characters");
    }
}
