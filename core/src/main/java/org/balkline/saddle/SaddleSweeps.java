package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.balkline.columns.ColumnLaws;
import org.balkline.columns.ColumnSum;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.SlabStencils;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.engine.LawReader;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.ColumnTile.RowValues;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps one tile of q with the probes beside it, fits the rule to its totals, and then sweeps p as often as it is
 * asked. With nothing counted every column is z = 1, and needs no rule.
 */
final class SaddleSweeps implements WindowEngine.Backward {
    private final Schedule schedule;
    private final SlabPlan plan;
    private final double[] importance = new double[COLUMNS];
    private final BackwardTile backward;
    private final ColumnTile qAtStart;
    /** The totals that the rule was fitted to. A forward sweep may start from less than the whole starting weights. */
    private final double[] fitted;

    private final @Nullable SaddleRule rule;
    private final double[] weights;
    private final double[] atStart;
    /** The estimated error of all that the backward sweep gave. */
    private final double backwardError;

    private final boolean asked;
    private final GeneratingSweeps generating;
    private final Map<Tally, DoubleSummaryStatistics> slopes = new EnumMap<>(Tally.class);

    /** Sweeps backward. Unless the engine was {@code asked} for, it gives a generating function only where that pays. */
    SaddleSweeps(Schedule schedule, boolean asked, Progress progress) {
        this.schedule = schedule;
        this.asked = asked;
        plan = schedule.plan;
        generating = new GeneratingSweeps(schedule);
        boolean counts = SaddleEngine.counts(plan.problem);
        double[] angles = new double[COLUMNS];
        Arrays.setAll(angles, c -> counts ? Hermite.node(c) / plan.deviation() : 0);
        Arrays.setAll(importance, c -> counts ? StrictMath.exp(-Hermite.node(c) * Hermite.node(c) / 4) : 1);
        backward = new BackwardTile(schedule, angles, importance, schedule.room, 0);
        List<Probes> probes = counts ? Probes.all(plan.withoutOutputs()) : List.of();
        qAtStart = sweepBack(probes, progress);

        fitted = totals(ColumnLaws.start(plan), qAtStart);
        rule = counts ? new SaddleRule(fitted, plan.deviation(), noise()) : null;
        weights = rule != null ? rule.weights : new double[LANE];
        double error = backward.error();
        if (rule == null) {
            weights[0] = 1;
        } else {
            error += rule.error();
            for (Probes tile : probes) {
                error += tile.error(rule);
            }
        }
        backwardError = schedule.checked(error);
        atStart = weightedSums(qAtStart);
    }

    private ColumnTile sweepBack(List<Probes> probes, Progress progress) {
        ColumnTile[] q = new ColumnTile[1];
        schedule.team(SaddleEngine.backwardLanes(plan), progress).run(1 + probes.size(), (task, worker) -> {
            if (task == 0) {
                q[0] = backward.sweep(worker);
            } else {
                probes.get(task - 1).sweep(schedule.allowedError / 64 / probes.size(), worker);
            }
        });
        return q[0];
    }

    private double[] weightedSums(ColumnTile q) {
        double[] sums = new double[Math.max(q.hi, plan.guide.startingMass.length)];
        for (int row = q.lo; row < q.hi; row++) {
            double[] terms = new double[LANE];
            ComplexMath.addProduct(terms, 0, weights, 0, q.cells, (row - q.lo) * LANE);
            // Rounding can leave a row below 0.
            sums[row] = Math.max(Arrays.stream(terms, 0, COLUMNS).sum(), 0);
        }
        return sums;
    }

