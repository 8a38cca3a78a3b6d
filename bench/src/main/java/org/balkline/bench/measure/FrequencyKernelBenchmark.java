package org.balkline.bench.measure;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;

import java.util.Arrays;
import org.balkline.Backend;
import org.balkline.chain.Chain;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.CountCondition;
import org.balkline.day.Tally;
import org.balkline.kernel.FrequencyKernel;
import org.balkline.kernel.FrequencyStencil;
import org.balkline.kernel.Kernels;
import org.balkline.scenario.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A frequency kernel on one thread, with a scenario's own forward step for the count and the moments up to J = 2. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class FrequencyKernelBenchmark {
    /** Enough rows times steps to repay copying the tile. */
    private static final int ROW_STEPS = 2_000_000;

    /** Which queue lengths of which scenario the tile holds. A row takes 512 bytes. */
    public enum TileShape {
        BIRTH_DEATH("birth–death, 26 kB", Cases.LARGE_1000, 0, 50),
        PHASES("`ordinary-20-agents`, 0.4 MB", "ordinary-20-agents", 20, 22),
        ALL_PHASES("`ordinary-20-agents`, 6 MB", "ordinary-20-agents", 0, 65);

        public final String label;
        private final String scenario;
        private final int shortest;
        private final int longest;

        TileShape(String label, String scenario, int shortest, int longest) {
            this.label = label;
            this.scenario = scenario;
            this.shortest = shortest;
            this.longest = longest;
        }
    }

    @Param
    public Backend backend;

    @Param
    public TileShape shape;

    private final double[] points = new double[FrequencyKernel.POINTS];
    private FrequencyStencil stencil;
    private long multiplyAdds;
    private FrequencyKernel kernel;
    private double[] cells;
    private double[] weights;

    @Setup
    public void fill() {
        kernel = Kernels.of(backend.toString()).openForFrequencies();
        stencil = stencil(step());
        multiplyAdds = COLUMNS * stencil.multiplyAdds();
        cells = new double[stencil.size()];
        Arrays.fill(cells, 1);
        weights = new double[ROW_STEPS / stencil.rows];
        for (int column = 0; column < COLUMNS; column++) {
            points[column] = Math.cos(1e-3 * column);
            points[COLUMNS + column] = Math.sin(1e-3 * column);
        }
    }

    @Benchmark
    public void run(WorkDone work) {
        kernel.begin(stencil, points, cells);
        kernel.advance(weights, 0, weights.length);
        work.updates = (long) weights.length * stencil.size();
        work.multiplyAdds = weights.length * multiplyAdds;
    }

    private Step step() {
        Scenario scenario = Cases.read(shape.scenario);
        Problem problem = Problem.of(
                scenario.queue(), CountCondition.joined(scenario.joined().orElseThrow()));
        Chain chain = new Chain(problem, shape.longest, false);
        int lo = chain.rows(0).find(0, shape.shortest, 0);
        return new Step(chain, 0, 1, Scale.ones(chain.mostRows), lo, chain.mostRows, 1);
    }

    private static FrequencyStencil stencil(Step step) {
        var lanes = new FrequencyStencil.RowLayout(2, true, false);
        var stencil = new FrequencyStencil.Builder(step.size, lanes, step.first[step.size]);
        for (int x = 0; x < step.size; x++) {
            stencil.row(x, step.stay[x], step.rate(Tally.BALKED, x) / step.nu);
            for (int edge = step.first[x]; edge < step.firstCounted[x]; edge++) {
                stencil.plain(step.target[edge], x, step.factor[edge]);
            }
            for (int edge = step.firstCounted[x]; edge < step.first[x + 1]; edge++) {
                stencil.counted(step.target[edge], x, step.factor[edge]);
            }
        }
        return stencil.build();
    }
}
