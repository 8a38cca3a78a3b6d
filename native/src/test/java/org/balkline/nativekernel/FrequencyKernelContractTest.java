package org.balkline.nativekernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.balkline.kernel.FrequencyKernel;
import org.balkline.kernel.FrequencyStencil;
import org.balkline.kernel.FrequencyStencil.RowLayout;
import org.balkline.kernel.FrequencyStencil.TermPattern;
import org.balkline.kernel.Kernel;

/** One suite for all kernels of the frequency window: random stencils, against the definition. */
class FrequencyKernelContractTest {
    private enum Kind {
        PLAIN,
        COUNTED,
        MARKED
    }

    private record Term(int to, int from, double factor, Kind kind) {}

    @Property(tries = 300, seed = "20261221")
    void smallTilesFollowTheDefinition(
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = -1, max = 8) int order,
            @ForAll boolean count,
            @ForAll TermPattern shape,
            @ForAll long seed) {
        Random random = new Random(seed);
        RowLayout lanes = order < 0 ? new RowLayout(0, false, true) : new RowLayout(order, count, false);
        check(rows, lanes, terms(rows, shape, rows, random), 1 + random.nextInt(7), random);
    }

    /** These outgrow the first or the second cache, so the C kernel takes several steps in each sweep. */
    @Example
    void largeTilesFollowTheDefinition() {
        Random random = new Random(1);
        check(301, new RowLayout(2, true, false), terms(301, TermPattern.SIMPLE, 1, random), 21, random);
        check(150, new RowLayout(5, true, false), terms(150, TermPattern.MARKED, 1, random), 12, random);
        check(700, new RowLayout(0, false, true), terms(700, TermPattern.GENERAL, 3, random), 19, random);
        check(2000, new RowLayout(2, true, false), terms(2000, TermPattern.GENERAL, 150, random), 11, random);
        check(2, RowLayout.ONE, terms(2, TermPattern.SIMPLE, 1, random), 1100, random);
    }

    /** One server with 60 stages and room for 5, and two rows that nothing reaches. */
    @Example
    void rowsAreReorderedWhereThereAreManyMorePhasesThanLengths() {
        List<Term> terms = new ArrayList<>();
        for (int row = 0; row < 300; row++) {
            if (row >= 60) {
                terms.add(new Term(row, row - 60, 0.3, Kind.COUNTED));
            }
            if (row % 60 > 0 || row < 240) {
                terms.add(new Term(row, row % 60 > 0 ? row - 1 : row + 119, 0.4, Kind.PLAIN));
            }
        }
        RowLayout lanes = new RowLayout(1, false, false);
        assertThat(builder(302, lanes, terms).build().reach).isLessThan(15);
        check(302, lanes, terms, 9, new Random(2));
    }

    @Example
    void birthAndDeathChainsGetTheNarrowShapes() {
        for (Kind service : List.of(Kind.PLAIN, Kind.COUNTED)) {
            List<Term> terms = new ArrayList<>();
            for (int row = 1; row < 5; row++) {
                terms.add(new Term(row, row - 1, 1, service == Kind.PLAIN ? Kind.COUNTED : Kind.PLAIN));
                terms.add(new Term(row - 1, row, 1, service));
            }
            assertThat(builder(5, new RowLayout(2, true, false), terms).build().shape)
                    .isEqualTo(TermPattern.SIMPLE);
            terms.add(new Term(3, 4, 1, Kind.MARKED));
            assertThat(builder(5, new RowLayout(2, true, false), terms).build().shape)
                    .isEqualTo(TermPattern.MARKED);
        }
    }

    @Example
    void aColumnThatOverflowsLeavesTheOthersAndTheNextTileAlone() {
        FrequencyStencil stencil = builder(1, RowLayout.ONE, List.of(new Term(0, 0, 1, Kind.COUNTED)))
                .build();
        for (Kernel.Factory backend : AllKernels.list()) {
            try (FrequencyKernel kernel = backend.openForFrequencies()) {
                for (double first : new double[] {1e200, 2}) {
                    double[] points = new double[FrequencyKernel.POINTS];
                    Arrays.fill(points, 0, COLUMNS, 2);
                    points[0] = first;
                    double[] cells = new double[LANE];
                    Arrays.fill(cells, 0, COLUMNS, 1);
                    kernel.begin(stencil, points, cells);
                    kernel.advance(new double[] {0, 0, 0, 1}, 0, 4);
                    kernel.sum(cells);
                    assertThat(Arrays.copyOfRange(cells, first == 2 ? 0 : 1, COLUMNS))
                            .containsOnly(8);
                    assertThat(Double.isFinite(cells[0])).isEqualTo(first == 2);
                }
            }
        }
    }

    @Example
    void everyKernelRefusesBuffersThatAreTooSmall() {
        FrequencyStencil stencil = builder(2, RowLayout.ONE, List.of()).build();
        double[] points = new double[FrequencyKernel.POINTS];
        double[] tile = new double[stencil.size()];
        double[] small = new double[stencil.size() - 1];
        for (Kernel.Factory backend : AllKernels.list()) {
            FrequencyKernel kernel = backend.openForFrequencies();
            assertThatThrownBy(() -> kernel.sum(tile)).isInstanceOf(IllegalStateException.class);
            kernel.begin(stencil, points, tile);
            List<Runnable> calls = List.of(
                    () -> kernel.sum(small),
                    () -> kernel.advance(new double[5], 2, 4),
                    () -> kernel.advance(new double[5], -1, 4),
                    () -> kernel.begin(stencil, points, small),
                    () -> kernel.beginPart(stencil, points, small, 0),
                    () -> kernel.beginPart(stencil, points, tile, kernel.parts()),
                    () -> kernel.begin(stencil, new double[LANE], tile),
                    () -> builder(2, RowLayout.ONE, List.of(new Term(0, 2, 1, Kind.PLAIN))));
            calls.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(IndexOutOfBoundsException.class));
            kernel.close();
            assertThatThrownBy(() -> kernel.advance(tile, 0, 1)).isInstanceOf(IllegalStateException.class);
        }
    }

    private static List<Term> terms(int rows, TermPattern shape, int reach, Random random) {
        List<Term> terms = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            List<Kind> kinds = switch (shape) {
                case SIMPLE -> List.of(Kind.COUNTED, Kind.PLAIN);
                case MARKED -> List.of(Kind.values());
                case GENERAL ->
                    random.ints(7, 0, 3).mapToObj(i -> Kind.values()[i]).toList();
            };
            for (Kind kind : kinds) {
                int from = row + random.nextInt(-reach, reach + 1);
                if (from >= 0 && from < rows) {
                    terms.add(new Term(row, from, random.nextDouble() / kinds.size(), kind));
                }
            }
        }
        return terms;
    }

    private static FrequencyStencil.Builder builder(int rows, RowLayout lanes, List<Term> terms) {
        var builder = new FrequencyStencil.Builder(rows, lanes, 0);
        for (Term term : terms) {
            switch (term.kind()) {
                case PLAIN -> builder.plain(term.to(), term.from(), term.factor());
                case COUNTED -> builder.counted(term.to(), term.from(), term.factor());
                case MARKED -> builder.marked(term.to(), term.from(), term.factor());
            }
        }
        return builder;
    }

    private static void check(int rows, RowLayout lanes, List<Term> terms, int steps, Random random) {
        FrequencyStencil.Builder builder = builder(rows, lanes, terms);
        double[] diagonal = random.doubles(rows, 0, 0.5).toArray();
        double[] coupling = random.doubles(rows, -0.5, 0.5).toArray();
        for (int row = 0; row < rows; row++) {
            builder.row(row, diagonal[row], coupling[row]);
        }
        FrequencyStencil stencil = builder.build();
        double[] points = random.doubles(FrequencyKernel.POINTS, -0.7, 0.7).toArray();
        double[] weights =
                random.doubles(steps + 2, -0.5, 1).map(w -> Math.max(w, 0)).toArray();
        double[] start = random.doubles(stencil.size(), -1, 1).toArray();
        double[] expected = new double[start.length];
        double[] y = start;
        for (int m = 0; m < steps; m++) {
            for (int at = 0; at < y.length; at++) {
                expected[at] += weights[2 + m] * y[at];
            }
            y = step(lanes, diagonal, coupling, terms, points, y);
        }

        double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        int pause = random.nextInt(steps + 1);
        for (Kernel.Factory backend : AllKernels.list()) {
            try (FrequencyKernel kernel = backend.openForFrequencies()) {
                // Each round leaves the buffers used. The second takes the columns in parts, in place.
                for (int round = 0; round < 3; round++) {
                    double[] sum = start.clone();
                    for (int part = 0; part < (round == 1 ? kernel.parts() : 1); part++) {
                        if (round == 1) {
                            kernel.beginPart(stencil, points, sum, part);
                        } else {
                            kernel.begin(stencil, points, start);
                        }
                        kernel.advance(weights, 2, pause);
                        kernel.advance(weights, 2 + pause, steps - pause);
                        kernel.sum(sum);
                    }
                    double worst = 0;
                    for (int at = 0; at < sum.length; at++) {
                        worst = Math.max(worst, Math.abs(sum[at] - expected[at]));
                    }
                    assertThat(worst).as(backend.description()).isLessThan(1e-14 * Math.max(largest, 10));
                }
            }
        }
    }

    private static double[] step(
            RowLayout lanes, double[] diagonal, double[] coupling, List<Term> terms, double[] points, double[] y) {
        double[] next = new double[y.length];
        for (int column = 0; column < COLUMNS; column++) {
            double[] one = {1, 0};
            double[] z = {points[column], points[COLUMNS + column]};
            double[] u = {points[LANE + column], points[LANE + COLUMNS + column]};
            for (int lane = 0; lane < lanes.stride(); lane += LANE) {
                boolean carries = lanes.wraps() || lane > lanes.offset(0);
                int below = lanes.wraps() ? 0 : -LANE;
                double[] carry = lanes.wraps() ? u : one;
                for (int row = 0; row < diagonal.length; row++) {
                    int at = row * lanes.stride() + lane + column;
                    add(next, at, diagonal[row], one, y, at);
                    if (carries) {
                        add(next, at, coupling[row], carry, y, at + below);
                    }
                }
                for (Term term : terms) {
                    int to = term.to() * lanes.stride() + lane + column;
                    int from = term.from() * lanes.stride() + lane + column;
                    add(next, to, term.factor(), term.kind() == Kind.COUNTED ? z : one, y, from);
                    if (term.kind() == Kind.COUNTED && lane < lanes.offset(0)) {
                        add(next, to, term.factor(), z, y, from + LANE);
                    }
                    if (term.kind() == Kind.MARKED && carries) {
                        add(next, to, term.factor(), carry, y, from + below);
                    }
                }
            }
        }
        return next;
    }

    private static void add(double[] out, int to, double factor, double[] z, double[] in, int from) {
        out[to] += factor * (z[0] * in[from] - z[1] * in[from + COLUMNS]);
        out[to + COLUMNS] += factor * (z[0] * in[from + COLUMNS] + z[1] * in[from]);
    }
}
