package org.balkline.history.likelihood;

import static org.balkline.history.likelihood.Interpolant.BEFORE;
import static org.balkline.history.likelihood.Interpolant.POINTS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.balkline.history.transfer.Transfers.Transfer;
import org.balkline.propagation.Vectors;

/**
 * One interval from one law of the state at its start, as a function of the arrival rate.
 *
 * <p>The chance of a count changes too fast with the rate to interpolate, but its logarithm does not, and neither does
 * anything that is given the count. So those are interpolated between the nodes of the grid of rates.
 */
final class RateNodes {
    /** A smaller chance of the count, on the matrix's own scale, has lost its digits and is none. */
    private static final double UNDERFLOW = 1e-260;

    /** What happens at one node's rate. */
    final class Node {
        final double[][] moments;
        final double logChance;

        /** One over the chance of the count, on the matrix's own scale. */
        final double inverse;

        /** The chance of the count with each end, on that scale. */
        final double[] end;

        private final double[] futures = {Double.NaN, Double.NaN, Double.NaN};

        private Node(Transfer transfer) {
            moments = transfer.moments();
            end = new double[moments[0].length / start.length];
            Vectors.addProduct(1, start, moments[0], end);
            double chance = Vectors.sum(end);
            logChance = transfer.logScale() + Math.log(Math.max(chance, UNDERFLOW));
            inverse = chance > UNDERFLOW ? 1 / chance : 0;
        }

        private double future(int moment) {
            if (Double.isNaN(futures[moment])) {
                double[] weighted = end;
                if (moment > 0) {
                    weighted = new double[end.length];
                    Vectors.addProduct(1, start, moments[moment], weighted);
                }
                futures[moment] = inverse * Vectors.dot(weighted, 0, later);
            }
            return futures[moment];
        }
    }

    final double[] start;

    /** How likely the day's later counts are from each state at the end. It is empty until the pass backward. */
    double[] later = {};

    private final NodeRow<Node> nodes;
    private final NodeRow<Interpolant> logChances;
    private final List<NodeRow<Interpolant>> futures = new ArrayList<>();

    RateNodes(NodeRow<Transfer> transfers, double[] start) {
        this.start = start;
        NodeRow<Node> row = new NodeRow<>(node -> new Node(transfers.get(node)));
        nodes = row;
        logChances = between(node -> row.get(node).logChance);
    }

    Node at(int node) {
        return nodes.get(node);
    }

    /** The logarithm of the chance of the count, between a node and the next. */
    Interpolant logChance(int below) {
        return logChances.get(below);
    }

    /** Given the count: a moment of the losses, times the chance of the later counts, between a node and the next. */
    Interpolant future(int moment, int below) {
        while (futures.size() <= moment) {
            int next = futures.size();
            futures.add(between(node -> at(node).future(next)));
        }
        return futures.get(moment).get(below);
    }

    private static NodeRow<Interpolant> between(IntToDoubleFunction value) {
        return new NodeRow<>(below -> {
            double[] values = new double[POINTS];
            for (int i = 0; i < POINTS; i++) {
                values[i] = value.applyAsDouble(below - BEFORE + i);
            }
            return new Interpolant(values);
        });
    }
}
