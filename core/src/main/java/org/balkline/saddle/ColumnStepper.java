package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Arrays;
import java.util.function.Predicate;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.columns.Passage;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Law;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.FrequencyStencil;
import org.balkline.kernel.Pade;
import org.balkline.runtime.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Takes one tile across the slabs, in one direction. Each piece of time is crossed by the Poisson series or by a
 * <i>leap</i> of equal Padé steps, whichever costs less. A leap is taken twice, with more steps and with fewer. It
 * counts only if the two agree, and their difference sets the length of the next steps.
 */
final class ColumnStepper {
    /**
     * How closely to step.
     *
     * @param tails the mass that the tails of all the series together may lose
     * @param leap the relative error allowed to one leap
     * @param importance for each column, how much its relative error counts
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Accuracy(double tails, double leap, double[] importance) {}

    /** The time of the next Padé step, and of the first that served in the latest period. Infinite if not known. */
    private record Pace(int period, double next, double opening, boolean opened) {
        Pace in(int nextPeriod) {
            return nextPeriod == period ? this : new Pace(nextPeriod, opening, opening, false);
        }

        Pace then(double time, boolean served) {
            return new Pace(period, time, opened ? opening : time, opened || served);
        }
    }

    /** A time of fewer steps than this is not worth a factorization. */
    private static final double SHORTEST_LEAP = 200;

    /** The steps after which a tile that may die is first tested. */
    private static final double FIRST_STEPS = 64;

    /** A column this small is only the constant that keeps subnormals out. */
    private static final double NOTHING = 1e-200;
    /** An error of this many units in the last place, and as many for each radian that a column turns, is rounding. */
    private static final double ROUNDING = 0x1p-53 * 32;
    /** The finer result of a leap is taken to be this many times nearer to the truth than to the coarser one. */
    private static final double FINER = 4;
    /** No column that matters turns more radians than this many times σ. More shows a poor μ, and excuses nothing. */
    private static final double MOST_TURN = 64;

    // Rough times in processor cycles, from the C kernels. A step of the series is priced by its multiply-adds.
    private static final double OPERATION = 8;
    private static final double TERM = 3;
    private static final double DIAGONAL = 7;
    private static final double CHECKED_CELL = 200;

    private final SlabPlan plan;
    private final SlabStencils stencils;
    private final double[] points;
    private final Accuracy accuracy;
    /** The logarithm of the factor that each column has been divided by, if columns may leave a double's range. */
    private final double @Nullable [] logScale;
    /** The pace with which each slab was first entered, so that crossing it again gives the same bits. */
    private final @Nullable Pace[] entered;
    /** For each slab, the steps of all the earlier ones. */
    private final double[] stepsBefore;

