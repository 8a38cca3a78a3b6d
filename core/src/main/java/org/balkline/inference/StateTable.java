package org.balkline.inference;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.balkline.engine.JointStates;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.runtime.Progress;

/** A weighted sum of joint laws at one time, held in memory of its own. */
final class StateTable implements JointStates {
    private final int lanes;

    /** By k, then ℓ: the lanes of each phase in turn. */
    private final TreeMap<Integer, TreeMap<Integer, double[]>> cells = new TreeMap<>();

    StateTable(int lanes) {
        this.lanes = lanes;
    }

    /** One for each of so many times. */
    static List<StateTable> forTimes(int times, Lanes lanes) {
        return Stream.generate(() -> new StateTable(lanes.size())).limit(times).toList();
    }

    /** Adds a law's states, if it has any, with {@code earlier} added to their k. */
    void add(Marginal law, double weight, int earlier) {
        JointStates states = law.states();
        if (states == null || weight == 0) {
            return;
        }
        states.forEach((counted, inSystem, phase, values) -> {
            TreeMap<Integer, double[]> column = cells.computeIfAbsent(counted + earlier, unused -> new TreeMap<>());
            double[] cell = column.getOrDefault(inSystem, new double[0]);
            if (cell.length < (phase + 1) * lanes) {
                cell = Arrays.copyOf(cell, Math.max((phase + 1) * lanes, 2 * cell.length));
                column.put(inSystem, cell);
            }
            for (int lane = 0; lane < lanes; lane++) {
                cell[phase * lanes + lane] += weight * values[lane];
            }
        });
    }

    /** Gives a listener each time's law with its table. */
    static void deliver(List<Marginal> laws, List<StateTable> tables, Inference.Listener listener) {
        for (int output = 0; output < laws.size(); output++) {
            Progress.checkInterrupt();
            listener.read(output, laws.get(output).with(0, tables.get(output)));
        }
    }

    @Override
    public void hold() {}

    @Override
    public int firstCounted() {
        return cells.firstKey();
    }

    @Override
    public double[] counted() {
        double[] masses = new double[cells.lastKey() - firstCounted() + 1];
        int first = firstCounted();
        forEach((counted, inSystem, phase, values) -> masses[counted - first] += values[0]);
        return Law.normalised(masses);
    }

    @Override
    public double get(int lane, int counted, int inSystem, int phase) {
        TreeMap<Integer, double[]> column = cells.get(counted);
        double[] cell = column == null ? null : column.get(inSystem);
        return cell != null && phase >= 0 && phase < cell.length / lanes ? cell[phase * lanes + lane] : 0;
    }

    @Override
    public void forEach(Visitor visitor) {
        double[] values = new double[lanes];
        cells.forEach((counted, column) -> column.forEach((inSystem, cell) -> {
            for (int phase = 0; phase < cell.length / lanes; phase++) {
                if (cell[phase * lanes] > 0) {
                    System.arraycopy(cell, phase * lanes, values, 0, lanes);
                    visitor.visit(counted, inSystem, phase, values);
                }
            }
        }));
    }
}
