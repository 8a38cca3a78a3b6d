package org.balkline.chain;

import static org.balkline.kernel.Stencil.LANES;

import org.balkline.kernel.Kernel;
import org.balkline.kernel.Stencil;
import org.balkline.propagation.PoissonWeights;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.Workspace;

/**
 * The Poisson series for vectors that are kept apart by a count, on the solver's own kernels. It goes on until every count
 * has settled, so rare counts are as accurate as common ones, which no other method can offer.
 *
 * <p>In a tile, a block holds {@link #WIDTH} vectors and a column is a count. Each moment of the losses has rows of its own.
 */
public final class CountSeries {
    public static final int WIDTH = 8;
    public static final int COLUMNS = LANES / WIDTH;

    /** Anything smaller came from {@link Stencil#TINY} alone. */
    public static final double NOTHING = 1e-270;

    private static final int STEPS_IN_A_PASS = 32;

    /** The series ends once a pass adds no more than this share to the chance of any count. */
    private static final double SETTLED = 1e-9;

    /** It ends at this tail in any case. A count that needs more steps is too rare to matter. */
    private static final double LAST_TAIL = 1e-80;

    private final int lanes;
    private final Stencil stencil;
    private final double[] weights;

    /** No pass before this term can be the last. */
    private final int usualEnd;

    /**
     * @param arrivals multiplies the generator's joins
     * @param counting whether the generator's counted transitions move on to the next column
     * @param losses what feeds each of the lanes from the one before
     */
    public CountSeries(
            Generator moves, double arrivals, boolean counting, SparseMatrix losses, int lanes, double time) {
        this.lanes = lanes;
        double theta = Math.max(moves.fastest(arrivals), 1 / time);
        var builder =
                new Stencil.Builder(moves.rows.count * lanes, WIDTH, COLUMNS, lanes * (moves.size() + losses.size()));
        for (int own = 0; own < moves.rows.count * lanes; own++) {
            int row = own / lanes;
            int lane = own % lanes;
            builder.row(own, 1 - moves.leaving(row, arrivals) / theta, 0);
            for (int edge = moves.first[row]; edge < moves.first[row + 1]; edge++) {
                boolean counted = counting && edge >= moves.firstCounted[row];
                builder.term(moves.target[edge] * lanes + lane, own, moves.rate(edge, arrivals) / theta, counted);
            }
            for (int entry = losses.first[row]; lane + 1 < lanes && entry < losses.first[row + 1]; entry++) {
                builder.term(losses.target[entry] * lanes + lane + 1, own, losses.value[entry] / theta, false);
            }
        }
        stencil = builder.build();
        weights = new PoissonWeights(theta * time, 0, LAST_TAIL, lanes).weights;
        usualEnd = (int) (theta * time + 5 * Math.sqrt(theta * time));
    }

    /** About the products for each vector, count and lane. */
    public static double work(Generator moves, double arrivals, double time) {
        double steps = moves.fastest(arrivals) * time;
        return (double) (moves.rows.count + moves.size()) * (PoissonWeights.lastTerm(steps, SETTLED) + STEPS_IN_A_PASS);
    }

    /** The tiles at the end of the time, of which so many columns matter. Those at its start are overwritten. */
    public double[][] advance(double[][] tiles, int columns, Workspace workspace, Runnable checkStop) {
        double[][] sums = new double[tiles.length][tiles[0].length];
        double[] chances = new double[columns];
        Kernel kernel = workspace.takeKernel();
        try {
            for (int step = 0; step < weights.length; step += STEPS_IN_A_PASS) {
                checkStop.run();
                int steps = Math.min(STEPS_IN_A_PASS, weights.length - step);
                kernel.begin(stencil, weights, step, steps);
                for (int tile = 0; tile < tiles.length; tile++) {
                    kernel.advance(tiles[tile], sums[tile]);
                }
                if (step + steps > usualEnd && hasSettled(sums, chances)) {
                    break;
                }
            }
        } finally {
            workspace.giveKernel(kernel);
        }
        return sums;
    }

    /** Compares the chance of each count with that after the last pass, which it then replaces. */
    private boolean hasSettled(double[][] sums, double[] chances) {
        boolean settled = true;
        for (int column = 0; column < chances.length; column++) {
            double[] tile = sums[column / COLUMNS];
            double chance = 0;
            for (int at = column % COLUMNS * WIDTH; at < tile.length; at += lanes * LANES) {
                for (int vector = 0; vector < WIDTH; vector++) {
                    chance += tile[at + vector];
                }
            }
            settled &= chance > NOTHING && chance - chances[column] <= SETTLED * chance;
            chances[column] = chance;
        }
        return settled;
    }
}
