package org.balkline.bench.measure;

import java.util.Arrays;
import org.balkline.Backend;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Kernels;
import org.balkline.kernel.Stencil;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A count kernel on one thread, with the operator of the paper's main example and J = 2. An update takes four multiply-adds:
 * the diagonal, a join, a departure and the coupling.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class CountKernelBenchmark {
    private static final int FMAS_PER_UPDATE = 4;

    private static final int ROWS = 51;
    private static final int BLOCK = 3;

    /** How the cells are visited. A tile is 26 kB. */
    public enum Load {
        IN_CACHE("birth–death, 26 kB", 1, 128),
        IN_CACHE_SUMMING("the same, also summing the series", 1, 128),
        TILED("107 MB, 32 steps a tile", 4096, 32),
        UNTILED("107 MB, one step a tile", 4096, 1);

        public final String label;
        private final int tiles;
        private final int steps;

        Load(String label, int tiles, int steps) {
            this.label = label;
            this.tiles = tiles;
            this.steps = steps;
        }
    }

    @Param
    public Backend backend;

    @Param
    public Load load;

    private final Stencil stencil = paperStencil();

    private final double[] sum = new double[ROWS * Stencil.LANES];
    private Kernel kernel;
    private double[][] tiles;
    private double[] weights;

    @Setup
    public void fill() {
        kernel = Kernels.of(backend.toString()).open();
        tiles = new double[load.tiles][sum.length];
        Arrays.stream(tiles).forEach(tile -> Arrays.fill(tile, 1));
        weights = new double[load.steps];
        Arrays.fill(weights, load == Load.IN_CACHE_SUMMING ? 1 : 0);
    }

    @Benchmark
    public void run(WorkDone work) {
        kernel.begin(stencil, weights, 0, load.steps);
        for (double[] tile : tiles) {
            kernel.advance(tile, load == Load.IN_CACHE_SUMMING ? sum : null);
        }
        work.updates = (long) load.tiles * load.steps * ROWS * stencil.run;
        work.multiplyAdds = FMAS_PER_UPDATE * work.updates;
    }

    private static Stencil paperStencil() {
        double lambda = 1.5;
        double theta = 4;
        Stencil.Builder stencil = new Stencil.Builder(ROWS, BLOCK, Stencil.LANES / BLOCK, 2 * ROWS);
        for (int l = 0; l < ROWS; l++) {
            double joins = lambda * (1 - l / (ROWS - 1.0));
            stencil.row(l, 1 - (lambda + joins + Math.min(l, 1)) / theta, (lambda - joins) / theta);
            if (l + 1 < ROWS) {
                stencil.term(l + 1, l, joins / theta, true);
                stencil.term(l, l + 1, 1 / theta, false);
            }
        }
        return stencil.build();
    }
}
