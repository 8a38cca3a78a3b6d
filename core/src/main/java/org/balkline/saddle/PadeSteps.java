package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Arrays;
import org.balkline.Complex;
import org.balkline.chain.Generator;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.columns.WideComplex;
import org.balkline.day.Tally;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.FrequencyStencil.RowLayout;
import org.balkline.kernel.Pade;
import org.balkline.kernel.ProgramKernel;
import org.balkline.kernel.Stencil;

/**
 * Takes one slab's columns over a long time in a few {@link Pade} steps. The time of τ steps of the series is
 * e^(τ(P − I)). Soon after a change, each column only grows and turns at a rate μ of its own. That is taken out as an
 * exact factor, and the rest hardly moves, however long the time is.
 *
 * <p>Inside, each row is divided by the guide's h, so that the rows of P add up to about 1.
 */
final class PadeSteps {
    private final ResolventProgram resolvent;
    private final Step step;
    private final boolean forward;
    private final Tally tally;
    /** As in {@link RowLayout}. */
    private final boolean wraps;

    private final double[] points;
    private final double[] h;
    private final double[] inverseH;
    /** The slots before the program's tile. */
    private final double[] inputs;

    /** Lays out the matrix of a slab's step for these points, in the direction and with the tally of the stencils. */
    PadeSteps(ResolventProgram resolvent, SlabPlan plan, Slab slab, Step step, double[] points, SlabStencils stencils) {
        this.resolvent = resolvent;
        this.step = step;
        this.points = points;
        h = slab.future();
        inverseH = new double[h.length];
        Arrays.setAll(inverseH, x -> 1 / h[x]);
        forward = stencils.forward;
        tally = stencils.lanes.tally();
        wraps = stencils.layout.wraps();
        inputs = new double[resolvent.tile * LANE];
        Arrays.fill(inputs, ResolventProgram.TINY * LANE, (ResolventProgram.TINY + 1) * LANE, Stencil.TINY);
        double[] one = new double[LANE];
        Arrays.fill(one, 0, COLUMNS, 1);
        ComplexMath.add(inputs, ResolventProgram.ONE * LANE, 1, one, 0);
        double[] zLessOne = Arrays.copyOf(points, LANE);
        ComplexMath.add(zLessOne, 0, -1, one, 0);
        double[] defects = defects(plan, slab, step);
        double usual = stencils.lanes.usualRate(slab);
        boolean tallies = resolvent.tile > resolvent.gains;
        for (int x = 0; x < step.size; x++) {
            double counted = 0;
            double gain = (step.rate(tally, x) - usual) / step.nu;
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                double factor = step.factor[edge] * h[step.target[edge]] / h[x];
                double[] weight = edge < step.firstCounted[x] ? one : points;
                counted += edge < step.firstCounted[x] ? 0 : factor;
                int entry = resolvent.entries + resolvent.elimination.entryOf[edge];
                ComplexMath.add(inputs, entry * LANE, factor, weight, 0);
                if (wraps && tally.marks(step.kind[edge])) {
                    ComplexMath.add(inputs, entry * LANE, factor, points, LANE);
                    gain += factor;
                }
                if (tallies) {
                    ComplexMath.add(inputs, (resolvent.gains + step.size + edge) * LANE, factor, weight, 0);
                }
            }
            ComplexMath.add(inputs, (resolvent.rowSums + x) * LANE, defects[x], one, 0);
            ComplexMath.add(inputs, (resolvent.rowSums + x) * LANE, -counted, zLessOne, 0);
            ComplexMath.add(inputs, (resolvent.rowSums + x) * LANE, wraps ? -gain : 0, points, LANE);
            if (tallies) {

                ComplexMath.add(inputs, (resolvent.gains + x) * LANE, gain, one, 0);
            }
        }
    }

    /**
     * For each row, the share of h that one step takes from it. The rounding in a step's coefficients would add up over
     * all the steps that a leap stands for, so this comes from the rates themselves, with 32 digits.
     */
    private static double[] defects(SlabPlan plan, Slab slab, Step step) {
        Generator moves = plan.guide.chain.generator(slab.last.period);
        Scale h = slab.last.end;
        double[] defects = new double[step.size];
        for (int x = 0, row = step.lo; x < step.size; x++, row++) {
            WideSum sum = new WideSum();
            sum.add(step.growth, h.mantissa[row]);
            for (int edge = moves.first[row]; edge < moves.first[row + 1]; edge++) {
                int to = moves.target[edge];
                sum.add(moves.rate[edge], h.mantissa[row]);
                if (to >= step.lo && to < step.lo + step.size) {
                    double tilt = edge < moves.firstCounted[row] ? 1 : plan.guide.tilt.ratio();
                    double rate = moves.rate[edge] * tilt;
                    double value = -Scale.times(h.mantissa[to], h.exponent[to] - h.exponent[row]);
                    sum.add(rate, value);
                    sum.add(Math.fma(moves.rate[edge], tilt, -rate), value);
                }
            }
            defects[x] = (sum.high + sum.low) / (step.nu * h.mantissa[row]);
        }
        return defects;
    }

    /** A sum of products, and what rounding has taken from it. */
    private static final class WideSum {
        double high;
        double low;

        void add(double a, double b) {
            double product = a * b;
            low += Math.fma(a, b, -product) + WideComplex.rounding(high, product);
            high += product;
        }
    }

    /** Roughly the operations of {@link #advance} with so many steps. */
    static double operations(ResolventProgram resolvent, int steps) {
        double each = resolvent.solve.size() + resolvent.add.size();
        return Pade.POLES.size() * (resolvent.factor.size() + steps * each);
    }

    /**
     * Each column's μ for one step of the series, as a Rayleigh quotient. Any μ gives the right result.
     *
     * @param opposite the guide's vector for the other direction
     */
    double[] growth(ColumnTile tile, double[] opposite) {
        double[] plain = new double[LANE];
        double[] counted = new double[LANE];
        double[] tallied = new double[LANE];
        double[] total = new double[LANE];
        int stride = tile.lanes.stride();
        int zero = tile.lanes.offset(0);
        for (int x = 0; x < step.size; x++) {
            ComplexMath.add(total, 0, opposite[x], tile.cells, x * stride + zero);
            ComplexMath.add(plain, 0, (step.stay[x] - 1) * opposite[x], tile.cells, x * stride + zero);
            if (wraps) {
                ComplexMath.add(tallied, 0, step.rate(tally, x) / step.nu * opposite[x], tile.cells, x * stride);
            }
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                int to = step.target[edge];
                double weight = step.factor[edge] * opposite[forward ? to : x];
                double[] sum = edge < step.firstCounted[x] ? plain : counted;
                ComplexMath.add(sum, 0, weight, tile.cells, (forward ? x : to) * stride + zero);
                if (wraps && tally.marks(step.kind[edge])) {
                    ComplexMath.add(tallied, 0, weight, tile.cells, x * stride);
                }
            }
        }
        ComplexMath.addProduct(plain, 0, counted, 0, points, 0);
        ComplexMath.addProduct(plain, 0, tallied, 0, points, LANE);
        for (int c = 0; c < COLUMNS; c++) {
            ComplexMath.set(plain, 0, c, ComplexMath.over(ComplexMath.get(plain, 0, c), ComplexMath.get(total, 0, c)));
        }
        return plain;
    }

    /**
     * The tile after a time of τ steps of the series, without its factor e^(μτ), from so many equal Padé steps. Their
     * factors commute, so each pole is factored once and then applied for all of them.
     */
    ColumnTile advance(ColumnTile tile, double[] growth, double tau, int steps, TileWorker worker) {
        ProgramKernel kernel = worker.load(resolvent.program);
        ColumnTile result = tile.copy();
        result.scale(forward ? h : inverseH);
        int slots = tile.size() / LANE;
        kernel.put(0, resolvent.tile, inputs);
        kernel.put(resolvent.tile, slots, result.cells);
        // With α = pole/zero and g = pole·steps/τ, a factor is α·(1 + (1/α − 1)·g·(g + μ + I − P)⁻¹).
        Complex alphas = new Complex(1, 0);
        double[] constants = new double[2 * LANE];
        for (int index = 0; index < Pade.POLES.size(); index++) {
            Complex pole = Pade.POLES.get(index);
            Complex g = ComplexMath.times(pole, steps / tau);
            boolean hasZero = index < Pade.ZEROS.size();
            Complex weight = ComplexMath.times(g, alphas);
            if (hasZero) {
                Complex zero = Pade.ZEROS.get(index);
                weight = ComplexMath.times(new Complex(zero.re() - pole.re(), zero.im() - pole.im()), steps / tau);
                alphas = ComplexMath.times(alphas, ComplexMath.over(pole, zero));
            }
            for (int c = 0; c < COLUMNS; c++) {
                ComplexMath.set(constants, 0, c, new Complex(g.re() + growth[c], g.im() + growth[COLUMNS + c]));
                ComplexMath.set(constants, LANE, c, weight);
            }
            kernel.put(ResolventProgram.SHIFT, 2, constants);
            resolvent.factor.run(kernel);
            for (int done = 0; done < steps; done++) {
                resolvent.solve.run(kernel);
                (hasZero ? resolvent.add : resolvent.replace).run(kernel);
            }
            worker.note((long) steps * tile.size());
        }
        kernel.get(resolvent.tile, slots, result.cells);
        result.scale(forward ? inverseH : h);
        return result;
    }
}
