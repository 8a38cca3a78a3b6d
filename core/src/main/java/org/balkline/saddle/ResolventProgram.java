package org.balkline.saddle;

import java.util.Arrays;
import org.balkline.chain.Step;
import org.balkline.day.Tally;
import org.balkline.kernel.ColumnProgram;
import org.balkline.kernel.FrequencyStencil.RowLayout;
import org.balkline.kernel.ProgramKernel;

/**
 * The program that factors sI + I − P for a step P and a complex s, and applies its inverse to a tile. The lanes share
 * the factors, and are solved in order, since each gains only from those before it.
 *
 * <p>Over a long time s is tiny, and adding it to the diagonal would round most of it away. So the diagonal is never
 * formed. As in the algorithm of Grassmann, Taksar and Heyman, each row carries its sum, which is small and accurate,
 * and a pivot is that sum plus the rest of its row.
 */
final class ResolventProgram {
    /** The slots that hold constants: next to nothing, 1, s, and the weight of the solution in the result. */
    static final int TINY = 0;

    static final int ONE = 1;
    static final int SHIFT = 2;
    static final int WEIGHT = 3;
    static final int CONSTANTS = 4;

    /** Operations from one index up to another. */
    record Part(int from, int to) {
        int size() {
            return to - from;
        }

        void run(ProgramKernel kernel) {
            kernel.run(from, to);
        }
    }

    final Elimination elimination;
    final ColumnProgram program;

    /** The first slots of the inputs, which follow each other: P's entries, the row sums of I − P, and the gains. */
    final int entries;

    final int rowSums;
    /** For each row the tally's rate, and then for each transition its coefficient. Only further lanes need them. */
    final int gains;
    /** The tile follows the inputs. */
    final int tile;

    final Part factor;
    final Part solve;
    /** These add the solution times the weight to the tile, or put that in its place. */
    final Part add;

    final Part replace;

    private final ColumnProgram.Builder code = new ColumnProgram.Builder();
    private final Step step;
    private final RowLayout layout;
    private final boolean forward;
    private final int solution;
    private final int factors;
    private final int pivots;

    ResolventProgram(Elimination elimination, Step step, RowLayout layout, Tally tally, boolean forward) {
        this.elimination = elimination;
        this.step = step;
        this.layout = layout;
        this.forward = forward;
        code.allocate(CONSTANTS);
        entries = code.allocate(elimination.given);
        rowSums = code.allocate(step.size);
        gains = code.allocate(layout.size() > 1 ? step.size + elimination.entryOf.length : 0);
        tile = code.allocate(step.size * layout.size());
        solution = code.allocate(step.size * layout.size());
        factors = code.allocate(elimination.entries());
        pivots = code.allocate(step.size);
        factor = part(this::factor);
        solve = part(() -> solve(tally));
        add = part(() -> combine(true));
        replace = part(() -> combine(false));
        program = code.build();
    }

    private Part part(Runnable writer) {
        int from = code.size();
        writer.run();
        return new Part(from, code.size());
    }

    /** Leaves (I − L)·D·(I − U), with L and U in the factors' slots and the inverse of D in the pivots'. */
    private void factor() {
        int[] held = new int[elimination.entries()];
        Arrays.setAll(held, entry -> entry < elimination.given ? entries + entry : TINY);
        for (int x = 0; x < step.size; x++) {
            code.multiplyAdd(pivots + x, rowSums + x, ONE, SHIFT);
        }
        for (Elimination.Pivot pivot : elimination.pivots) {
            int sum = pivots + pivot.row();
            // No solve is under way, so the solution's slots are free.
            int diagonal = solution + pivot.row();
            int[] across = pivot.across();
            int soFar = sum;
            for (int entry : across) {
                code.multiplyAdd(diagonal, soFar, ONE, held[entry]);
                soFar = diagonal;
            }
            code.reciprocal(diagonal, soFar);
            for (int i = 0; i < pivot.column().length; i++) {
                int multiple = factors + pivot.column()[i];
                int below = pivots + pivot.columnRows()[i];
                code.multiplyAdd(multiple, TINY, held[pivot.column()[i]], diagonal);
                code.multiplyAdd(below, below, multiple, sum);
                for (int j = 0; j < across.length; j++) {
                    int entry = pivot.changed()[i * across.length + j];
                    if (entry >= 0) {
                        code.multiplyAdd(factors + entry, held[entry], multiple, held[across[j]]);
                        held[entry] = factors + entry;
                    }
                }
            }
            for (int entry : across) {
                code.multiplyAdd(factors + entry, TINY, held[entry], diagonal);
            }
            code.multiplyAdd(sum, TINY, ONE, diagonal);
        }
    }

    private void solve(Tally tally) {
        int zero = layout.count() ? 1 : 0;
        for (int lane = zero; lane < layout.size(); lane++) {
            int[] held = rightSide(lane);
            for (int x = 0; lane > zero && x < step.size; x++) {
                gain(held, x, lane, gains + x, slot(solution, x, lane - 1));
                for (int edge = step.first[x]; edge < step.firstCounted[x]; edge++) {
                    if (tally.marks(step.kind[edge])) {
                        gain(held, step.target[edge], lane, gains + step.size + edge, slot(solution, x, lane - 1));
                    }
                }
            }
            substitute(held, lane);
        }
        if (layout.count()) {
            int[] held = rightSide(0);
            for (int x = 0; x < step.size; x++) {
                for (int edge = step.firstCounted[x]; edge < step.first[x + 1]; edge++) {
                    gain(held, step.target[edge], 0, gains + step.size + edge, slot(solution, x, zero));
                }
            }
            substitute(held, 0);
        }
    }

    /** The slot that holds each row of a lane's right side. It is the tile's own until something is added to it. */
    private int[] rightSide(int lane) {
        int[] held = new int[step.size];
        Arrays.setAll(held, x -> slot(tile, x, lane));
        return held;
    }

    private void gain(int[] held, int x, int lane, int coefficient, int source) {
        code.multiplyAdd(slot(solution, x, lane), held[x], coefficient, source);
        held[x] = slot(solution, x, lane);
    }

    /** A forward tile is a row vector, so it meets the factors in the other order. */
    private void substitute(int[] held, int lane) {
        for (Elimination.Pivot pivot : elimination.pivots) {
            int[] by = forward ? pivot.across() : pivot.column();
            int[] later = forward ? pivot.acrossColumns() : pivot.columnRows();
            for (int i = 0; i < by.length; i++) {
                gain(held, later[i], lane, factors + by[i], held[pivot.row()]);
            }
        }
        for (int place = step.size - 1; place >= 0; place--) {
            Elimination.Pivot pivot = elimination.pivots.get(place);
            int[] by = forward ? pivot.column() : pivot.across();
            int[] later = forward ? pivot.columnRows() : pivot.acrossColumns();
            int own = slot(solution, pivot.row(), lane);
            code.multiplyAdd(own, TINY, pivots + pivot.row(), held[pivot.row()]);
            for (int i = 0; i < by.length; i++) {
                code.multiplyAdd(own, own, factors + by[i], slot(solution, later[i], lane));
            }
        }
    }

    private void combine(boolean keepsTile) {
        for (int cell = 0; cell < step.size * layout.size(); cell++) {
            code.multiplyAdd(tile + cell, keepsTile ? tile + cell : TINY, WEIGHT, solution + cell);
        }
    }

    private int slot(int first, int x, int lane) {
        return first + x * layout.size() + lane;
    }
}
