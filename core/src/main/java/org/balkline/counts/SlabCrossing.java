package org.balkline.counts;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import java.util.Objects;
import org.balkline.guide.Slab;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Stencil;
import org.balkline.propagation.PoissonWeights;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Carries a window across one slab. Each pass takes the tiles some steps further, one tile at a time so that it stays
 * in cache. The window moves with its mass: a pass drops spent tiles behind, and opens new ones ahead.
 *
 * <p>Every decision depends on the numbers alone, so the result is the same on any number of threads.
 */
final class SlabCrossing {
    /** Rows times steps in one kernel call: long enough to repay loading the tile, with edges that stay in cache. */
    private static final int CALL = 8192;
    /** In one kernel call, however many rows there are. */
    private static final int FEWEST_STEPS = 32;
    /** Below this many updates, waking a thread costs more than it saves. */
    private static final double PARALLEL = 3e5;

    /**
     * What to apply.
     *
     * @param lo the first row of the slab
     * @param entry multiplies each row on the way in
     * @param exit multiplies each row on the way out
     * @param worth the table of {@link Step#worth}
     * @param lastTile columns past this tile cannot meet the condition
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Job(
            Stencil stencil,
            Slab.Series series,
            int lo,
            double[] entry,
            double[] exit,
            double[] worth,
            double[] laneCosts,
            int lastTile) {
        PoissonWeights terms() {
            return series.terms();
        }
    }

    private final Workspace workspace;
    private final TileWindow from;
    private final Job job;
    private final int rows;
    private final int stepsPerPass;
    private final int passes;
    private final int threads;
    private final double allowance;
    private final Wavefront front;
    private final double[] @Nullable [] live;
    private final double[] @Nullable [] sums;
    private final double[] lost;
    private final long[] tileSteps;

    /** Loses at most {@code allowance} in all. */
    SlabCrossing(CountPlan plan, Workspace workspace, TileWindow from, Job job, double allowance) {
        this.workspace = workspace;
        this.from = from;
        this.job = job;
        rows = job.entry().length;
        int terms = job.terms().weights.length;
        int longest = Math.max(FEWEST_STEPS, Math.min(CALL / job.stencil().rows, 128));
        // An even number of passes keeps two threads busy to the end.
        int wanted = 2 * ceilDiv(terms, 2 * longest);
        stepsPerPass = ceilDiv(terms, wanted);
        passes = ceilDiv(terms, stepsPerPass);
        this.allowance = allowance / (2 * passes);
        // A kernel keeps its buffers, so the plan's largest slab decides how many there may be.
        Stencil stencil = job.stencil();
        double mostRows = (double) plan.mostRows * from.layout.planes;
        double mostTerms = mostRows * stencil.offset.length / stencil.rows;
        threads = HeapBudget.threads(passes + 1, Kernel.bytes(mostRows, mostTerms, stencil.block, FEWEST_STEPS));
        front = new Wavefront(workspace, passes);
        int reachable = from.tiles.length + terms / from.layout.columns + 1;
        int capacity = Math.max(Math.min(reachable, job.lastTile() - from.firstTile + 1), 1);
        live = new double[capacity][];
        sums = new double[capacity][];
        lost = new double[passes];
        tileSteps = new long[passes];
    }

    /** The window at the other end, which may have no tiles. The calling thread first does {@code meanwhile}. */
    TileWindow.Pruned run(Runnable meanwhile, Progress progress) {
        double updates = (double) from.tiles.length * job.stencil().rows * LANES * job.terms().weights.length;
        front.run(updates < PARALLEL || live.length < 3 ? 0 : threads - 1, this::pass, meanwhile, progress);
        workspace.addUpdates(Arrays.stream(tileSteps).sum() * job.stencil().rows * job.stencil().run);
        Arrays.stream(live).filter(Objects::nonNull).forEach(workspace::giveTile);
        int first = 0;
        while (first < sums.length && sums[first] == null) {
            first++;
        }
        double[][] tiles = Arrays.stream(sums).filter(Objects::nonNull).toArray(double[][]::new);
        TileWindow window = new TileWindow(from.layout, job.lo(), from.firstTile + first, tiles, job.exit());
        return new TileWindow.Pruned(
                window, job.series().lost() + Arrays.stream(lost).sum());
    }

    private void pass(int pass, Kernel kernel) {
        int first = pass * stepsPerPass;
        int steps = Math.min(stepsPerPass, job.terms().weights.length - first);
        kernel.begin(job.stencil(), job.terms().weights, first, steps);
        boolean started = false;
        for (int tile = 0; tile < live.length; tile++) {
            front.enter(pass, tile);
            double[] cells = pass == 0 && tile < from.tiles.length ? load(tile) : live[tile];
            if (!started) {
                if (cells == null || dropIfSpent(pass, tile, cells)) {
                    continue;
                }
                started = true;
            } else if (cells == null) {
                double leaving = edgeMass(kernel.edge(), first, steps);
                if (leaving <= allowance) {
                    lost[pass] += leaving;
                    return;
                }
                cells = blank();
            }
            live[tile] = cells;
            if (sums[tile] == null && first + steps > job.terms().first) {
                sums[tile] = blank();
            }
            kernel.advance(cells, sums[tile]);
            tileSteps[pass] += steps;
        }
    }

    private double[] load(int tile) {
        double[] cells = workspace.takeTile(job.stencil().rows * LANES);
        from.copyTile(tile, job.lo(), job.entry(), cells);
        return cells;
    }

    private double[] blank() {
        double[] cells = workspace.takeTile(job.stencil().rows * LANES);
        Arrays.fill(cells, 0, job.stencil().rows * LANES, 0);
        return cells;
    }

    private boolean dropIfSpent(int pass, int tile, double[] cells) {
        double[] costs = job.laneCosts();
        int at = pass * stepsPerPass * rows;
        double mass = lost[pass];
        for (int x = 0; x < rows && mass <= allowance; x++) {
            int offset = x * from.layout.planes * LANES;
            // Two sums halve the wait for each addition.
            double even = 0;
            double odd = 0;
            for (int lane = 0; lane < costs.length; lane += 2) {
                even += costs[lane] * Math.abs(cells[offset + lane]);
                odd += costs[lane + 1] * Math.abs(cells[offset + lane + 1]);
            }
            mass += (even + odd) * job.worth()[at + x];
        }
        if (!(mass <= allowance)) {
            return false;
        }
        lost[pass] = mass;
        live[tile] = null;
        workspace.giveTile(cells);
        return true;
    }

    /** The mass in the last column, summed over the steps. No more than that can have left the window. */
    private double edgeMass(double[] edge, int first, int steps) {
        Stencil stencil = job.stencil();
        int spacing = from.layout.planes * stencil.halo;
        double[] worth = job.worth();
        double mass = 0;
        for (int order = 0; order <= from.layout.lanes.order(); order++) {
            int lane = (order / stencil.block + 1) * stencil.halo - stencil.block + order % stencil.block;
            double cost = job.laneCosts()[from.layout.place(order)];
            double sum = 0;
            // The last steps hold the most, so a tile that is needed shows early.
            for (int m = steps - 1; m >= 0 && mass + sum * cost <= allowance; m--) {
                for (int cell = m * rows; cell < (m + 1) * rows; cell++) {
                    sum += Math.abs(edge[cell * spacing + lane]) * worth[first * rows + cell];
                }
            }
            mass += sum * cost;
        }
        return mass;
    }

    private static int ceilDiv(int a, int b) {
        return (a + b - 1) / b;
    }
}
