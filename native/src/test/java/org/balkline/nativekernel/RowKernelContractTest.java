package org.balkline.nativekernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.RowKernel;
import org.balkline.kernel.RowStencil;

/** One suite for the kernels of the guide's series: random matrices, against the definition. */
class RowKernelContractTest {
    private static List<Supplier<RowKernel>> kernels() {
        List<Supplier<RowKernel>> kernels = AllKernels.list().stream()
                .map(Kernel.Factory::rows)
                .filter(Objects::nonNull)
                .toList();
        assertThat(kernels).isNotEmpty();
        return kernels;
    }

    @Property(tries = 200, seed = "20261225")
    void seriesFollowTheDefinition(
            @ForAll @IntRange(min = 1, max = 40) int rows, @ForAll boolean overflows, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] matrix = new double[rows][rows];
        RowStencil.Builder builder = new RowStencil.Builder(rows, 0);
        for (int entry = random.nextInt(3 * rows); entry > 0; entry--) {
            int to = random.nextInt(rows);
            int from = random.nextInt(rows);
            double factor = random.nextDouble() / 2;
            matrix[to][from] += factor;
            builder.add(to, from, factor);
        }
        double[] toLast = random.doubles(overflows ? rows - 1 : 0).toArray();
        double[] start = random.doubles(rows).toArray();
        int steps = pickSteps(random);
        double[][] weights = new double[2][];
        Arrays.setAll(
                weights,
                sum -> random.doubles(steps, -0.5, 1).map(w -> Math.max(w, 0)).toArray());
        double[][] expected = definition(matrix, toLast, start, weights);
        RowStencil stencil = builder.build(toLast);
        int pause = random.nextInt(steps + 1);
        for (Supplier<RowKernel> backend : kernels()) {
            try (RowKernel kernel = backend.get()) {
                // The first round leaves the buffers used.
                for (int round = 0; round < 2; round++) {
                    double[][] sums = new double[2][rows];
                    kernel.begin(stencil, start);
                    kernel.advance(weights[0], weights[1], 0, pause);
                    kernel.advance(weights[0], weights[1], pause, steps - pause);
                    kernel.sums(sums[0], sums[1]);
                    for (int at = 0; at < 2 * rows; at++) {
                        double wanted = expected[at % 2][at / 2];
                        assertThat(sums[at % 2][at / 2]).isCloseTo(wanted, within(1e-12 * wanted + 1e-200));
                    }
                }
            }
        }
    }

    /** Now and then more than the kernel fetches weights for at once. */
    private static int pickSteps(Random random) {
        return random.nextInt(10) == 0 ? 300 : 1 + random.nextInt(7);
    }

    private static double[][] definition(double[][] matrix, double[] toLast, double[] start, double[][] weights) {
        int rows = start.length;
        double[][] sums = new double[2][rows];
        double[] term = start;
        for (int m = 0; m < weights[0].length; m++) {
            double[] next = new double[rows];
            for (int to = 0; to < rows; to++) {
                sums[0][to] += weights[0][m] * term[to];
                sums[1][to] += weights[1][m] * term[to];
                for (int from = 0; from < rows; from++) {
                    next[to] += matrix[to][from] * term[from];
                }
            }
            for (int row = 0; row < toLast.length; row++) {
                next[rows - 1] = Math.max(next[rows - 1], toLast[row] * next[row]);
            }
            term = next;
        }
        return sums;
    }

    @Example
    void everyKernelRefusesBuffersThatAreTooSmall() {
        RowStencil stencil = new RowStencil.Builder(3, 0).build(new double[0]);
        double[] three = new double[3];
        double[] two = new double[2];
        for (Supplier<RowKernel> backend : kernels()) {
            RowKernel kernel = backend.get();
            assertThatThrownBy(() -> kernel.sums(three, three)).isInstanceOf(IllegalStateException.class);
            kernel.begin(stencil, three);
            List<Runnable> calls = List.of(
                    () -> kernel.sums(three, two),
                    () -> kernel.advance(three, two, 0, 3),
                    () -> kernel.advance(three, three, -1, 2),
                    () -> kernel.begin(stencil, two),
                    () -> new RowStencil.Builder(3, 0).add(0, 3, 1));
            calls.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(IndexOutOfBoundsException.class));
            kernel.close();
            assertThatThrownBy(() -> kernel.advance(three, three, 0, 1)).isInstanceOf(IllegalStateException.class);
        }
    }
}
