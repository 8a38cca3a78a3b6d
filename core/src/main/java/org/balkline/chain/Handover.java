package org.balkline.chain;

import java.util.Arrays;
import org.balkline.ServiceMechanism;
import org.balkline.day.Staffed;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Progress;

/** The jump of the phases at a change of staff: the probabilities from the rows before it to the rows after it. */
public final class Handover {
    public final StateRows before;
    public final StateRows after;

    /** Row x has the outcomes from {@code first[x]} up to {@code first[x + 1]}. */
    public final int[] first;

    public int[] target;
    public double[] probability;

    private int size;

    public Handover(Staffed ending, StateRows before, ServiceMechanism starting, StateRows after) {
        this.before = before;
        this.after = after;
        first = new int[before.count + 1];
        target = new int[before.count];
        probability = new double[before.count];
        for (int row = 0; row < before.count; row++) {
            Progress.checkInterrupt();
            int layer = before.layer(row);
            int inSystem = before.inSystem(row);
            ending.handOver(
                    starting,
                    inSystem,
                    before.phase(row),
                    (phase, chance) -> add(after.find(layer, inSystem, phase), chance));
            first[row + 1] = size;
        }
    }

    private void add(int to, double chance) {
        if (size == target.length) {
            HeapBudget.require("a change of staff", 100.0 * size);
            target = Arrays.copyOf(target, 2 * size);
            probability = Arrays.copyOf(probability, 2 * size);
        }
        target[size] = to;
        probability[size++] = chance;
    }

    /** A row vector after the change, from the one before it. */
    public double[] forward(double[] mass) {
        double[] moved = new double[after.count];
        for (int row = 0; row < mass.length; row++) {
            for (int edge = first[row]; edge < first[row + 1]; edge++) {
                moved[target[edge]] += probability[edge] * mass[row];
            }
        }
        return moved;
    }

    /** A column vector before the change, from the one after it. An overflow row keeps its value. */
    public Scale backward(Scale later) {
        Scale earlier = Scale.zeros(before.count + later.mantissa.length - after.count);
        for (int row = 0; row < before.count; row++) {
            for (int edge = first[row]; edge < first[row + 1]; edge++) {
                earlier.add(row, probability[edge] * later.mantissa[target[edge]], later.exponent[target[edge]]);
            }
        }
        if (later.mantissa.length > after.count) {
            earlier.add(before.count, later.mantissa[after.count], later.exponent[after.count]);
        }
        return earlier;
    }
}
