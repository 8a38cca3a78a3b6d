package org.balkline.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.kernel.Stencil.LANES;

import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntBinaryOperator;
import org.balkline.BalkingQueue;
import org.balkline.Engine;
import org.balkline.Observation;
import org.balkline.PhaseType;
import org.balkline.analysis.MomentSolver;
import org.balkline.analysis.Summary;
import org.balkline.chain.Chain;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.chain.StateRows;
import org.balkline.chain.Step;
import org.balkline.day.CountCondition;
import org.balkline.day.DayCounts;
import org.balkline.day.Tally;
import org.balkline.dense.PaperMatrices;
import org.balkline.engine.Lanes;
import org.balkline.inference.Engines;
import org.balkline.inference.Question;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Stencil;
import org.balkline.nativekernel.AllKernels;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jblas.DoubleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solver's own stencil, at r = 1 and unit scales, against the paper's matrix. */
class PaperStepTest {
    private static final double LAMBDA = 1.7;
    private static final double[] BETA = {0.9, 1, 0.4, 0};
    private static final BalkingQueue QUEUE = BalkingQueue.builder()
            .horizon(60)
            .arrivalRate(LAMBDA)
            .service(PhaseType.of(new double[] {0.7, 0.3}, new double[][] {{-3, 2}, {0.5, -2}}))
            .joinProbability(n -> BETA[n])
            .build();

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 70", "1, 32", "2, 45", "4, 13", "8, 15", "16, 7", "31, 4"})
    void oneStepEqualsTheDenseProduct(int order, int joined) {
        PaperMatrices paper = new PaperMatrices(QUEUE, joined);
        Chain chain = new Chain(Problem.of(QUEUE, CountCondition.joined(joined)), Math.min(joined, 3), false);
        StateRows rows = chain.rows(0);
        Step step = new Step(chain, 0, 1, Scale.ones(rows.count), 0, rows.count, 1);
        TileLayout layout = new TileLayout(Lanes.moments(Tally.BALKED, order, Lanes.CountDetail.MEAN), true);
        for (Kernel.Factory kernel : AllKernels.list()) {
            check(kernel, layout.forward(step, 0), paper.qTilde(order), joined, (row, lane) -> {
                return paper.index(lane % layout.block, lane / layout.block, rows.inSystem(row), rows.phase(row));
            });
            check(kernel, TileLayout.backward(step), paper.qTilde(0).transpose(), joined, (row, lane) -> {
                return paper.index(0, joined - lane, rows.inSystem(row), rows.phase(row));
            });
        }
    }

    @Test
    void everyKernelSolvesAlike() {

        Summary expected = solve(AllKernels.list().get(0));
        for (Kernel.Factory kernel : AllKernels.list()) {
            Summary found = solve(kernel);
            assertThat(found.meanJoined()).as(kernel.description()).isCloseTo(expected.meanJoined(), within(1e-12));
            assertThat(found.of(Tally.BALKED).factorial())
                    .as(kernel.description())
                    .containsExactly(expected.of(Tally.BALKED).factorial(), within(1e-10));
        }
    }

    private static Summary solve(Kernel.Factory kernel) {
        Workspace workspace = new Workspace(kernel, ForkJoinPool.commonPool(), 2);
        return new MomentSolver(
                        new Question(
                                QUEUE,
                                DayCounts.of(Observation.joined(90), "joined", QUEUE.horizon()),
                                new double[] {20},
                                new Engines(workspace, Engine.COUNTS, true, 1e-10),
                                Progress.silent()),
                        false,
                        Progress.silent())
                .solve(2, null)
                .summaries()
                .get(1);
    }

    /** {@code index} maps a row and a lane, counted across the tiles, to the dense vector. */
    private static void check(
            Kernel.Factory kernel, Stencil stencil, DoubleMatrix q, int joined, IntBinaryOperator index) {
        double theta = -q.diag().min() + LAMBDA;
        DoubleMatrix operator = DoubleMatrix.eye(q.rows).mul(1 - LAMBDA / theta).add(q.div(theta));
        DoubleMatrix y =
                new DoubleMatrix(1, q.rows, new Random(joined).doubles(q.rows).toArray());
        DoubleMatrix expected = y.mmul(operator);

        Kernel work = kernel.open();
        work.begin(stencil, new double[1], 0, 1);
        int compared = 0;
        for (int first = 0; first < (joined + 1) * stencil.block; first += stencil.run) {
            double[] cells = new double[stencil.rows * LANES];
            int[] places = new int[cells.length];
            for (int cell = 0; cell < cells.length; cell++) {
                places[cell] = cell % LANES < stencil.run ? index.applyAsInt(cell / LANES, first + cell % LANES) : -1;
                cells[cell] = places[cell] < 0 ? 0 : y.get(places[cell]);
            }
            work.advance(cells, null);
            for (int cell = 0; cell < cells.length; cell++) {
                if (places[cell] >= 0) {
                    // The solver folds the constant factor 1 − λ/θ into the Poisson weights.
                    assertThat(cells[cell] * (1 - LAMBDA / theta))
                            .as(kernel.description())
                            .isCloseTo(expected.get(places[cell]), within(2e-15));
                    compared++;
                }
            }
        }
        work.close();
        assertThat(compared).isEqualTo(q.rows);
    }
}