    private Pace pace = new Pace(-1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    private @Nullable ResolventProgram resolvent;
    private double squaredErrors;
    private double seriesSteps;

    ColumnStepper(SlabPlan plan, SlabStencils stencils, double[] points, Accuracy accuracy, boolean rescales) {
        this.plan = plan;
        this.stencils = stencils;
        this.points = points;
        this.accuracy = accuracy;
        logScale = rescales ? new double[COLUMNS] : null;
        entered = new Pace[plan.size()];
        stepsBefore = new double[plan.size()];
        for (int index = 1; index < plan.size(); index++) {
            stepsBefore[index] = stepsBefore[index - 1] + plan.slabs.get(index - 1).steps;
        }
    }

    /** The estimated relative error of the leaps so far. The queue forgets errors, so they add as if at random. */
    double error() {
        return Math.sqrt(squaredErrors);
    }

    /** The steps of the series so far, in each of which the coefficients' rounding adds up. */
    double seriesSteps() {
        return seriesSteps;
    }

    /** The logarithm of what a column of the tile must be multiplied by. */
    double logScale(int column) {
        return logScale == null ? 0 : logScale[column];
    }

    /** Takes a tile across a slab. */
    void cross(ColumnTile tile, int slabIndex, TileWorker worker) {
        Crossing crossing = new Crossing(slabIndex, tile);
        crossing.cover(tile, 0, 1, worker);
        crossing.leave(tile);
    }

    /**
     * The same for a tile that may soon die. It goes in pieces that grow with the time since the sweep's start, and
     * stops with false once a test fails.
     *
     * @param goesOn is given the guide's vector for the other direction after each piece
     */
    boolean crossWhile(ColumnTile tile, int slabIndex, Predicate<double[]> goesOn, TileWorker worker) {
        Crossing crossing = new Crossing(slabIndex, tile);
        Slab slab = crossing.slab;
        double before = stencils.forward ? stepsBefore[slabIndex] : plan.steps - stepsBefore[slabIndex] - slab.steps;
        for (double done = 0; done < 1; ) {
            double share = Math.max(2 * (before + done * slab.steps), FIRST_STEPS) / slab.steps;
            double to = done + 1.5 * share < 1 && slab.duration > 0 ? done + share : 1;
            crossing.cover(tile, done, to, worker);
            done = to;
            if (slab.duration > 0 && !goesOn.test(crossing.opposite(to))) {
                return false;
            }
        }
        crossing.leave(tile);
        return true;
    }

    /** As {@link #crossWhile}, for a tile with one lane that is dropped at some worth, unless that is 0. */
    boolean crossUnlessNegligible(ColumnTile tile, int slabIndex, double negligible, TileWorker worker) {
        if (negligible == 0) {
            cross(tile, slabIndex, worker);
            return true;
        }
        return crossWhile(
                tile,
                slabIndex,
                weights -> !(Arrays.stream(tile.sizes(0, weights)).sum() <= negligible),
                worker);
    }

    /** One slab's step, with its stencil and its Padé steps once they are needed. */
    private final class Crossing {
        private final int index;
        private final Slab slab;
        private final Step step;
        private final Cycles cycles;
        private final int mostSteps;
        private boolean planned;
        private @Nullable ResolventProgram program;
        private @Nullable FrequencyStencil stencil;
        private @Nullable PadeSteps pade;

        Crossing(int index, ColumnTile tile) {
            this.index = index;
            slab = plan.slabs.get(index);
            step = slab.step();
            cycles = Cycles.of(plan, slab);
            mostSteps = cycles.mostSteps();

            Pace before = entered[index];
            pace = before != null ? before : pace.in(slab.last.period);
            entered[index] = pace;
            tile.moveTo(slab.lo, slab.lo + slab.rows());
            if (stencils.forward) {
                tile.scale(slab.entry(step));
            }
        }

        private @Nullable ResolventProgram program() {
            double mostWork = Math.min(slab.rows() * slab.steps / 40, Limits.FACTOR_WORK);
            if (resolvent == null || !resolvent.elimination.serves(step, mostWork)) {
                Elimination order = Elimination.of(step, mostWork);
                resolvent = order == null
                        ? null
                        : new ResolventProgram(order, step, stencils.layout, stencils.lanes.tally(), stencils.forward);
            }
            return resolvent;
        }

        double[] opposite(double done) {
            return stencils.forward ? slab.futureNear(step, done) : slab.pastNear(step, 1 - done);
        }

        /** Goes from one share of the slab to another, counted in the direction of the sweep. */
        void cover(ColumnTile tile, double from, double to, TileWorker worker) {
            if (!planned && (to - from) * slab.steps >= SHORTEST_LEAP) {
                planned = true;
                program = program();
            }
            for (double done = from; done < to; ) {
                done = advance(tile, done, to, worker);
            }
        }

        void leave(ColumnTile tile) {
            if (!stencils.forward) {
                tile.scale(slab.entry(step));
            }
        }

        /** Goes some of the way, or none if a leap fails, and returns the share reached. */
        private double advance(ColumnTile tile, double done, double to, TileWorker worker) {
            double length = pace.next() / slab.duration;
            if (program != null) {
                length = Double.isFinite(length) ? length : (to - done) / mostSteps;
                double end = endOf(done, to, mostSteps * length);
                int steps = (int) Math.max(Math.min(Math.ceil((end - done) / length - 0.01), mostSteps), 2);
                if (leapCost(program, steps) < seriesCost(end - done)) {
                    return leap(program, tile, done, end, steps, worker) ? end : done;
                }
            }
            double end = endOf(done, to, longestSeries());
            if (stencil == null) {
                stencil = stencils.build(slab, step);
            }
            double tail = accuracy.tails() * (end - done) / (2 * plan.size());
            Passage passage = Passage.of(plan, index, step, end - done, tail, stencils.lanes.order());
            if (stencils.layout.size() > 1) {
                worker.sumTogether(tile, points, passage, stencil);
            } else {
                // One lane is too little to divide, and going backward the probes keep the other threads busy.
                worker.sum(tile, points, passage, stencil, false);
            }
            rescale(tile);
            seriesSteps += (end - done) * slab.steps;
            if (program != null) {
                // Time smooths the tile, so the steps that failed may serve now.
                pace = pace.then(Math.max(length, (end - done) / 8) * 1.5 * slab.duration, false);
            }
            return end;
        }

        /** Where the first of equal pieces ends, if none is longer than a share. */
        private static double endOf(double done, double to, double longest) {
            double pieces = Math.ceil((to - done) / longest - 0.01);
            return pieces > 1 ? done + (to - done) / pieces : to;
        }

        /** As a share of the slab. A column off the unit circle must not overflow on the way. */
        private double longestSeries() {
            double steepest = 0;
            for (int c = 0; logScale != null && c < COLUMNS; c++) {
                steepest = Math.max(steepest, Math.abs(Math.log(ComplexMath.abs(ComplexMath.get(points, 0, c)))));
            }
            return Math.min(plan.slabSteps, 200 / steepest) / slab.steps;
        }

        private double seriesCost(double share) {
            double steps = share * slab.steps;
            double perStep = DIAGONAL * step.size + TERM * step.first[step.size];
            return (steps + 9 * Math.sqrt(steps) + 10) * stencils.layout.size() * perStep;
        }

        private double leapCost(ResolventProgram factors, int steps) {
            double operations =
                    PadeSteps.operations(factors, steps) + PadeSteps.operations(factors, Cycles.fewer(steps));
            return OPERATION * operations + CHECKED_CELL * step.size * stencils.layout.size();
        }

        /** Returns whether the leap was accurate enough to take. */
        private boolean leap(
                ResolventProgram factors, ColumnTile tile, double from, double to, int steps, TileWorker worker) {
            if (pade == null) {
                pade = new PadeSteps(factors, plan, slab, step, points, stencils);
            }
            double tau = (to - from) * slab.steps;
            double[] growth = pade.growth(tile, opposite(from));
            ColumnTile fine = pade.advance(tile, growth, tau, steps, worker);
            ColumnTile coarse = pade.advance(tile, growth, tau, Cycles.fewer(steps), worker);
            double error = difference(fine, coarse, opposite(to), to - from) / FINER;
            double hidden = cycles.hidden(steps, (to - from) * slab.duration);
            double turned = 0;
            for (int c = 0; c < COLUMNS; c++) {
                turned = Math.max(turned, accuracy.importance()[c] * Math.abs(growth[COLUMNS + c]) * tau);
            }
            double rounding = ROUNDING * (steps + Math.min(turned, MOST_TURN * plan.deviation()));
            double allowed = Math.max(accuracy.leap() / hidden, rounding);
            boolean accurate = error <= allowed;
            double change = 0.85 * StrictMath.pow(allowed / error, 1.0 / Pade.ORDER);
            // An error so far below the limit, or that is only rounding, says that the steps can be much longer.
            change = error < Math.max(allowed / 30, rounding / 2) ? 2.5 : error < 1e-3 ? Math.max(change, 0.2) : 0.15;
            pace = pace.then(change * (to - from) * slab.duration / steps, accurate);
            if (accurate) {
                squaredErrors += hidden * error * hidden * error;
                take(tile, fine, growth, tau);
                worker.skip(tile.size() * (tau - Pade.POLES.size() * (steps + Cycles.fewer(steps))));
            }
            return accurate;
        }

        private void take(ColumnTile tile, ColumnTile result, double[] growth, double tau) {
            double[] factors = new double[LANE];
            for (int c = 0; c < COLUMNS; c++) {
                double log = growth[c] * tau;
                if (logScale != null) {
                    logScale[c] += log;
                }
                ComplexMath.set(factors, 0, c, ComplexMath.exp(logScale == null ? log : 0, growth[COLUMNS + c] * tau));
            }
            tile.cells = result.cells;
            tile.turn(factors);
            rescale(tile);
        }

        /**
         * The largest relative difference in any column and lane. A step that is far too long damps both results to
         * nothing, so each column is judged beside its own result, and not beside its start.
         */
        private double difference(ColumnTile fine, ColumnTile coarse, double[] weights, double share) {
            for (int at = 0; at < fine.size(); at++) {
                coarse.cells[at] -= fine.cells[at];
            }
            int zero = fine.lanes.offset(0) / LANE;
            double[] mass = fine.sizes(zero, weights);
            // A centred moment can be near 0, but counts beside the tally's spread.
            double spread = Math.sqrt(1 + Math.abs(stencils.lanes.usualRate(slab)) * share * slab.duration);
            double worst = 0;
            for (int lane = 0; lane < fine.lanes.size(); lane++) {
                double[] sizes = fine.sizes(lane, weights);
                double[] differences = coarse.sizes(lane, weights);
                int order = Math.max(lane - zero, 0);
                double least = Math.pow(spread, order) / Law.factorial(order);
                for (int c = 0; c < COLUMNS; c++) {
                    double relative = differences[c] / Math.max(sizes[c], least * mass[c] + NOTHING);
                    worst = Math.max(worst, accuracy.importance()[c] * relative);
                }
            }
            return worst;
        }

        private void rescale(ColumnTile tile) {
            if (logScale == null) {
                return;
            }
            double[] sizes = tile.sizes(0, slab.future());
            double[] factors = new double[LANE];
            for (int c = 0; c < COLUMNS; c++) {
                int exponent = Math.max(Math.getExponent(sizes[c]), -1000);
                factors[c] = Math.scalb(1.0, -exponent);
                logScale[c] += Scale.log(1, exponent);
            }
            tile.turn(factors);
        }
    }
}
