package org.balkline.counts;

import static org.balkline.kernel.Stencil.LANES;

import org.balkline.Complex;
import org.balkline.chain.Step;
import org.balkline.engine.Lanes;
import org.balkline.kernel.Stencil;

/**
 * Where the {@link Lanes} lie in a tile. The moments of a tally that only grows at a rate lie side by side, in a block.
 * Anything else takes further rows of the tile, called planes, so the kernels need not know about it.
 */
final class TileLayout {
    /** Of q, whose columns count the events still to come. */
    static final TileLayout BACKWARD = new TileLayout(Lanes.PROBABILITY, true);

    final Lanes lanes;
    final int block;
    final int planes;

    /** Whether k is kept. If not, there is one column, and counted events stay in it. */
    final boolean keepsCount;

    /** Columns in a tile. */
    final int columns;

    /** The plane that carries the mean of k where k is not kept, or -1. */
    final int countPlane;

    TileLayout(Lanes lanes, boolean keepsCount) {
        this.lanes = lanes;
        this.keepsCount = keepsCount;
        block = lanes.tally().marksAny() ? 1 : lanes.order() + 1;
        int own = lanes.size() / block;
        countPlane = !keepsCount && lanes.count() != Lanes.CountDetail.NONE ? own : -1;
        planes = countPlane < 0 ? own : own + 1;
        columns = keepsCount ? LANES / block : 1;
    }

    /** Where a lane of column 0 lies, from the start of a row of the chain. */
    int place(int lane) {
        return lane / block * LANES + lane % block;
    }

    /** The stencil for row vectors. Its moments leave out the rate {@code usual}. */
    Stencil forward(Step step, double usual) {
        int most = (step.first[step.size] + step.size) * (2 * planes + 1);
        var stencil = new Stencil.Builder(step.size * planes, block, columns, most);
        for (int x = 0; x < step.size; x++) {
            addStay(stencil, step, x, usual);
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                addTransition(stencil, step, x, edge);
            }
        }
        return stencil.build();
    }

    private void addStay(Stencil.Builder stencil, Step step, int x, double usual) {
        int row = x * planes;
        double rate = step.rate(lanes.tally(), x);
        double coupling = (rate - usual) / step.nu;
        for (int plane = 0; plane < planes; plane++) {
            stencil.row(row + plane, step.stay[x], coupling);
        }
        for (int plane = 1; block == 1 && plane <= lanes.order() && coupling != 0; plane++) {
            stencil.term(row + plane, row + plane - 1, coupling, false);
        }
        double chance = rate / step.nu;
        for (int j = 0; j < lanes.points().size(); j++) {
            Complex z = lanes.points().get(j);
            int re = row + 2 * j + 1;
            stencil.row(re, step.stay[x] - chance * (1 - z.re()), 0);
            stencil.row(re + 1, step.stay[x] - chance * (1 - z.re()), 0);
            stencil.term(re, re + 1, -chance * z.im(), false);
            stencil.term(re + 1, re, chance * z.im(), false);
        }
    }

    private void addTransition(Stencil.Builder stencil, Step step, int x, int edge) {
        boolean counted = edge >= step.firstCounted[x];
        boolean shifted = counted && keepsCount;
        boolean marked = lanes.tally().marks(step.kind[edge]);
        double factor = step.factor[edge];
        int from = x * planes;
        int to = step.target[edge] * planes;
        for (int plane = 0; plane < planes; plane++) {
            if (marked && plane > 0 && plane <= 2 * lanes.points().size()) {
                Complex z = lanes.points().get((plane - 1) / 2);
                int other = plane % 2 == 1 ? 1 : -1;
                stencil.term(to + plane, from + plane, factor * z.re(), shifted);
                stencil.term(to + plane, from + plane + other, -other * factor * z.im(), shifted);
            } else {
                stencil.term(to + plane, from + plane, factor, shifted);
            }
        }
        for (int plane = 1; marked && plane <= lanes.order(); plane++) {
            stencil.term(to + plane, from + plane - 1, factor, shifted);
        }
        if (counted && countPlane >= 0) {
            stencil.term(to + countPlane, from, factor, false);
        }
    }

    /** The stencil for q. */
    static Stencil backward(Step step) {
        var stencil = new Stencil.Builder(step.size, 1, LANES, step.first[step.size]);
        for (int x = 0; x < step.size; x++) {
            stencil.row(x, step.stay[x], 0);
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                stencil.term(x, step.target[edge], step.factor[edge], edge >= step.firstCounted[x]);
            }
        }
        return stencil.build();
    }

    /** {@link Lanes#costs} for each double in a row of the chain, up to the last plane that holds a moment. */
    double[] laneCosts(double range) {
        double[] byOrder = lanes.costs(range);
        double[] costs = new double[byOrder.length / block * LANES];
        for (int order = 0; order < byOrder.length; order++) {
            for (int column = 0; column < columns; column++) {
                costs[place(order) + column * block] = byOrder[order];
            }
        }
        return costs;
    }
}
