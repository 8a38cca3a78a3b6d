package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.balkline.columns.Checkpoints;
import org.balkline.columns.ColumnLaws;
import org.balkline.columns.ColumnSum;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.columns.WideComplex;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.engine.LawReader;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.ColumnTile.RowValues;
import org.balkline.kernel.FrequencyKernel;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps one tile of q with the probes beside it, fits the rule to its totals, and then sweeps p as often as it is
 * asked. With nothing counted every column is z = 1, and needs no rule.
 */
final class SaddleSweeps implements WindowEngine.Backward, Checkpoints.Sweep {
    /** The series may lose no more of the total than this, since its cut-off would make the outer nodes rough. */
    private static final double MOST_TAILS = 1e-16;
    /** The loosest leap. */
    private static final double MOST_LEAP = 1e-9;

    private final SlabPlan plan;
    private final Workspace workspace;
    private final double allowedError;
    private final double tails;
    private final double[] points = new double[FrequencyKernel.POINTS];
    private final double[] importance = new double[COLUMNS];
    /** The number of slabs before each output time. */
    private final int[] outputCuts;

    private final ColumnStepper backward;
    private final Checkpoints checkpoints;
    private final ColumnTile qAtStart;
    /** The totals that the rule was fitted to. A forward sweep may start from less than the whole starting weights. */
    private final double[] fitted;

    private final @Nullable SaddleRule rule;
    private final double[] weights;
    private final double[] atStart;
    /** The estimated error of all that the backward sweep gave. */
    private final double backwardError;

    private final double seriesSteps;

    /**
     * Sweeps backward.
     *
     * @param allowance the mass that the series may lose
     * @param allowedError for the estimate, on the scale max(1, value)
     * @param room bytes for q at the output times
     */
    SaddleSweeps(
            SlabPlan plan, Workspace workspace, double allowance, double allowedError, double room, Progress progress) {
        this.plan = plan;
        this.workspace = workspace;
        this.allowedError = allowedError;
        tails = Math.min(allowance / 4, MOST_TAILS * plan.guide.total);
        boolean counts = SaddleEngine.counts(plan.problem);
        for (int c = 0; c < COLUMNS; c++) {
            double x = counts ? Hermite.node(c) : 0;
            ComplexMath.set(points, 0, c, ComplexMath.exp(0, counts ? x / plan.deviation() : 0));
            importance[c] = StrictMath.exp(-x * x / 4);
        }
        outputCuts = new int[plan.problem.times.length];
        double keptBytes = 0;
        for (int index = 0; index < plan.size(); index++) {
            Slab slab = plan.slabs.get(index);
            if (slab.last.output >= 0) {
                outputCuts[slab.last.output] = index + 1;
                keptBytes += (double) Double.BYTES * LANE * slab.rows();
            }
        }
        backward = stepper(SlabStencils.backward(plan, 0), tails, 1);
        int outputs = outputCuts.length;
        checkpoints = new Checkpoints(this, outputs, keptBytes <= room ? 1 : Checkpoints.wideSpacing(outputs));
        List<Probes> probes = counts ? Probes.all(plan.withoutOutputs()) : List.of();
        qAtStart = sweepBack(probes, progress);
        fitted = totals(ColumnLaws.start(plan), qAtStart);
        rule = counts ? new SaddleRule(fitted, plan.deviation(), noise()) : null;
        weights = rule != null ? rule.weights : new double[LANE];
        seriesSteps = backward.seriesSteps();
        double error = backward.error();
        if (rule == null) {
            weights[0] = 1;
        } else {
            error += rule.error();
            for (Probes tile : probes) {
                error += tile.error(rule);
            }
        }
        backwardError = checked(error);
        ColumnTile q = qAtStart.copy();
        q.turn(weights);
        atStart = new double[Math.max(q.hi, plan.guide.startingMass.length)];
        for (int row = q.lo; row < q.hi; row++) {
            // Rounding can leave a row below 0.
            atStart[row] = Math.max(
                    Arrays.stream(q.cells, (row - q.lo) * LANE, (row - q.lo) * LANE + COLUMNS)
                            .sum(),
                    0);
        }
    }

    private ColumnTile sweepBack(List<Probes> probes, Progress progress) {
        ColumnTile q = atEnd();
        team(SaddleEngine.backwardLanes(plan), progress).run(1 + probes.size(), (task, worker) -> {
            if (task > 0) {
                probes.get(task - 1).sweep(allowedError / 64 / probes.size(), worker);
                return;
            }
            for (int output = outputCuts.length - 1; output > 0; output--) {
                checkpoints.offer(output, q);
                stepBack(q, output, worker);
            }
        });
        return q;
    }

    /** {@code magnified} is how many times larger an error is in some value than in its lane. */
    private ColumnStepper stepper(SlabStencils stencils, double tailMass, double magnified) {
        double leap = Math.min(allowedError / (4 * magnified * Math.sqrt(plan.size() + 16.0)), MOST_LEAP);
        return new ColumnStepper(plan, stencils, points, new ColumnStepper.Accuracy(tailMass, leap, importance), false);
    }

