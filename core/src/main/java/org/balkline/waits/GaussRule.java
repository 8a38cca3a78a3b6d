package org.balkline.waits;

import java.util.function.DoubleUnaryOperator;

/** The Gauss–Legendre rule on [0, 1], with its nodes in rising order. */
final class GaussRule {
    final double[] nodes;
    final double[] weights;

    /** The nodes are the roots of a Legendre polynomial, found by Newton's method. */
    GaussRule(int count) {
        nodes = new double[count];
        weights = new double[count];
        for (int i = 0; i < count; i++) {
            double x = -Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 1;
            for (int round = 0; round < 6; round++) {
                double value = 1;
                double lower = 0;
                for (int degree = 1; degree <= count; degree++) {
                    double higher = ((2 * degree - 1) * x * value - (degree - 1) * lower) / degree;
                    lower = value;
                    value = higher;
                }
                slope = count * (x * value - lower) / (x * x - 1);
                x -= value / slope;
            }
            nodes[i] = (1 + x) / 2;
            weights[i] = 1 / ((1 - x * x) * slope * slope);
        }
    }

    double mean(DoubleUnaryOperator function) {
        double mean = 0;
        for (int i = 0; i < nodes.length; i++) {
            mean += weights[i] * function.applyAsDouble(nodes[i]);
        }
        return mean;
    }
}
