package org.balkline.timestamps;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleToIntFunction;
import org.balkline.InvalidInputException;
import org.balkline.JoinRule;
import org.balkline.PhaseType;
import org.jspecify.annotations.Nullable;

/** What the user states. The API's {@code ServiceLog.Builder} documents each value. The rest is learnt. */
public record Stated(
        @Nullable DoubleToIntFunction servers,
        @Nullable PhaseType service,
        OptionalDouble patience,
        @Nullable JoinRule rule,
        OptionalDouble demandCv,
        OptionalDouble intervalCv,
        DoubleFunction<String> clock,
        DoubleFunction<String> duration) {
    /** Whether it is stated how customers behave. */
    boolean behaviour() {
        return patience.isPresent() || rule != null;
    }

    Stated withPatience(double mean) {
        return new Stated(servers, service, OptionalDouble.of(mean), rule, demandCv, intervalCv, clock, duration);
    }

    /** The rate at which each waiting customer reneges. */
    double renegeRate() {
        return 1 / patience.orElse(Double.POSITIVE_INFINITY);
    }

    /** The stated chance of joining. Stated staff come before those who seem to be at work. */
    double joins(int present, int atWork, double time) {
        if (rule == null) {
            return 1;
        }
        int staff = servers == null ? atWork : servers.applyAsInt(time);
        double chance = rule.probability(present, staff);
        if (!(chance >= 0 && chance <= 1)) {
            throw new InvalidInputException(
                    "join_probability", "must be between 0 and 1, but is " + chance + " at n = " + present);
        }
        return chance;
    }
}
