package org.balkline.chain;

import org.balkline.kernel.Stencil;

/**
 * A {@link Step} in one direction, laid out so that applying it to one vector is quick.
 *
 * <p>A loop over each row's few terms costs more than the terms do. So every row has exactly two terms besides its
 * own, which is all that a birth–death chain needs, and any others come after all the rows in bundles of three.
 * Unused places hold a factor of 0.
 */
final class StepMatrix {
    private static final int OWN = 2;
    private static final int BUNDLE = 3;

    private final double[] stay;
    private final int[] source;
    private final double[] factor;

    /** The part of each factor that comes from counted transitions. */
    private final double[] counted;

    /** The row that each bundle adds to. */
    private final int[] owner;

    private final int bundles;

    StepMatrix(Step step, boolean forward) {
        stay = step.stay;
        int size = step.size;
        owner = new int[mostBundles(step, forward)];
        source = new int[OWN * size + BUNDLE * owner.length];
        factor = new double[source.length];
        counted = new double[source.length];
        // For each row, the places of its own terms or of its latest bundle, and the first of them that is free.
        int[] from = new int[size];
        int[] free = new int[size];
        for (int x = 0; x < size; x++) {
            from[x] = OWN * x;
            free[x] = OWN * x;
            source[OWN * x] = x;
            source[OWN * x + 1] = x;
        }
        int opened = 0;
        for (int x = 0; x < size; x++) {
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                int row = forward ? step.target[edge] : x;
                int other = forward ? x : step.target[edge];
                int place = from[row];
                while (place < free[row] && source[place] != other) {
                    place++;
                }
                if (place - from[row] == (from[row] < OWN * size ? OWN : BUNDLE)) {
                    place = OWN * size + BUNDLE * opened;
                    owner[opened++] = row;
                    from[row] = place;
                    source[place + 1] = row;
                    source[place + 2] = row;
                }
                free[row] = Math.max(free[row], place + 1);
                source[place] = other;
                factor[place] += step.factor[edge];
                counted[place] += edge < step.firstCounted[x] ? 0 : step.factor[edge];
            }
        }
        bundles = opened;
    }

    private static int mostBundles(Step step, boolean forward) {
        int[] terms = new int[step.size];
        int bundles = 0;
        for (int x = 0; x < step.size; x++) {
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                bundles += terms[forward ? step.target[edge] : x]++ % BUNDLE == OWN ? 1 : 0;
            }
        }
        return bundles;
    }

    /** The two vectors must not overlap. */
    void apply(double[] in, int from, double[] out, int to) {
        for (int x = 0; x < stay.length; x++) {
            out[to + x] = (Stencil.TINY + stay[x] * in[from + x])
                    + (factor[OWN * x] * in[from + source[OWN * x]]
                            + factor[OWN * x + 1] * in[from + source[OWN * x + 1]]);
        }
        if (bundles > 0) {
            addBundles(in, from, out, to);
        }
    }

    private void addBundles(double[] in, int from, double[] out, int to) {
        int first = OWN * stay.length;
        for (int bundle = 0; bundle < bundles; bundle++) {
            int at = first + BUNDLE * bundle;
            out[to + owner[bundle]] += factor[at] * in[from + source[at]]
                    + factor[at + 1] * in[from + source[at + 1]]
                    + factor[at + 2] * in[from + source[at + 2]];
        }
    }

    /** As {@link Step#backwardWithCount}. */
    void applyWithCount(double[] in, double[] out) {
        for (int x = 0; x < stay.length; x++) {
            int at = OWN * x;
            int a = 3 * source[at];
            int b = 3 * source[at + 1];
            out[3 * x] = (Stencil.TINY + stay[x] * in[3 * x]) + (factor[at] * in[a] + factor[at + 1] * in[b]);
            out[3 * x + 1] = (Stencil.TINY + stay[x] * in[3 * x + 1]) + (term(at, in, a + 1) + term(at + 1, in, b + 1));
            out[3 * x + 2] = (Stencil.TINY + stay[x] * in[3 * x + 2]) + (term(at, in, a + 2) + term(at + 1, in, b + 2));
        }
        if (bundles > 0) {
            addBundlesWithCount(in, out);
        }
    }

    private void addBundlesWithCount(double[] in, double[] out) {
        int first = OWN * stay.length;
        for (int bundle = 0; bundle < bundles; bundle++) {
            int at = first + BUNDLE * bundle;
            int a = 3 * source[at];
            int b = 3 * source[at + 1];
            int c = 3 * source[at + 2];
            double plain = factor[at] * in[a] + factor[at + 1] * in[b] + factor[at + 2] * in[c];
            double once = term(at, in, a + 1) + term(at + 1, in, b + 1) + term(at + 2, in, c + 1);
            double twice = term(at, in, a + 2) + term(at + 1, in, b + 2) + term(at + 2, in, c + 2);
            int to = 3 * owner[bundle];
            out[to] += plain;
            out[to + 1] += once;
            out[to + 2] += twice;
        }
    }

    private double term(int place, double[] in, int moment) {
        return factor[place] * in[moment] + counted[place] * in[moment - 1];
    }
}
