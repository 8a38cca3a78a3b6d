package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.JointLaw;
import org.balkline.Period;
import org.balkline.Solver;
import org.balkline.dense.DenseLaw;
import org.balkline.dense.DenseReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole solves against the paper's matrices. */
class AgainstDenseTest {
    /** Keeps one dense exponential to some hundredths of a second. */
    private static final int ROWS = 170;

    @Provide
    Arbitrary<Model> small() {
        return Model.any(5, 3, 1.5, 0.3, 4.0, 0.0);
    }

    @Property(tries = 60, seed = "20261", edgeCases = EdgeCasesMode.NONE)
    void randomModels(
            @ForAll("small") Model model,
            @ForAll @IntRange(max = 8) int moments,
            @ForAll @IntRange(max = 20) int fewer) {
        BalkingQueue queue = model.queue();
        int joined = 23 - fewer;
        while ((moments + 1) * new Chain(queue, joined).states.size() > ROWS) {
            joined--;
        }
        Assume.that(AllStates.givenJoined(queue, joined, 0).isPossible());

        Values.assertEqualsDense(queue, joined, moments, model.times());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 16})
    void moreColumnsThanOneTileHolds(int moments) {
        int joined = 64 / (moments + 1) + 2;
        BalkingQueue queue = Queues.plain(joined, 2)
                .joinProbability(Queues.linear(2))
                .period(Period.until(joined / 2.0))
                .period(Period.until(joined).arrivalRate(1.2).serviceMean(0.5))
                .build();

        Values.assertEqualsDense(queue, joined, moments, joined / 2.0, joined);
    }

    @Test
    void withoutTheCondition() {
        BalkingQueue queue = Queues.plain(2, 1)
                .joinProbability(Queues.linear(2))
                .period(Period.until(1).servers(0))
                .period(Period.until(2).arrivalRate(2).servers(2))
                .build();
        DenseReference dense = DenseReference.unconditioned(queue, 2, 0, 1, 2);

        for (Backend backend : Backends.all()) {
            Solver solver = Backends.solver(backend).withTimes(0, 1, 2).withTolerance(1e-12);
            List<JointLaw> laws = new ArrayList<>();
            Values.assertEqualsDense(solver.unconditioned(queue, laws::add), laws, dense);
            Values.assertEqualsDense(solver.unconditioned(queue), laws, dense);
        }
    }

    @Test
    void theOracleOnAllStatesEqualsDenseToo() {
        DenseReference dense = DenseReference.givenJoined(Queues.rush(), 6, 2, 14);
        AllStates sparse = AllStates.givenJoined(Queues.rush(), 6, 2, 14);

        DenseLaw law = dense.at(14);
        Values.assertClose("log probability", sparse.logProbability(), dense.logProbability(), 1e-12);
        assertThat(sparse.values(14)).hasSize(9);
        Values.assertClose("in system", sparse.values(14).get("variance in system"), law.varInSystem(), 1e-12);
        Values.assertClose("balked", sparse.values(14).get("variance balked"), law.varBalked(), 1e-12);
    }
}
