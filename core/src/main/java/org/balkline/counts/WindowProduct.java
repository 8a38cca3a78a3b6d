package org.balkline.counts;

import java.util.Arrays;
import org.balkline.chain.StateRows;
import org.balkline.engine.JointStates;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;

/** The forward window times q at one cut, from which the {@link Law} is summed. */
final class WindowProduct implements JointStates {
    private final StateRows rows;
    private final TileWindow window;
    private final TileLayout layout;
    private final BackwardVector future;
    private final double centre;
    private final double[] byColumn;

    /** For each lane, counted through the planes, and each row. */
    private final double[][] byRow;

    /** Σ p·q, in the guide's units. */
    private final double total;

    WindowProduct(StateRows rows, TileWindow window, BackwardVector future, double centre) {
        this.rows = rows;
        this.window = window;
        this.future = future;
        this.centre = centre;
        layout = window.layout;
        byColumn = new double[window.tiles.length * layout.columns];
        byRow = new double[layout.planes * layout.block][window.hi - window.lo];
        double[] q = new double[layout.columns];
        double sum = 0;
        // Sums go by tile, then by row, so that rounding does not grow with the window.
        for (int row = window.lo; row < window.hi; row++) {
            for (int tile = 0; tile < window.tiles.length; tile++) {
                weigh(window, tile, row, future, q);
                add(tile, row, q);
            }
            sum += byRow[0][row - window.lo];
        }
        total = sum;
    }

    private void add(int tile, int row, double[] q) {
        double[] cells = window.tiles[tile];
        int offset = window.offset(row);
        int block = layout.block;
        for (int column = 0; column < q.length; column++) {
            byColumn[tile * layout.columns + column] += cells[offset + column * block] * q[column];
        }
        for (int lane = 0; lane < byRow.length; lane++) {
            int at = offset + layout.place(lane);
            double sum = 0;
            for (int column = 0; column < q.length; column++) {
                sum += cells[at + column * block] * q[column];
            }
            byRow[lane][row - window.lo] += sum;
        }
    }

    /** The conditional mass of one tile. */
    static double mass(TileWindow window, int tile, BackwardVector future) {
        double[] q = new double[window.layout.columns];
        double mass = 0;
        for (int row = window.lo; row < window.hi; row++) {
            weigh(window, tile, row, future, q);
            for (int column = 0; column < q.length; column++) {
                mass += window.tiles[tile][window.offset(row) + column * window.layout.block] * q[column];
            }
        }
        return mass;
    }

    private static void weigh(TileWindow window, int tile, int row, BackwardVector future, double[] q) {
        future.fill(row, (window.firstTile + tile) * q.length, q);
        double factor = window.factor[row - window.lo];
        for (int column = 0; factor != 1 && column < q.length; column++) {
            q[column] *= factor;
        }
    }

    Law law(double time) {
        JointStates states = layout.lanes.count() == Lanes.CountDetail.JOINT ? this : null;
        return new Law(time, rows, window.lo, Arrays.copyOf(byRow, layout.lanes.size()), centre, meanCount(), states);
    }

    private double meanCount() {
        double mean = 0;
        if (layout.countPlane >= 0) {
            for (double value : byRow[layout.countPlane * layout.block]) {
                mean += value;
            }
            return Law.clean(mean / total);
        }
        double[] probabilities = counted();
        for (int column = 0; column < probabilities.length; column++) {
            mean += column * probabilities[column];
        }
        return firstCounted() + mean;
    }

    @Override
    public void hold() {
        window.held = true;
        future.hold();
    }

    @Override
    public int firstCounted() {
        return window.firstTile * layout.columns;
    }

    @Override
    public double[] counted() {
        return Law.normalised(byColumn);
    }

    @Override
    public double get(int lane, int counted, int inSystem, int phase) {
        int row = rows.find(counted, inSystem, phase);
        if (row < window.lo
                || row >= window.hi
                || counted < firstCounted()
                || counted - firstCounted() >= byColumn.length) {
            return 0;
        }
        double[] q = new double[1];
        future.fill(row, counted, q);
        return cell(row, counted - firstCounted(), lane, q[0]);
    }

    @Override
    public void forEach(Visitor visitor) {
        double[] q = new double[1];
        double[] values = new double[layout.lanes.size()];
        for (int column = 0; column < byColumn.length; column++) {
            for (int row = window.lo; row < window.hi; row++) {
                future.fill(row, firstCounted() + column, q);
                for (int lane = 0; lane < values.length; lane++) {
                    values[lane] = cell(row, column, lane, q[0]);
                }
                if (values[0] > 0) {
                    visitor.visit(firstCounted() + column, rows.inSystem(row), rows.phase(row), values);
                }
            }
        }
    }

    private double cell(int row, int column, int lane, double q) {
        double[] tile = window.tiles[column / layout.columns];
        int at = window.offset(row) + column % layout.columns * layout.block;
        double scale = window.factor[row - window.lo] * q;
        if (lane > layout.lanes.order()) {
            return Law.clean(tile[at + layout.place(lane)] * scale / total);
        }
        return Law.clean(Law.uncentred(tile, at, layout.place(1), lane, centre) * scale / total) * Law.factorial(lane);
    }
}