    /** What rounding alone can put into the columns' coefficients, on the high side. */
    private double noise() {
        return 8 * ColumnSum.noise(plan);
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
    public double lost() {
        return schedule.tails;
    }

    @Override
    public double seriesSteps(SlabPlan whole) {
        return backward.seriesSteps();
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
        double error = lanes.points().isEmpty()
                ? sweepMoments(lanes, lastOutput, first, progress)
                : sweepGenerating(lanes, lastOutput, first, progress);
        for (int output = 0; output < held.size(); output++) {
            reader.read(output, held.get(output));
        }
        schedule.workspace.addSparedUpdates(SaddleEngine.windowUpdates(plan, lanes));
        return new WindowEngine.Loss(schedule.tails, error);
    }

    /** Receives p and q at an output time. */
    private interface Meeting {
        void at(int output, ColumnTile p, ColumnTile q, ColumnStepper forward);
    }

    private void sweep(Lanes lanes, int lastOutput, Meeting meeting, Progress progress) {
        SlabStencils stencils = SlabStencils.forward(plan, lanes, 0);
        // A variance from moments about 0 is a small difference of large ones.
        double magnified =
                lanes.order() > 1 && !lanes.centred() ? 1 + plan.last().last.mean(lanes.tally()) : 1;
        var forward =
                new ColumnStepper(plan, stencils, backward.points, schedule.accuracy(importance, magnified), false);
        ColumnTile p = group(lanes).start(stencils.layout, lanes, ColumnLaws.start(plan), COLUMNS);
        NavigableMap<Integer, ColumnTile> recomputed = new TreeMap<>();
        schedule.team(stencils.layout.size(), progress).run(1, (task, worker) -> {
            for (int output = 1; output <= lastOutput; output++) {
                for (int index = schedule.outputCuts[output - 1]; index < schedule.outputCuts[output]; index++) {
                    forward.cross(p, index, worker);
                }
                meeting.at(output, p, backward.checkpoints.at(output, recomputed, worker), forward);
            }
        });
    }

    private LaneGroup group(Lanes lanes) {
        return LaneGroup.all(plan.problem, lanes).get(0);
    }

    /** Returns the estimated error of the laws. */
    private double sweepMoments(Lanes lanes, int lastOutput, LawReader reader, Progress progress) {
        ColumnLaws laws = new ColumnLaws(plan, lanes);
        reader.read(0, laws.first(atStart));
        RowValues start = ColumnLaws.start(plan);
        double[] carried = new double[start.hi];
        Arrays.setAll(carried, row -> start.at(row) * lanes.atStart(0, row));
        double[] expected = totals(new RowValues(0, carried), qAtStart);
        LaneGroup group = group(lanes);
        double[] worst = {backwardError};
        Meeting meeting = (output, p, q, forward) -> {
            ColumnTile weighted = q.copy();
            weighted.turn(weights);
            ColumnSum sum = schedule.sumAt(output, lanes);
            sum.add(group, p, weighted);
            Law law = laws.next(sum);
            Integrand integrand = new Integrand(group, law, p, q, fitted);
            double error =
                    integrand.mismatch(expected) + sum.cancelled(ColumnSum.noise(plan), lanes.order(), law.centre());
            error += rule == null ? 0 : integrand.error(rule, lanes.order(), noise());
            worst[0] = schedule.checked(Math.max(worst[0], backwardError + forward.error() + error));
            reader.read(output, law);
        };
        sweep(lanes, lastOutput, meeting, progress);
        return worst[0];
    }

    private double sweepGenerating(Lanes lanes, int lastOutput, LawReader reader, Progress progress) {
        if (!asked && backward.seriesSteps() > plan.steps / 5) {
            throw new WindowEngine.Declined("without leaps, the frequency window gives a generating function sooner");
        }
        DoubleSummaryStatistics slope = slopes.computeIfAbsent(lanes.tally(), this::slopes);
        return schedule.checked(backwardError + generating.sweep(lanes, slope, atStart, lastOutput, reader, progress));
    }

    /** At each output time, the covariance of a tally with the count, over σ. */
    private DoubleSummaryStatistics slopes(Tally tally) {
        DoubleSummaryStatistics found = new DoubleSummaryStatistics();
        found.accept(0);
        Meeting meeting = (output, p, q, forward) -> {
            double[] sums = new double[2 * LANE];
            for (int x = 0; x < p.hi - p.lo; x++) {
                int inQ = (p.lo + x - q.lo) * LANE;
                for (int at = 0; at < sums.length && inQ >= 0 && inQ < q.size(); at += LANE) {
                    ComplexMath.addProduct(sums, at, p.cells, x * sums.length + at, q.cells, inQ);
                }
            }
            found.accept(ComplexMath.over(ComplexMath.get(sums, LANE, 0), ComplexMath.get(sums, 0, 0))
                            .im()
                    / Hermite.node(0));
        };
        if (rule != null) {
            Lanes mean = Lanes.moments(tally, 1, Lanes.CountDetail.NONE);
            sweep(mean, schedule.outputCuts.length - 1, meeting, Progress.silent());
        }
        return found;
    }
}
