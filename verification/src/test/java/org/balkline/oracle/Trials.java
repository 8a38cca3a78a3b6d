package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.balkline.SolveException;

/** One check on a run of seeds. It counts how each ended, so that a suite cannot pass by comparing nothing. */
record Trials(List<Verdict> verdicts) {
    enum Verdict {
        IMPOSSIBLE,
        TOO_LARGE,
        ON_COUNTS,
        ON_BOTH_ENGINES
    }

    /** A failure prints the case that was drawn. */
    static <T> Trials run(long firstSeed, int count, LongFunction<T> draw, Function<T, Verdict> check) {
        List<Verdict> verdicts = new ArrayList<>();
        for (long seed = firstSeed; seed < firstSeed + count; seed++) {
            T drawn = draw.apply(seed);
            try {
                verdicts.add(check.apply(drawn));
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(e.getMessage() + "\n" + drawn, e);
            }
        }
        return new Trials(verdicts);
    }

    /** Runs a check that forces the frequency window, which declines a count in a valley, for one. */
    static Verdict unlessDeclined(Runnable check) {
        try {
            check.run();
            return Verdict.ON_BOTH_ENGINES;
        } catch (SolveException e) {
            assertThat(e).hasMessageContaining("frequenc");
            return Verdict.ON_COUNTS;
        }
    }

    Trials assertCompared(double share) {
        assertThat(share(Verdict.ON_COUNTS) + share(Verdict.ON_BOTH_ENGINES))
                .as("the share compared in %s", verdicts)
                .isGreaterThanOrEqualTo(share);
        return this;
    }

    Trials assertOnBothEngines(double share) {
        assertThat(share(Verdict.ON_BOTH_ENGINES))
                .as("the share on both engines in %s", verdicts)
                .isGreaterThanOrEqualTo(share);
        return this;
    }

    private double share(Verdict verdict) {
        return Collections.frequency(verdicts, verdict) / (double) verdicts.size();
    }
}
