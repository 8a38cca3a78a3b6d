package org.balkline.history.transfer;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.balkline.chain.PoissonWeights;
import org.balkline.chain.SparseMatrix;
import org.balkline.history.transfer.IntervalModel.Part;
import org.balkline.history.transfer.PeriodMoves.Move;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Stencil;
import org.balkline.runtime.Workspace;

/**
 * Transfer matrices by uniformization, on the solver's own kernels. One run gives them for all of a model's counts.
 * Every term is positive, so rare counts are as accurate as common ones, and an impossible count has chance 0.
 *
 * <p>In a tile, a block holds eight starting states and a column is a count. Each moment has rows of its own.
 */
public final class ExactTransfers implements Transfers {
    private static final int STARTS = 8;
    private static final int COLUMNS = LANES / STARTS;
    private static final int STEPS_IN_A_PASS = 32;

    /** The series ends once a pass adds no more than this share to the chance of any count. */
    private static final double SETTLED = 1e-9;

    /** It ends at this tail in any case. A count that needs more steps is too rare to matter. */
    private static final double LAST_TAIL = 1e-80;

    /** Anything smaller came from {@link Stencil#TINY} alone. */
    private static final double NOTHING = 1e-270;

    /** The nodes of a grid that a fit usually visits. */
    private static final int USUAL_NODES = 30;

    /** For one moment: products that take a core about a second, and memory that any heap can spare. */
    private static final double MOST_WORK = 3e9;

    private static final double MOST_BYTES = 6e7;

    private final Junctions junctions;
    private final Workspace workspace;
    private final int lanes;
    private final Memo<Map<Integer, Transfer>> runs = new Memo<>();

    private ExactTransfers(ModelCatalog catalog, Workspace workspace, int order) {
        junctions = catalog.junctions;
        this.workspace = workspace;
        lanes = order + 1;
    }

    /**
     * Exact matrices for the cheapest models, as far as some work and memory go, and other matrices for the rest. The
     * cheapest have the smallest counts, which are also the hardest to approximate.
     */
    public static Transfers whereAffordable(ModelCatalog catalog, Workspace workspace, Transfers otherwise) {
        Set<IntervalModel> chosen = affordable(catalog);
        Transfers exact = new ExactTransfers(catalog, workspace, 2);
        return (model, node, count, order, checkStop) ->
                (chosen.contains(model) ? exact : otherwise).at(model, node, count, order, checkStop);
    }

    public static boolean allAffordable(ModelCatalog catalog) {
        return affordable(catalog).size() == catalog.size();
    }

    private static Set<IntervalModel> affordable(ModelCatalog catalog) {
        Set<IntervalModel> chosen = new HashSet<>();
        double work = 0;
        double bytes = 0;
        for (IntervalModel model : catalog.all().stream()
                .sorted(Comparator.comparingDouble(own -> work(catalog, own)))
                .toList()) {
            work += work(catalog, model);
            bytes += USUAL_NODES
                    * Double.BYTES
                    * model.counts.size()
                    * Math.pow(catalog.junctions.states(model.first()), 2);
            if (work <= MOST_WORK && bytes <= MOST_BYTES) {
                chosen.add(model);
            }
        }
        return chosen;
    }

    /** About the products that a fit needs for each moment of a model. */
    private static double work(ModelCatalog catalog, IntervalModel model) {
        double width = (double) roundUp(catalog.junctions.states(model.first()), STARTS)
                * roundUp(model.mostCounted() + 1, COLUMNS);
        double work = 0;
        for (Part part : model.parts) {
            double steps = fastest(part.moves().leaving(model.mostCounted() / model.length)) * part.length();
            work += width
                    * (part.moves().rows.count + part.moves().moves.length)
                    * (PoissonWeights.lastTerm(steps, SETTLED) + STEPS_IN_A_PASS);
        }
        return USUAL_NODES * work;
    }

    @Override
    public Transfer at(IntervalModel model, int node, int count, int order, Runnable checkStop) {
        boolean counting = count != GAP;
        return Objects.requireNonNull(
                runs.get(model, node, counting ? 0 : GAP, () -> run(model, model.rate(node), counting, checkStop))
                        .get(count));
    }

