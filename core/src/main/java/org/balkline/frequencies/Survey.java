package org.balkline.frequencies;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.chain.Scale;
import org.balkline.columns.Passage;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.frequencies.CountTails.RealPoint;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.ColumnTile.RowValues;
import org.balkline.kernel.FrequencyKernel;
import org.balkline.kernel.Stencil;

/**
 * Takes one tile of real columns through the very stencils and series that the complex ones will take.
 *
 * <p>Its first column has z = 1. No column on the unit circle is larger than that one in any row, so it prices those
 * that are dropped: forward it is f, and backward it is h. The others have z = e^s, for the Chernoff bounds.
 */
final class Survey {
    /** Multiples of the s that is best for a normal count. The small ones serve long tails, and never overflow. */
    private static final double[] SPREAD = {0, 1.0 / 16, 0.25, 0.5, 0.75, 1, 1.5, 3};

    /** For a nearly certain count, a larger s gains little and soon overflows. */
    private static final double STEEPEST = 4;

    /** The first column at each cut. */
    final RowValues[] atCuts;

    final List<RealPoint> points = new ArrayList<>();

    private final long[] exponents = new long[COLUMNS];

    /**
     * Goes from one end to the other, forward with s above 0 or backward with s below.
     *
     * @param allowance the share of the total that the bounds should reach
     */
    Survey(
            Timetable timetable,
            SlabStencils stencils,
            RowValues from,
            RowValues to,
            double allowance,
            TileWorker worker) {
        double variance = timetable.plan.guide.tilt.variance();
        double best = Math.min(Math.sqrt(2 * Math.max(-Math.log(allowance), 1) / variance), STEEPEST);
        double[] factors = new double[FrequencyKernel.POINTS];
        double[] ones = new double[LANE];
        for (int c = 0; c < COLUMNS; c++) {
            factors[c] = StrictMath.exp(SPREAD[c] * (stencils.forward ? best : -best));
            ones[c] = 1;
        }
        int size = timetable.size();
        atCuts = new RowValues[size + 1];
        atCuts[stencils.forward ? 0 : size] = from;
        ColumnTile tile = ColumnTile.of(from, ones);
        for (int done = 0; done < size; done++) {
            int index = stencils.forward ? done : size - 1 - done;
            Passage passage = timetable.passages.get(index);
            worker.cross(tile, factors, passage, stencils, true);
            atCuts[stencils.forward ? index + 1 : index] = tile.firstColumn();
            rescale(tile);
        }
        for (int c = 1; c < COLUMNS; c++) {
            double total = Stencil.TINY;
            for (int row = tile.lo; row < tile.hi; row++) {
                total += tile.cells[(row - tile.lo) * LANE + c] * to.at(row);
            }
            points.add(new RealPoint(Math.log(factors[c]), Scale.log(total, exponents[c])));
        }
    }

    /** Brings the largest cell of each further column near 1. What underflows is rounded up, so bounds stay bounds. */
    private void rescale(ColumnTile tile) {
        double[] cells = tile.cells;
        int size = tile.size();
        double[] largest = new double[COLUMNS];
        for (int row = 0; row < size; row += LANE) {
            for (int c = 1; c < COLUMNS; c++) {
                largest[c] = cells[row + c] > largest[c] ? cells[row + c] : largest[c];
            }
        }
        double[] factors = new double[COLUMNS];
        for (int c = 1; c < COLUMNS; c++) {
            int exponent = Math.max(Math.getExponent(largest[c]), -1000);
            factors[c] = Math.scalb(1.0, -exponent);
            exponents[c] += exponent;
        }
        for (int row = 0; row < size; row += LANE) {
            for (int c = 1; c < COLUMNS; c++) {
                cells[row + c] = cells[row + c] * factors[c] + Stencil.TINY;
            }
            Arrays.fill(cells, row + COLUMNS, row + LANE, 0);
        }
    }
}