    private TileWorker.Team team(double lanes, Progress progress) {
        // Listing a period's transitions again calls the user's code, which only the calling thread may do.
        int threads = plan.guide.chain.keepsAllGenerators() ? workspace.threads : 1;
        return new TileWorker.Team(workspace, threads, lanes * SaddleEngine.laneUpdates(plan), progress);
    }

    private double noise() {
        return 8 * ColumnSum.noise(plan);
    }

    private double checked(double error) {
        if (!(error <= allowedError)) {
            throw new WindowEngine.Declined("its checks find that the count's law is too far from a smooth bell");
        }
        return error;
    }

    /** One lane with each column's sum of q times the starting weights. */
    static double[] totals(RowValues start, ColumnTile q) {
        double[] totals = new double[LANE];
        for (int row = q.lo; row < Math.min(q.hi, start.hi); row++) {
            ComplexMath.add(totals, 0, start.at(row), q.cells, (row - q.lo) * LANE);
        }
        return totals;
    }

    @Override
    public ColumnTile atEnd() {
        double[] phases = new double[LANE];
        for (int c = 0; c < COLUMNS; c++) {
            ComplexMath.set(
                    phases, 0, c, WideComplex.inversePower(points[c], points[COLUMNS + c], plan.problem.count()));
        }
        return ColumnTile.of(new RowValues(plan.last().lo, plan.last().terminal()), phases);
    }

    @Override
    public void stepBack(ColumnTile tile, int output, TileWorker worker) {
        for (int index = outputCuts[output] - 1; index >= outputCuts[output - 1]; index--) {
            backward.cross(tile, index, 0, 1, worker);
        }
    }

    @Override
    public double lost() {
        return tails;
    }

    @Override
    public double seriesSteps(SlabPlan whole) {
        return seriesSteps;
    }

    @Override
    public double[] atStart() {
        return atStart;
    }

    @Override
    public boolean servesAgain() {
        return true;
    }

    @Override
    public WindowEngine.Loss sweepForward(
            Lanes lanes, double allowance, int lastOutput, LawReader reader, Progress progress) {
        // A reader that takes each time only once must not hear of a law that a later check may undo.
        List<Law> held = new ArrayList<>();
        LawReader first = reader instanceof LawReader.Unordered ? reader : (output, law) -> held.add(law);
        double ownTails = Math.min(allowance, tails);
        double[] error = new double[1];
        team(LaneGroup.layout(plan.problem, lanes).size(), progress)
                .run(1, (task, worker) -> error[0] = sweepForward(lanes, ownTails, lastOutput, first, worker));
        for (int output = 0; output < held.size(); output++) {
            reader.read(output, held.get(output));
        }
        workspace.addSparedUpdates(SaddleEngine.windowUpdates(plan, lanes));
        return new WindowEngine.Loss(ownTails, error[0]);
    }

    /** Returns the estimated error of the laws. */
    private double sweepForward(Lanes lanes, double tailMass, int lastOutput, LawReader reader, TileWorker worker) {
        SlabStencils stencils = SlabStencils.forward(plan, lanes, 0);
        // A variance from moments about 0 is a small difference of large ones.
        double magnified =
                lanes.order() > 1 && !lanes.centred() ? 1 + plan.last().last.mean(lanes.tally()) : 1;
        ColumnStepper forward = stepper(stencils, tailMass, magnified);
        LaneGroup group = LaneGroup.all(plan.problem, lanes).get(0);
        RowValues start = ColumnLaws.start(plan);
        ColumnTile p = group.start(stencils.layout, lanes, start, COLUMNS);
        ColumnLaws laws = new ColumnLaws(plan, lanes);
        reader.read(0, laws.first(atStart));
        NavigableMap<Integer, ColumnTile> recomputed = new TreeMap<>();
        double[] carried = new double[start.hi];
        Arrays.setAll(carried, row -> start.at(row) * lanes.atStart(0, row));
        double[] expected = totals(new RowValues(0, carried), qAtStart);
        double worst = 0;
        for (int output = 1; output <= lastOutput; output++) {
            for (int index = outputCuts[output - 1]; index < outputCuts[output]; index++) {
                forward.cross(p, index, 0, 1, worker);
            }
            ColumnTile q = checkpoints.at(output, recomputed, worker);
            ColumnTile weighted = q.copy();
            weighted.turn(weights);
            ColumnSum sum = new ColumnSum(output, lanes.size(), new RowValues(p.lo, new double[p.hi - p.lo]));
            sum.add(group, p, weighted);
            Law law = laws.next(sum);
            Integrand integrand = new Integrand(group, law, p, q, fitted);
            double error =
                    integrand.mismatch(expected) + sum.cancelled(ColumnSum.noise(plan), lanes.order(), law.centre());
            error += rule == null ? 0 : integrand.error(rule, lanes.order(), noise());
            worst = checked(Math.max(worst, backwardError + forward.error() + error));
            reader.read(output, law);
        }
        return Math.max(worst, backwardError);
    }
}
