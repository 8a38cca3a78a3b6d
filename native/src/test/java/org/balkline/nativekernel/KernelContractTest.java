package org.balkline.nativekernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.balkline.kernel.Stencil.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.balkline.Backend;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Stencil;

/** One suite for all kernels: random stencils over several tiles and steps, against the definition. */
class KernelContractTest {
    private static final int TILES = 3;

    private record Term(int to, int from, double factor, boolean join) {}

    @Property(tries = 400, seed = "20261220")
    void tilesAdvanceAsOneLongRun(
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 32) int anyBlock,
            @ForAll @IntRange(min = 1, max = 7) int steps,
            @ForAll @IntRange(min = -1, max = 1) int joinsFrom,
            @ForAll boolean oneColumn,
            @ForAll long seed) {
        Random random = new Random(seed);
        int block = joinsFrom == 0 ? anyBlock : anyBlock % 5 + 1;
        int columns = oneColumn ? 1 : LANES / block;
        int run = columns * block;
        var builder = new Stencil.Builder(rows, block, columns, 5 * rows);
        List<Term> terms = new ArrayList<>();
        for (int n = joinsFrom == 0 ? random.nextInt(5 * rows) : 0; n > 0; n--) {
            terms.add(new Term(random.nextInt(rows), random.nextInt(rows), random.nextDouble() / 3, n % 2 == 0));
        }
        // The shape of exponential service, for which the C kernel has a path of its own.
        for (int row = 1; joinsFrom != 0 && row < rows; row++) {
            terms.add(new Term(row, row - 1, random.nextDouble(), joinsFrom < 0));
            terms.add(new Term(row - 1, row, random.nextDouble(), joinsFrom > 0));
        }
        terms.forEach(term -> builder.term(term.to(), term.from(), term.factor(), term.join()));
        for (int row = 0; row < rows; row++) {
            builder.row(row, random.nextDouble(), random.nextDouble());
        }
        Stencil stencil = builder.build();
        double[] weights = random.doubles(steps + 2).toArray();
        double[][] start = new double[rows][];
        Arrays.setAll(start, row -> random.doubles((long) TILES * run).toArray());

        double[][] y = start;
        double[][] sum = new double[rows][TILES * run];
        for (int m = 0; m < steps; m++) {
            for (int row = 0; row < rows; row++) {
                for (int lane = 0; lane < TILES * run; lane++) {
                    sum[row][lane] += weights[2 + m] * y[row][lane];
                }
            }
            y = step(stencil, terms, y);
        }

        for (Kernel.Factory kernel : AllKernels.list()) {
            Kernel work = kernel.open();
            work.begin(stencil, weights, 2, steps);
            for (int tile = 0; tile < TILES; tile++) {
                double[] cells = new double[rows * LANES];
                double[] added = new double[rows * LANES];
                for (int row = 0; row < rows; row++) {
                    System.arraycopy(start[row], tile * run, cells, row * LANES, run);
                }
                work.advance(cells, tile == 1 ? null : added);
                assertThat(work.edge()[stencil.halo - 1]).isEqualTo(start[0][(tile + 1) * run - 1]);
                assertThat(error(cells, y, tile, run)).as(kernel.description()).isLessThan(1e-14);
                if (tile != 1) {
                    assertThat(error(added, sum, tile, run))
                            .as(kernel.description())
                            .isLessThan(1e-14);
                }
            }
            work.close();
        }
    }

    @Example
    void theCKernelRefusesBuffersThatAreTooSmall() {
        Stencil stencil = new Stencil.Builder(2, 3, 21, 0).build();
        double[] tile = new double[2 * LANES];
        double[] small = new double[2 * LANES - 1];
        double[] weights = new double[5];
        Kernel kernel = new NativeProvider().load().open();
        assertThatThrownBy(() -> kernel.advance(tile, null)).isInstanceOf(IllegalStateException.class);
        kernel.begin(stencil, weights, 0, 4);
        List<Runnable> calls = List.of(
                () -> kernel.advance(small, null),
                () -> kernel.advance(tile, small),
                () -> kernel.begin(stencil, weights, 2, 4),
                () -> kernel.begin(stencil, weights, -1, 4),
                () -> kernel.begin(stencil, weights, 0, 0),
                () -> new Stencil.Builder(2, 3, 21, 1).term(0, 2, 1, false));
        calls.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(IndexOutOfBoundsException.class));
        kernel.begin(stencil, weights, 0, 4);
        kernel.close();
        assertThatThrownBy(() -> kernel.advance(tile, null)).isInstanceOf(IllegalStateException.class);
    }

    @Example
    void theWidestCVariantIsTheDefault() {
        List<Kernel.Factory> variants = NativeKernel.variants();
        assertThat(Backend.fastest()).isEqualTo(Backend.NATIVE);
        assertThat(Backend.NATIVE.status())
                .isEqualTo(variants.get(variants.size() - 1).description());
    }

    private static double[][] step(Stencil stencil, List<Term> terms, double[][] y) {
        double[][] next = new double[y.length][y[0].length];
        for (int lane = 0; lane < y[0].length; lane++) {
            for (int row = 0; row < y.length; row++) {
                double below = lane % stencil.block > 0 ? y[row][lane - 1] : 0;
                next[row][lane] = stencil.diagonal[row] * y[row][lane] + stencil.coupling[row] * below;
            }
            for (Term term : terms) {
                int source = term.join() ? lane - stencil.block : lane;
                next[term.to()][lane] += source < 0 ? 0 : term.factor() * y[term.from()][source];
            }
        }
        return next;
    }

    private static double error(double[] cells, double[][] expected, int tile, int run) {
        double worst = 0;
        for (int row = 0; row < expected.length; row++) {
            for (int lane = 0; lane < run; lane++) {
                worst = Math.max(worst, Math.abs(cells[row * LANES + lane] / expected[row][tile * run + lane] - 1));
            }
        }
        return worst;
    }
}
