package org.balkline.optimizer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The parameters of a model, in named blocks. Values and gradients are arrays in the order in which they were added. */
public final class ParameterSpace {
    /** Parameters that stand for one idea, such as all the arrival rates. */
    public record Block(String name, int offset, int size) {
        /** The place of the block's i-th parameter among all. */
        public int index(int i) {
            return offset + i;
        }

        public double[] of(double[] values) {
            return Arrays.copyOfRange(values, offset, offset + size);
        }
    }

    private final List<Block> blocks = new ArrayList<>();
    private final List<FittedValue> parameters = new ArrayList<>();

    public Block add(String name, List<FittedValue> members) {
        Block block = new Block(name, size(), members.size());
        blocks.add(block);
        parameters.addAll(members);
        return block;
    }

    public List<Block> blocks() {
        return List.copyOf(blocks);
    }

    public int size() {
        return parameters.size();
    }

    public FittedValue get(int index) {
        return parameters.get(index);
    }

    public double[] start() {
        return parameters.stream().mapToDouble(FittedValue::start).toArray();
    }

    /** Other values, as far as they are free here and within the bounds. */
    public double[] nearest(double[] values) {
        double[] nearest = new double[size()];
        Arrays.setAll(nearest, i -> get(i).clamped(values[i]));
        return nearest;
    }

    /** Takes a parameter out of all later searches. */
    public void fix(int index, double value) {
        parameters.set(index, FittedValue.fixed(value).inGroup(get(index).group()));
    }

    /** The free parameters that do not press against a bound. */
    boolean[] movable(Evaluation here) {
        boolean[] movable = new boolean[size()];
        for (int i = 0; i < movable.length; i++) {
            FittedValue own = get(i);
            movable[i] = own.free() && (here.gradient[i] < 0 ? here.at[i] > own.lowest() : here.at[i] < own.highest());
        }
        return movable;
    }

    /** For each parameter, the first with which it can have a second derivative. */
    int[] firstTied() {
        int[] first = new int[size()];
        for (int i = 1; i < first.length && get(i - 1).group() >= 0 && get(i).group() >= 0; i++) {
            first[i] = get(i).group() == get(i - 1).group() ? first[i - 1] : i;
        }
        return first;
    }
}
