package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.balkline.chain.Scale;
import org.balkline.columns.ColumnLaws;
import org.balkline.columns.ColumnSum;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.engine.LawReader;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile;
import org.balkline.runtime.Progress;

/**
 * A tally's generating function at points w. Weighting the tally by w moves the integrand's bell round the circle, by
 * the angle of w times the tally's covariance with the count, and so away from the nodes. These sweeps therefore use the
 * trapezoid rule, on as many tiles as reach past that bell. The probes have shown that the count has no aliases to speak
 * of, and no w within the unit circle makes those larger.
 */
final class GeneratingSweeps {
    /** Between columns, in units of 1/σ. The nearest aliases are then 9.7σ from K. */
    private static final double SPACING = 0.65;
    /** The columns reach this far past the bell's centre, and further by a share of its way there. */
    private static final double REACH = 10;

    private static final double MARGIN = 0.25;
    /** A tile is dropped once its worth is this share of the total. */
    private static final double NEGLIGIBLE = 1e-20;
    /** About the tiles of q that may keep every output time. Those further out are soon dropped. */
    private static final int KEPT_TILES = 8;

    private static final double[] EQUAL_IMPORTANCE = Scale.ones(COLUMNS).mantissa;

    /** One tile of one group of lanes. */
    private record Task(LaneGroup group, int tile, boolean isOutermost) {}

    private final Schedule schedule;
    private final SlabPlan plan;
    private final boolean counts;
    private final List<BackwardTile> backward = new ArrayList<>();

    GeneratingSweeps(Schedule schedule) {
        this.schedule = schedule;
        plan = schedule.plan;
        counts = SaddleEngine.counts(plan.problem);
    }

    /**
     * Reads the laws up to the last output, and returns their estimated error.
     *
     * @param slopes how far the bell moves for each radian of w at each time, in units of 1/σ
     * @param atStart q at the start, from the nodes
     */
    double sweep(
            Lanes lanes,
            DoubleSummaryStatistics slopes,
            double[] atStart,
            int lastOutput,
            LawReader reader,
            Progress progress) {
        if (Double.BYTES * lanes.size() * schedule.outputRows > schedule.room) {
            throw new WindowEngine.Declined("the generating function at all these times would not fit in the heap");
        }
        List<Task> tasks = new ArrayList<>();
        int mostTiles = 0;
        for (LaneGroup group : LaneGroup.all(plan.problem, lanes)) {
            int tiles = tiles(group, slopes);
            mostTiles = Math.max(mostTiles, tiles);
            for (int tile = 0; tile < tiles; tile++) {
                tasks.add(new Task(group, tile, counts && tile == tiles - 1));
            }
        }
        sweepBack(mostTiles);
        List<ColumnSum> totals = IntStream.rangeClosed(1, lastOutput)
                .mapToObj(output -> schedule.sumAt(output, lanes))
                .toList();
        var sums = new ColumnSum.OrderedSums(totals);
        double[] errors = new double[tasks.size()];
        schedule.team(tasks.size(), Progress.silent())
                .run(
                        tasks.size(),
                        (index, worker) -> {
                            List<ColumnSum> own = new ArrayList<>();
                            errors[index] = sweep(tasks.get(index), lanes, lastOutput, own, worker);
                            sums.add(index, own);
                        },
                        progress);
        ColumnLaws laws = new ColumnLaws(plan, lanes);
        Law first = laws.first(atStart);
        double error = Arrays.stream(errors).max().orElseThrow() / first.sum(0);
        double worst = error;
        reader.read(0, first);
        for (ColumnSum sum : totals) {
            // The two rules alias differently, so they agree on the total only if neither does.
            worst = Math.max(worst, error + Math.abs(sum.total() / first.sum(0) - 1));
            reader.read(sum.output, laws.next(sum));
        }
        return worst;
    }

