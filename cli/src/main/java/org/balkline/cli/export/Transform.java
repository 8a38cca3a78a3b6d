package org.balkline.cli.export;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.balkline.Complex;
import org.balkline.GeneratingFunction;
import org.balkline.JointLaw;
import org.balkline.Solver;
import org.balkline.cli.output.RowWriter;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;

/** The generating function of the number who balked, at one z, as rows. */
record Transform(Complex z) {
    private static final String DIGITS = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?";
    private static final Pattern COMPLEX = Pattern.compile(
            "(?:(?<re>[-+]?" + DIGITS + ")(?=$|\\s*[-+]))?(?:\\s*(?<sign>[-+]?)\\s*(?<im>" + DIGITS + ")?(?<i>[ij]))?");

    /** Reads a number such as 0.5, -i or 0.6+0.8i. */
    static Transform at(String text) {
        Matcher parts = COMPLEX.matcher(text.strip());
        if (text.isBlank() || !parts.matches()) {
            throw new BadInput("--z: " + BadInput.quote(text) + " is not a number such as 0.5 or 0.6+0.8i");
        }
        double re = Double.parseDouble(Objects.requireNonNullElse(parts.group("re"), "0"));
        double im = parts.group("i") == null
                ? 0
                : Double.parseDouble(parts.group("sign") + Objects.requireNonNullElse(parts.group("im"), "1"));
        // A point of the unit circle may round to just outside it.
        if (Math.hypot(re, im) > 1 + 1e-15) {
            throw new BadInput("--z: " + BadInput.quote(text) + " is outside the unit circle; |z| must be at most 1");
        }
        return new Transform(new Complex(re, im));
    }

    /** Writes E[z^B] at each time. */
    void total(Scenario scenario, Solver solver, RowWriter rows) {
        rows.columns(List.of("t", "re", "im"));
        stream(
                scenario,
                solver,
                value ->
                        rows.add(value.time(), value.total().re(), value.total().im()));
    }

    /** Writes π*(z) of each state. It is at most the state's probability, so a plain solve shows where to look. */
    void byState(Scenario scenario, Solver solver, RowWriter rows) {
        Map<Double, Extent> extents = new HashMap<>();
        Laws.joint(scenario, solver.withMoments(0), law -> extents.put(law.time(), new Extent(law)));
        rows.columns(List.of("t", Tables.counted(scenario), "in_system", "phase", "re", "im"));
        stream(
                scenario,
                solver,
                value -> Objects.requireNonNull(extents.get(value.time())).write(value, rows));
    }

    private void stream(Scenario scenario, Solver solver, Consumer<GeneratingFunction> each) {
        solver.generatingFunction(scenario.queue(), scenario.observation(), z, each);
    }

    /** The box around the states that a joint law keeps. */
    private static final class Extent {
        private final IntSummaryStatistics joined = new IntSummaryStatistics();
        private final IntSummaryStatistics inSystem = new IntSummaryStatistics();
        private final IntSummaryStatistics phase = new IntSummaryStatistics();

        Extent(JointLaw law) {
            law.forEach((k, l, s, orders) -> {
                joined.accept(k);
                inSystem.accept(l);
                phase.accept(s);
            });
        }

        void write(GeneratingFunction function, RowWriter rows) {
            for (int k = joined.getMin(); k <= joined.getMax(); k++) {
                for (int l = inSystem.getMin(); l <= inSystem.getMax(); l++) {
                    for (int s = 0; s <= phase.getMax(); s++) {
                        Complex value = function.get(k, l, s);
                        if (value.re() != 0 || value.im() != 0) {
                            rows.add(function.time(), k, l, s, value.re(), value.im());
                        }
                    }
                }
            }
        }
    }
}
