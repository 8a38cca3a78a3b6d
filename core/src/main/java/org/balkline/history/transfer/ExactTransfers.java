package org.balkline.history.transfer;

import static org.balkline.chain.CountSeries.COLUMNS;
import static org.balkline.chain.CountSeries.NOTHING;
import static org.balkline.chain.CountSeries.WIDTH;
import static org.balkline.kernel.Stencil.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.balkline.chain.CountSeries;
import org.balkline.history.transfer.IntervalModel.Part;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.Workspace;

/**
 * Transfer matrices from a {@link CountSeries}. One run gives them for all of a model's counts. Rare counts are as accurate
 * as common ones, and an impossible count has chance 0.
 */
public final class ExactTransfers implements Transfers {
    /** The nodes of a grid that a fit usually visits. */
    private static final int USUAL_NODES = 30;

    /** For one moment. Any heap can spare three times this. */
    private static final double MOST_BYTES = 6e7;

    private final Aggregation aggregation;
    private final Workspace workspace;
    private final int lanes;
    private final Memo<Map<Integer, Transfer>> runs = new Memo<>();

    private ExactTransfers(ModelCatalog catalog, Workspace workspace, int order) {
        aggregation = catalog.aggregation;
        this.workspace = workspace;
        lanes = order + 1;
    }

    /**
     * Exact matrices for the cheapest models, as far as memory and so many products for a moment go, and other matrices for the rest. The
     * cheapest have the smallest counts, which are also the hardest to approximate.
     */
    public static Transfers whereAffordable(
            ModelCatalog catalog, double mostWork, Workspace workspace, Transfers otherwise) {
        Set<IntervalModel> chosen = affordable(catalog, mostWork);
        Transfers exact = new ExactTransfers(catalog, workspace, 2);
        return (model, node, count, order, checkStop) ->
                (chosen.contains(model) ? exact : otherwise).at(model, node, count, order, checkStop);
    }

    public static boolean allAffordable(ModelCatalog catalog, double mostWork) {
        return affordable(catalog, mostWork).size() == catalog.size();
    }

    private static Set<IntervalModel> affordable(ModelCatalog catalog, double mostWork) {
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
                    * Math.pow(catalog.aggregation.states(model.first()), 2);
            if (work <= mostWork && bytes <= MOST_BYTES) {
                chosen.add(model);
            }
        }
        return chosen;
    }

    /** About the products that a fit needs for each moment of a model. */
    private static double work(ModelCatalog catalog, IntervalModel model) {
        double width = (double) roundUp(catalog.aggregation.states(model.first()), WIDTH)
                * roundUp(model.mostCounted() + 1, COLUMNS);
        double work = 0;
        for (Part part : model.parts) {
            work += width
                    * CountSeries.work(part.period().generator, model.mostCounted() / model.length, part.length());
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
        SparseMatrix entry =
                aggregation.entry(model.first().rows, model.parts.get(0).typical(rate));
        SparseMatrix exit = aggregation.exit(model.last());
        Map<Integer, Transfer> found = new HashMap<>();
        for (int count : counting ? model.counts.tailSet(0) : List.of(GAP)) {
            found.put(count, new Transfer(0, new double[lanes][entry.rows * exit.columns]));
        }
        int columns = counting ? model.mostCounted() + 1 : 1;
        List<CountSeries> periods = new ArrayList<>();
        for (Part part : model.parts) {
            double own = rate * part.shape();
            periods.add(new CountSeries(
                    part.period().generator, own, counting, part.period().losses(own), lanes, part.length()));
        }
        double[] starts = entry.byTarget();
        for (int first = 0; first < entry.rows; first += WIDTH) {
            int width = Math.min(WIDTH, entry.rows - first);
            double[][] tiles = new double[roundUp(columns, COLUMNS) / COLUMNS][entry.columns * lanes * LANES];
            for (int row = 0; row < entry.columns; row++) {
                System.arraycopy(starts, row * entry.rows + first, tiles[0], row * lanes * LANES, width);
            }
            for (int part = 0; part < periods.size(); part++) {
                for (int tile = 0; tile < tiles.length; tile++) {
                    tiles[tile] = model.handOver(part, tiles[tile], lanes * LANES);
                }
                tiles = periods.get(part).advance(tiles, columns, workspace, checkStop);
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
                int at = (end * lanes + moment) * LANES + column % COLUMNS * WIDTH;
                for (int start = 0; start < starts; start++) {
                    double value = tile[at + start];
                    into.moments()[moment][(firstStart + start) * ends + end] = value > NOTHING ? value : 0;
                }
            }
        }
    }

    private static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }
}
