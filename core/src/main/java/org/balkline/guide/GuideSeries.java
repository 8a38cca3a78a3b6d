package org.balkline.guide;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.balkline.chain.Step;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.RowKernel;
import org.balkline.kernel.RowStencil;
import org.balkline.propagation.PoissonSeries;
import org.balkline.propagation.Vectors;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/** Sums the guide's Poisson series, each on one real vector, with the back end's kernel if it has one. */
final class GuideSeries {
    /** Rows times terms between two reports of progress: about a millisecond. */
    private static final int BETWEEN_REPORTS = 1 << 20;
    /** With fewer terms, laying a stencil out costs more than it saves. */
    private static final int FEWEST_TERMS = 16;

    private static final double[] NO_OVERFLOW = {};

    private final @Nullable Supplier<RowKernel> kernels;

    GuideSeries(Kernel.Factory backend) {
        kernels = backend.rows();
    }

    /** Σ weights[m]·(m steps of a column vector). */
    double[] backward(Step step, double[] end, double[] weights, Progress progress) {
        if (!usesKernel(weights)) {
            return step.series(false, end, weights, progress);
        }
        RowStencil.Builder stencil = builder(step, 1);
        addBackward(stencil, step, 0);
        return sums(stencil.build(step.toOverflow), end, weights, new double[weights.length], progress)[0];
    }

    /** The same for a vector and its Taylor coefficients in the tilt: each gains from the one before at counted steps. */
    double[][] backwardWithCounts(Step step, double[][] end, double[] weights, Progress progress) {
        if (!usesKernel(weights)) {
            BiConsumer<double[][], double[][]> oneStep = (in, out) -> {
                for (int order = 0; order < in.length; order++) {
                    step.backward(in[order], out[order]);
                    if (order > 0) {
                        step.addCounted(in[order - 1], out[order]);
                    }
                }
            };
            return PoissonSeries.sum(
                    oneStep, end, weights, (terms, m) -> progress.step(m, weights.length, end.length * step.size));
        }
        // The kernel takes them as one long vector.
        RowStencil.Builder stencil = builder(step, end.length);
        double[] joined = new double[end.length * step.size];
        for (int order = 0, at = 0; order < end.length; order++, at += step.size) {
            System.arraycopy(end[order], 0, joined, at, step.size);
            addBackward(stencil, step, at);
            for (int x = 0; order > 0 && x < step.size; x++) {
                for (int edge = step.firstCounted[x]; edge < step.first[x + 1]; edge++) {
                    stencil.add(at + x, at - step.size + step.target[edge], step.factor[edge]);
                }
            }
        }
        double[] sum = sums(stencil.build(NO_OVERFLOW), joined, weights, new double[weights.length], progress)[0];
        double[][] byOrder = new double[end.length][];
        Arrays.setAll(byOrder, order -> Arrays.copyOfRange(sum, order * step.size, (order + 1) * step.size));
        return byOrder;
    }

    /**
     * Two sums over the steps of a row vector, each with its own weights.
     *
     * @param real the rows before the one for all longer queues. A path is lost once, when it first enters that one.
     */
    double[][] forward(
            Step step, int real, double[] start, double[] weights, double[] otherWeights, Progress progress) {
        if (!usesKernel(weights)) {
            double[] other = new double[step.size];
            double[] sum = forward(
                    step, real, start, weights, (term, m) -> Vectors.add(otherWeights[m], term, other), progress);
            return new double[][] {sum, other};
        }
        RowStencil.Builder stencil = builder(step, 1);
        for (int x = 0; x < real; x++) {
            stencil.add(x, x, step.stay[x]);
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                stencil.add(step.target[edge], x, step.factor[edge]);
            }
        }
        return sums(stencil.build(NO_OVERFLOW), start, weights, otherWeights, progress);
    }

    /** One such sum, for a caller that must see each term and its number. */
    double[] forward(
            Step step,
            int real,
            double[] start,
            double[] weights,
            ObjIntConsumer<double[]> eachTerm,
            Progress progress) {
        ObjIntConsumer<double[][]> visit = (terms, m) -> {
            progress.step(m, weights.length, step.size);
            eachTerm.accept(terms[0], m);
            Arrays.fill(terms[0], real, step.size, 0);
        };
        return PoissonSeries.sum((in, out) -> step.forward(in[0], out[0]), new double[][] {start}, weights, visit)[0];
    }

    private boolean usesKernel(double[] weights) {
        return kernels != null && weights.length >= FEWEST_TERMS;
    }

    private static RowStencil.Builder builder(Step step, int vectors) {
        return new RowStencil.Builder(vectors * step.size, vectors * (step.size + step.first[step.size]));
    }

    private static void addBackward(RowStencil.Builder stencil, Step step, int at) {
        for (int x = 0; x < step.size; x++) {
            stencil.add(at + x, at + x, step.stay[x]);
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                stencil.add(at + x, at + step.target[edge], step.factor[edge]);
            }
        }
    }

    private double[][] sums(
            RowStencil stencil, double[] start, double[] weights, double[] otherWeights, Progress progress) {
        double[][] sums = new double[2][stencil.rows];
        try (RowKernel kernel = Objects.requireNonNull(kernels).get()) {
            kernel.begin(stencil, start);
            int atOnce = 1 + BETWEEN_REPORTS / stencil.rows;
            for (int m = 0; m < weights.length; m += atOnce) {
                progress.report((double) m / weights.length);
                kernel.advance(weights, otherWeights, m, Math.min(atOnce, weights.length - m));
            }
            kernel.sums(sums[0], sums[1]);
        }
        return sums;
    }
}
