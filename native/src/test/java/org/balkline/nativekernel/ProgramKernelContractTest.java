package org.balkline.nativekernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.balkline.kernel.ColumnProgram;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.ProgramKernel;

/** One suite for all kernels of programs: random operations, against the definition. */
class ProgramKernelContractTest {
    /** With few slots, most results take the place of one of their own operands. */
    @Property(tries = 200, seed = "20261225")
    void operationsFollowTheDefinition(
            @ForAll @IntRange(min = 1, max = 12) int slots,
            @ForAll @IntRange(max = 6) int operations,
            @ForAll long seed) {
        Random random = new Random(seed);
        ColumnProgram.Builder builder = new ColumnProgram.Builder();
        builder.allocate(slots);
        double[] start = random.doubles((long) slots * LANE, 0.3, 0.7).toArray();
        double[] expected = start.clone();
        for (int done = 0; done < operations; done++) {
            int[] at = random.ints(4, 0, slots).toArray();
            boolean inverts = random.nextInt(4) == 0;
            if (inverts) {
                builder.reciprocal(at[0], at[2]);
            } else {
                builder.multiplyAdd(at[0], at[1], at[2], at[3]);
            }
            apply(expected, at, inverts);
        }
        ColumnProgram program = builder.build();
        int pause = random.nextInt(operations + 1);
        for (Kernel.Factory backend : AllKernels.list()) {
            try (ProgramKernel kernel = backend.openForPrograms()) {
                double[] found = new double[start.length];
                kernel.load(program);
                kernel.put(0, slots, start);
                kernel.run(0, pause);
                kernel.load(program);
                kernel.run(pause, operations);
                kernel.get(0, slots, found);
                for (int i = 0; i < found.length; i++) {
                    int re = i - i % LANE + i % COLUMNS;
                    double size = Math.hypot(expected[re], expected[re + COLUMNS]);
                    assertThat(found[i]).as(backend.description()).isCloseTo(expected[i], within(1e-12 * (1 + size)));
                }
            }
        }
    }

    /** The slots are those of the result, the addend and the two factors. */
    private static void apply(double[] cells, int[] slots, boolean inverts) {
        for (int c = 0; c < COLUMNS; c++) {
            double[] re = new double[4];
            double[] im = new double[4];
            for (int i = 0; i < 4; i++) {
                re[i] = cells[slots[i] * LANE + c];
                im[i] = cells[slots[i] * LANE + COLUMNS + c];
            }
            double squared = re[2] * re[2] + im[2] * im[2];
            cells[slots[0] * LANE + c] = inverts ? re[2] / squared : re[1] + re[2] * re[3] - im[2] * im[3];
            cells[slots[0] * LANE + COLUMNS + c] = inverts ? -im[2] / squared : im[1] + re[2] * im[3] + im[2] * re[3];
        }
    }

    @Example
    void aColumnThatIsDividedByZeroLeavesTheOthersAlone() {
        ColumnProgram program = squareOfReciprocal();
        for (Kernel.Factory backend : AllKernels.list()) {
            try (ProgramKernel kernel = backend.openForPrograms()) {
                double[] cells = new double[LANE];
                Arrays.fill(cells, 1, COLUMNS, 2);
                kernel.load(program);
                kernel.put(0, 1, cells);
                kernel.run(0, 2);
                kernel.get(1, 1, cells);
                assertThat(cells[0]).isNaN();
                assertThat(Arrays.copyOfRange(cells, 1, COLUMNS)).containsOnly(2.25);
            }
        }
    }

    /** Slot 1 becomes x + 1/x², where x is in slot 0. */
    private static ColumnProgram squareOfReciprocal() {
        ColumnProgram.Builder builder = new ColumnProgram.Builder();
        builder.allocate(2);
        builder.reciprocal(1, 0);
        builder.multiplyAdd(1, 0, 1, 1);
        return builder.build();
    }

    @Example
    void everyKernelRefusesSlotsAndOperationsThatAreNotThere() {
        double[] two = new double[2 * LANE];
        for (Kernel.Factory backend : AllKernels.list()) {
            ProgramKernel kernel = backend.openForPrograms();
            assertThatThrownBy(() -> kernel.run(0, 0)).isInstanceOf(IllegalStateException.class);
            kernel.load(squareOfReciprocal());
            List<Runnable> calls = List.of(
                    () -> kernel.put(1, 2, two),
                    () -> kernel.put(0, 2, new double[LANE]),
                    () -> kernel.get(-1, 1, two),
                    () -> kernel.get(0, 2, new double[LANE]),
                    () -> kernel.run(0, 3),
                    () -> kernel.run(2, 1),
                    () -> new ColumnProgram.Builder().reciprocal(0, 0));
            calls.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(IndexOutOfBoundsException.class));
            kernel.close();
            assertThatThrownBy(() -> kernel.get(0, 1, two)).isInstanceOf(IllegalStateException.class);
        }
    }
}