    private int tiles(LaneGroup group, DoubleSummaryStatistics slopes) {
        if (!counts) {
            return 1;
        }
        double angle = Math.atan2(group.w().im(), group.w().re());
        // A real w stands for both halves of the circle.
        double centre = group.side() == 0
                ? Math.abs(angle) * Math.max(slopes.getMax(), -slopes.getMin())
                : Math.max(-angle * slopes.getMin(), -angle * slopes.getMax());
        double tiles = Math.ceil(((1 + MARGIN) * centre + REACH) / (COLUMNS * SPACING));
        if (!(tiles * COLUMNS * SPACING < Math.PI * plan.deviation())) {
            throw new WindowEngine.Declined("the generating function needs the whole circle");
        }
        return (int) tiles;
    }

    private void sweepBack(int tiles) {
        int done = backward.size();
        for (int tile = done; tile < tiles; tile++) {
            double first = tile * COLUMNS + 0.5;
            double[] angles = new double[COLUMNS];
            Arrays.setAll(angles, c -> counts ? (first + c) * SPACING / plan.deviation() : 0);
            backward.add(
                    new BackwardTile(schedule, angles, EQUAL_IMPORTANCE, schedule.room / KEPT_TILES, negligible()));
        }
        schedule.team(tiles - done, Progress.silent())
                .run(tiles - done, (index, worker) -> backward.get(done + index).sweep(worker));
    }

    private double negligible() {
        return NEGLIGIBLE * plan.guide.total;
    }

    /** Adds the tile's sum at each output to a list, and returns the mass by which they may be off. */
    private double sweep(Task task, Lanes lanes, int lastOutput, List<ColumnSum> sums, TileWorker worker) {
        BackwardTile future = backward.get(task.tile);
        double[] points = future.points.clone();
        Arrays.fill(points, LANE, LANE + COLUMNS, task.group.w().re() - 1);
        Arrays.fill(points, LANE + COLUMNS, 2 * LANE, task.group.w().im());
        SlabStencils stencils = SlabStencils.forward(plan, lanes, 0);
        var forward = new ColumnStepper(plan, stencils, points, schedule.accuracy(EQUAL_IMPORTANCE, 1), false);
        ColumnTile p = task.group.start(stencils.layout, lanes, ColumnLaws.start(plan), COLUMNS);
        double[] weights = new double[LANE];
        Arrays.fill(weights, 0, COLUMNS, counts ? SPACING / (Math.PI * plan.deviation()) : 1.0 / COLUMNS);
        NavigableMap<Integer, ColumnTile> recomputed = new TreeMap<>();
        double error = 0;
        for (int output = 1; output <= lastOutput && future.countsAt(lastOutput); output++) {
            for (int index = schedule.outputCuts[output - 1]; index < schedule.outputCuts[output]; index++) {
                if (!forward.crossUnlessNegligible(p, index, negligible(), worker)) {
                    return error;
                }
            }
            if (future.countsAt(output)) {
                ColumnTile q;
                // Several groups share the tile's stepper, which computes again what was not kept.
                synchronized (future) {
                    q = future.checkpoints.at(output, recomputed, worker).copy();
                }
                q.turn(weights);
                ColumnSum sum = schedule.sumAt(output, lanes);
                sum.add(task.group, p, q);
                sums.add(sum);
                double stepError = forward.error() + future.error();
                error = Math.max(error, stepError * size(p, q, 0) + (task.isOutermost ? size(p, q, COLUMNS - 1) : 0));
            }
        }
        return error;
    }

    /** The sum of |p|·|q| over the rows, and over the columns from one on. */
    private static double size(ColumnTile p, ColumnTile q, int firstColumn) {
        double size = 0;
        for (int row = Math.max(p.lo, q.lo); row < Math.min(p.hi, q.hi); row++) {
            for (int c = firstColumn; c < COLUMNS; c++) {
                int inP = (row - p.lo) * LANE + c;
                int inQ = (row - q.lo) * LANE + c;
                size += (Math.abs(p.cells[inP]) + Math.abs(p.cells[inP + COLUMNS]))
                        * (Math.abs(q.cells[inQ]) + Math.abs(q.cells[inQ + COLUMNS]));
            }
        }
        return size;
    }
}
