package org.balkline.scenario.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/** Reads {@code times}. Grids are multiplied out in decimal, so that three steps of 0.1 give 0.3. */
final class OutputTimes {
    private static final int MOST = 100_001;
    private static final int DEFAULT_STEPS = 100;
    /** A grid point this near the horizon, relative to it, is the horizon: three steps of 0.333… end at 1. */
    private static final double ROUNDING = 1e-14;

    private OutputTimes() {}

    static double[] even(double horizon) {
        return grid(
                BigDecimal.valueOf(horizon).divide(BigDecimal.valueOf(DEFAULT_STEPS), MathContext.DECIMAL128),
                DEFAULT_STEPS,
                horizon);
    }

    static double[] read(InputValue times, double horizon) {
        if (times.isMapping()) {
            InputValue field = times.withKeys(Keys.TIMES, "{step: 1}").require("step");
            double step = field.positive();
            double steps = Math.max(Math.ceil(horizon / step * (1 - ROUNDING)), 1);
            if (steps >= MOST) {
                throw field.bad(Numbers.exact(step) + " gives more than the limit of " + MOST
                        + " times up to the horizon " + Numbers.exact(horizon));
            }
            return grid(BigDecimal.valueOf(step), (int) steps, horizon);
        }
        List<InputValue> items =
                times.isNumber() ? List.of(times) : times.items("a list such as [0, 50, 100], or {step: 1}");
        if (items.size() > MOST) {
            throw times.bad("has " + items.size() + " entries, more than the limit of " + MOST);
        }
        return items.stream().mapToDouble(item -> within(item, horizon)).toArray();
    }

    private static double within(InputValue item, double horizon) {
        double time = item.number();
        if (time < 0 || time > horizon) {
            throw item.expected("between 0 and the horizon " + Numbers.exact(horizon));
        }
        return time;
    }

    private static double[] grid(BigDecimal step, int steps, double horizon) {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> i == steps
                        ? horizon
                        : step.multiply(BigDecimal.valueOf(i)).doubleValue())
                .toArray();
    }
}
