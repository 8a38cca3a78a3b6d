package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import org.balkline.columns.Checkpoints;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.columns.WideComplex;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.ColumnTile.RowValues;
import org.balkline.kernel.FrequencyKernel;

/** One tile of q, which starts with each column's z^−K, and which a forward sweep can have at each output time. */
final class BackwardTile implements Checkpoints.Sweep {
    final double[] points = new double[FrequencyKernel.POINTS];

    final Checkpoints checkpoints;

    private final Schedule schedule;
    private final ColumnStepper stepper;
    private final double negligible;
    /** The earliest output at which the tile counts. */
    private int aliveFrom;

    private double error;
    private double seriesSteps;

    /**
     * Makes the tile.
     *
     * @param angles of the columns
     * @param room bytes for q at the output times
     * @param negligible the worth at which the tile is dropped, or 0 if it never is
     */
    BackwardTile(Schedule schedule, double[] angles, double[] importance, double room, double negligible) {
        this.schedule = schedule;
        this.negligible = negligible;
        for (int c = 0; c < COLUMNS; c++) {
            ComplexMath.set(points, 0, c, ComplexMath.exp(0, angles[c]));
        }
        SlabPlan plan = schedule.plan;
        stepper = new ColumnStepper(
                plan, SlabStencils.backward(plan, 0), points, schedule.accuracy(importance, 1), false);
        int outputs = schedule.outputCuts.length;
        boolean fits = Double.BYTES * LANE * schedule.outputRows <= room;
        checkpoints = new Checkpoints(this, outputs, fits ? 1 : Checkpoints.wideSpacing(outputs));
    }

    /** Returns q at the start, or where it was dropped. */
    ColumnTile sweep(TileWorker worker) {
        ColumnTile q = atEnd();
        for (int output = schedule.outputCuts.length - 1; output > 0 && aliveFrom == 0; output--) {
            checkpoints.offer(output, q);
            aliveFrom = survives(q, output, worker) ? 0 : output;
        }
        error = stepper.error();
        seriesSteps = stepper.seriesSteps();
        return q;
    }

    /** As {@link ColumnStepper#error}, without what was computed again. */
    double error() {
        return error;
    }

    /** As {@link ColumnStepper#seriesSteps}, likewise. */
    double seriesSteps() {
        return seriesSteps;
    }

    boolean countsAt(int output) {
        return output >= aliveFrom;
    }

    @Override
    public ColumnTile atEnd() {
        double[] phases = new double[LANE];
        for (int c = 0; c < COLUMNS; c++) {
            ComplexMath.set(
                    phases,
                    0,
                    c,
                    WideComplex.inversePower(points[c], points[COLUMNS + c], schedule.plan.problem.count()));
        }
        Slab last = schedule.plan.last();
        return ColumnTile.of(new RowValues(last.lo, last.terminal()), phases);
    }

    @Override
    public void stepBack(ColumnTile tile, int output, TileWorker worker) {
        survives(tile, output, worker);
    }

    private boolean survives(ColumnTile tile, int output, TileWorker worker) {
        boolean alive = true;
        for (int index = schedule.outputCuts[output] - 1; alive && index >= schedule.outputCuts[output - 1]; index--) {
            alive = stepper.crossUnlessNegligible(tile, index, negligible, worker);
        }
        return alive;
    }
}
