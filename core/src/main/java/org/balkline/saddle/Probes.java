package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.columns.ColumnLaws;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.ColumnTile.RowValues;
import org.balkline.kernel.FrequencyKernel;

/**
 * One backward tile that looks where the nodes cannot.
 *
 * <p>A count that moves in steps has further peaks round the circle. So each tile has columns evenly spread over a band
 * of angles, and is swept until they have died. A peak between two of them would keep the nearer one as large as a
 * column that is half their spacing from z = 1. The first column is that one, and the others are measured against it.
 *
 * <p>A rare kind of day with quite another count is all but hidden on the circle. The first tile therefore gives two
 * columns to real points z, which magnify such days e²⁰ times or more. The rule must foretell their totals.
 */
final class Probes {
    /** The first band starts here and ends at twice this, in units of 1/σ. */
    private static final double NEAREST = 8.5;
    /** Each further band ends this many times as far out as it starts. */
    private static final double WIDTH = 3;
    /** The real points are e^(±this/σ). */
    private static final double REAL = 5;
    /**
     * A bell of mass m that lies d deviations from K raises a real total by m·e^(5d). The rule errs on it by at most
     * 2e-13 times that, and a variance by up to a hundred times as much.
     */
    private static final double PER_MISMATCH = 2e-11;

    private final SlabPlan plan;
    private final boolean hasRealPoints;
    /** Of the columns that probe the band, which follow the first. */
    private final int count;

    private final double spacing;
    private final double[] angles = new double[COLUMNS];
    private final double[] points = new double[FrequencyKernel.POINTS];
    private final double[] realLogs = new double[2];
    private double worth = Double.POSITIVE_INFINITY;

    private Probes(SlabPlan plan, double from, double to, boolean hasRealPoints) {
        this.plan = plan;
        this.hasRealPoints = hasRealPoints;
        count = COLUMNS - (hasRealPoints ? 3 : 1);
        spacing = (to - from) / count;
        for (int c = 0; c < COLUMNS; c++) {
            angles[c] = c == 0 ? spacing / 2 : from + (c - 0.5) * spacing;
            double real = (c == COLUMNS - 1 ? REAL : -REAL) / plan.deviation();
            ComplexMath.set(points, 0, c, c <= count ? ComplexMath.exp(0, angles[c]) : ComplexMath.exp(real, 0));
        }
    }

    /** The tiles that cover the circle beyond the nodes, with the one that lives longest first. */
    static List<Probes> all(SlabPlan plan) {
        List<Probes> tiles = new ArrayList<>();
        for (double from = NEAREST / plan.deviation(); from < Math.PI; ) {
            double to = Math.min(from * (tiles.isEmpty() ? 2 : WIDTH), Math.PI);
            tiles.add(new Probes(plan, from, to, tiles.isEmpty()));
            from = to;
        }
        return tiles;
    }

    /** Sweeps to the start, or without real points until the band can add no more than the allowance to any value. */
    void sweep(double allowance, TileWorker worker) {
        // These columns need only their first digits, but the real totals must be good to far below any mismatch.
        double[] importance = new double[COLUMNS];
        Arrays.setAll(importance, c -> c <= count ? 1e-5 : 1);
        var accuracy = new ColumnStepper.Accuracy(1e-25, 1e-7, importance);
        ColumnStepper stepper = new ColumnStepper(plan, SlabStencils.backward(plan, 0), points, accuracy, true);
        double[] ones = new double[LANE];
        Arrays.fill(ones, 0, COLUMNS, 1);
        ColumnTile tile =
                ColumnTile.of(new RowValues(plan.last().lo, plan.last().terminal()), ones);
        for (int index = plan.size() - 1; index >= 0; index--) {
            if (hasRealPoints) {
                stepper.cross(tile, index, worker);
                note(tile, stepper, plan.slabs.get(index).past());
            } else if (!stepper.crossWhile(tile, index, past -> note(tile, stepper, past) > allowance, worker)) {
                return;
            }
        }
        double[] totals = SaddleSweeps.totals(ColumnLaws.start(plan), tile);
        for (int side = 0; hasRealPoints && side < 2; side++) {
            int c = count + 1 + side;
            realLogs[side] = Math.log(totals[c]) + stepper.logScale(c) - plan.problem.count() * Math.log(points[c]);
        }
    }

    /** Returns the most that the band can still add to the total, or x² times that to a variance. */
    private double note(ColumnTile tile, ColumnStepper stepper, double[] past) {
        double[] sizes = tile.sizes(0, past);
        double sum = 0;
        for (int c = 1; c <= count; c++) {
            double x = angles[c] * plan.deviation();
            sum += x * x * sizes[c] / sizes[0] * Math.exp(stepper.logScale(c) - stepper.logScale(0));
        }
        worth = Math.min(worth, sum * spacing * plan.deviation());
        return worth;
    }

    /** What the rule may have missed here, on the scale max(1, value). */
    double error(SaddleRule rule) {
        double error = worth;
        for (int side = 0; hasRealPoints && side < 2; side++) {
            double mismatch = realLogs[side] - rule.logTotalAt(side == 0 ? -REAL : REAL);
            error += PER_MISMATCH * Math.expm1(Math.abs(mismatch));
        }
        return error;
    }
}