    private Map<Integer, Transfer> run(IntervalModel model, double rate, boolean counting, Runnable checkStop) {
        SparseMatrix entry = junctions.entry(model.parts.get(0), rate);
        SparseMatrix exit = junctions.exit(model.last());
        Map<Integer, Transfer> found = new HashMap<>();
        for (int count : counting ? model.counts.tailSet(0) : List.of(GAP)) {
            found.put(count, new Transfer(0, new double[lanes][entry.rows * exit.columns]));
        }
        int columns = counting ? model.mostCounted() + 1 : 1;
        List<Series> periods = model.parts.stream()
                .map(part -> new Series(part, rate * part.shape(), counting, columns))
                .toList();
        double[] starts = entry.byTarget();
        for (int first = 0; first < entry.rows; first += STARTS) {
            int width = Math.min(STARTS, entry.rows - first);
            double[][] tiles = new double[roundUp(columns, COLUMNS) / COLUMNS][entry.columns * lanes * LANES];
            for (int row = 0; row < entry.columns; row++) {
                System.arraycopy(starts, row * entry.rows + first, tiles[0], row * lanes * LANES, width);
            }
            for (int part = 0; part < periods.size(); part++) {
                for (int tile = 0; tile < tiles.length; tile++) {
                    tiles[tile] = model.handOver(part, tiles[tile], lanes * LANES);
                }
                tiles = periods.get(part).cross(tiles, checkStop);
            }
            double[][] ends = Arrays.stream(tiles)
                    .map(tile -> exit.forward(tile, lanes * LANES))
                    .toArray(double[][]::new);
            for (var wanted : found.entrySet()) {
                read(ends, Math.max(wanted.getKey(), 0), first, width, wanted.getValue());
            }
        }
        return found;
    }

    private void read(double[][] tiles, int column, int firstStart, int starts, Transfer into) {
        double[] tile = tiles[column / COLUMNS];
        int ends = tile.length / (lanes * LANES);
        for (int end = 0; end < ends; end++) {
            for (int moment = 0; moment < lanes; moment++) {
                int at = (end * lanes + moment) * LANES + column % COLUMNS * STARTS;
                for (int start = 0; start < starts; start++) {
                    double value = tile[at + start];
                    into.moments()[moment][(firstStart + start) * ends + end] = value > NOTHING ? value : 0;
                }
            }
        }
    }

    private static double fastest(double[] rates) {
        return Arrays.stream(rates).max().orElseThrow();
    }

    private static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }

    /** The uniformization series of one period. */
    private final class Series {
        private final Stencil stencil;
        private final double[] weights;
        private final int columns;

        /** No pass before this term can be the last. */
        private final int usualEnd;

        Series(Part part, double arrivalRate, boolean counting, int columns) {
            this.columns = columns;
            PeriodMoves period = part.moves();
            double[] leaving = period.leaving(arrivalRate);
            double theta = Math.max(fastest(leaving), 1 / part.length());
            int terms = 2 * lanes * (period.moves.length + leaving.length);
            var builder = new Stencil.Builder(leaving.length * lanes, STARTS, COLUMNS, terms);
            for (int moment = 0; moment < lanes; moment++) {
                for (int row = 0; row < leaving.length; row++) {
                    int own = row * lanes + moment;
                    builder.row(own, 1 - leaving[row] / theta, 0);
                    if (moment > 0 && period.balking[row] > 0) {
                        builder.term(own, own - 1, arrivalRate * period.balking[row] / theta, false);
                    }
                }
                for (Move move : period.moves) {
                    int to = move.to() * lanes + moment;
                    int from = move.from() * lanes + moment;
                    builder.term(to, from, move.rateAt(arrivalRate) / theta, counting && move.counted());
                    if (moment > 0 && move.lost()) {
                        builder.term(to, from - 1, move.rateAt(arrivalRate) / theta, false);
                    }
                }
            }
            stencil = builder.build();
            weights = new PoissonWeights(theta * part.length(), 0, LAST_TAIL, lanes).weights;
            usualEnd = (int) (theta * part.length() + 5 * Math.sqrt(theta * part.length()));
        }

        /** The tiles at the period's end. Those at its start are overwritten. */
        double[][] cross(double[][] tiles, Runnable checkStop) {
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
            for (int column = 0; column < columns; column++) {
                double[] tile = sums[column / COLUMNS];
                double chance = 0;
                for (int at = column % COLUMNS * STARTS; at < tile.length; at += lanes * LANES) {
                    for (int start = 0; start < STARTS; start++) {
                        chance += tile[at + start];
                    }
                }
                settled &= chance > NOTHING && chance - chances[column] <= SETTLED * chance;
                chances[column] = chance;
            }
            return settled;
        }
    }
}
