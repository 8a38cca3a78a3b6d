package org.balkline.method;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import org.balkline.JointLaw;

/**
 * The conditional law at one time: the forward window times q (the paper's Theorems 3 and 5). It is divided by its own
 * total, which cancels the drift that rounding gives all cells alike.
 */
public final class Product {
    /** Smaller values come from the constant that keeps subnormals out of the kernels. */
    private static final double NOISE = 1e-150;

    final Window window;
    /** Σ p·q, in the guide's units. */
    final double total;
    /** The lanes hold moments of the number who balked, less this. */
    final double centre;

    private final double time;
    private final Rows rows;
    private final Future future;
    private final double[] byLevel;
    private final double[] byColumn;
    /** At {@code plane·block + order}. */
    private final double[] sums;

    Product(double time, Rows rows, Window window, Future future, double centre) {
        this.time = time;
        this.centre = centre;
        this.rows = rows;
        this.window = window;
        this.future = future;
        Payload payload = window.payload;
        byLevel = new double[(rows.layers > 1 ? rows.cap : rows.level(window.hi - 1)) - firstInSystem() + 1];
        byColumn = new double[window.tiles.length * payload.columns];
        sums = new double[payload.planes * payload.block];
        double[] q = new double[payload.columns];
        double[] inRow = new double[sums.length];
        // Sums go by tile, then by row, so that rounding does not grow with the window.
        for (int row = window.lo; row < window.hi; row++) {
            Arrays.fill(inRow, 0);
            for (int tile = 0; tile < window.tiles.length; tile++) {
                weigh(window, tile, row, future, q);
                add(window.tiles[tile], window.offset(row), q, inRow, tile * payload.columns);
            }
            byLevel[rows.level(row) - firstInSystem()] += inRow[0];
            for (int i = 0; i < sums.length; i++) {
                sums[i] += inRow[i];
            }
        }
        total = sums[0];
    }

    private void add(double[] cells, int offset, double[] q, double[] inRow, int firstColumn) {
        int block = window.payload.block;
        for (int column = 0; column < q.length; column++) {
            byColumn[firstColumn + column] += cells[offset + column * block] * q[column];
        }
        for (int i = 0; i < inRow.length; i++) {
            int at = offset + i / block * LANES + i % block;
            double sum = 0;
            for (int column = 0; column < q.length; column++) {
                sum += cells[at + column * block] * q[column];
            }
            inRow[i] += sum;
        }
    }

    /** The conditional mass of one tile. */
    static double mass(Window window, int tile, Future future) {
        double[] q = new double[window.payload.columns];
        double mass = 0;
        for (int row = window.lo; row < window.hi; row++) {
            weigh(window, tile, row, future, q);
            for (int column = 0; column < q.length; column++) {
                mass += window.tiles[tile][window.offset(row) + column * window.payload.block] * q[column];
            }
        }
        return mass;
    }

    private static void weigh(Window window, int tile, int row, Future future, double[] q) {
        future.fill(row, (window.firstTile + tile) * q.length, q);
        double factor = window.factor[row - window.lo];
        for (int column = 0; factor != 1 && column < q.length; column++) {
            q[column] *= factor;
        }
    }

    /** Keeps its memory from being reused after it has been read. */
    public void hold() {
        window.held = true;
        future.hold();
    }

    public double time() {
        return time;
    }

    /** J + 1. */
    public int orders() {
        return window.payload.block;
    }

    public int firstInSystem() {
        return rows.layers > 1 ? 0 : rows.level(window.lo);
    }

    /** The distribution of ℓ, from {@link #firstInSystem}. */
    public double[] inSystem() {
        return normalised(byLevel);
    }

    public int firstJoined() {
        return window.firstTile * window.payload.columns;
    }

    /** The distribution of k, from {@link #firstJoined}. */
    public double[] joined() {
        return normalised(byColumn);
    }

    /** The sum over all states. */
    public double sum(int plane, int order) {
        return moment(sums, plane * orders(), order, 1);
    }

    /** The same about the centre. */
    double centredSum(int order) {
        return clean(sums[order] / total) * factorial(order);
    }

    /** One state's value, or 0 outside the window. */
    public double get(int plane, int order, int joined, int inSystem, int phase) {
        int row = rows.find(joined, inSystem, phase);
        if (row < window.lo
                || row >= window.hi
                || joined < firstJoined()
                || joined - firstJoined() >= byColumn.length) {
            return 0;
        }
        double[] q = new double[1];
        future.fill(row, joined, q);
        return cell(row, joined - firstJoined(), plane, order, q[0]);
    }

    /** Visits the states with positive probability in lexicographic order. */
    public void forEach(JointLaw.Visitor visitor) {
        double[] q = new double[1];
        double[] orders = new double[orders()];
        for (int column = 0; column < byColumn.length; column++) {
            for (int row = window.lo; row < window.hi; row++) {
                future.fill(row, firstJoined() + column, q);
                for (int order = 0; order < orders.length; order++) {
                    orders[order] = cell(row, column, 0, order, q[0]);
                }
                if (orders[0] > 0) {
                    visitor.visit(firstJoined() + column, rows.level(row), rows.phase(row), orders);
                }
            }
        }
    }

    private double cell(int row, int column, int plane, int order, double q) {
        int columns = window.payload.columns;
        int at = window.offset(row) + plane * LANES + column % columns * orders();
        return moment(window.tiles[column / columns], at, order, window.factor[row - window.lo] * q);
    }

    /** A moment about 0, from the block of lanes at {@code at}, by the binomial theorem in Horner's form. */
    private double moment(double[] lanes, int at, int order, double scale) {
        double sum = 0;
        for (int j = 0; j <= order; j++) {
            sum = sum * centre / (order - j + 1) + lanes[at + j];
        }
        return clean(sum * scale / total) * factorial(order);
    }

    private static double[] normalised(double[] masses) {
        double sum = Arrays.stream(masses).sum();
        double[] shares = new double[masses.length];
        Arrays.setAll(shares, i -> clean(masses[i] / sum));
        return shares;
    }

    private static double clean(double value) {
        return Math.abs(value) < NOISE ? 0 : value;
    }

    private static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }
}
