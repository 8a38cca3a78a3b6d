package org.balkline.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.balkline.optimizer.ParameterSpace.Block;
import org.balkline.runtime.Progress;

/** Checks an objective's gradient against central differences, in every block of its space. */
public final class Gradients {
    private Gradients() {}

    /** The step is on the search's scale. The tolerance is a share of the derivative on that scale, or of 1 if that is more. */
    public static void assertMatchDifferences(
            ParameterSpace space, Objective objective, double[] at, double step, double tolerance) {
        double[] gradient = objective.evaluate(at, Progress.silent()).gradient;
        for (Block block : space.blocks()) {
            for (int member = 0; member < block.size(); member++) {
                int i = block.index(member);
                double unit = space.get(i).unit(at[i]);
                double difference =
                        (value(objective, at, i, step * unit) - value(objective, at, i, -step * unit)) / (2 * step);
                assertThat(gradient[i] * unit)
                        .as("%s[%d]", block.name(), member)
                        .isCloseTo(difference, within(tolerance * Math.max(1, Math.abs(difference))));
            }
        }
    }

    private static double value(Objective objective, double[] at, int index, double change) {
        double[] moved = at.clone();
        moved[index] += change;
        return objective.evaluate(moved, Progress.silent()).value();
    }
}
