package org.balkline.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The passes over a day's intervals. Given the state at an interval's end, what was observed before and after it are
 * independent. So a pass forward conditions each start on the past, and a pass backward brings in the future.
 *
 * <p>The passes know nothing of what was observed. They ask for each interval's operator, which does.
 *
 * @param <O> an interval's operator
 */
public final class ForwardBackward<O extends ForwardBackward.Operator> {
    /** Takes a law of the state across one interval, together with what was observed in it. */
    public interface Operator {
        /** The logarithm of the chance of what was observed, given the start. It is −∞ if that cannot happen. */
        double logChance();

        /** The law of the state at the end, given all that was observed up to there. */
        double[] end();
    }

    /** What was observed on a day, interval by interval. */
    public interface Observed<O> {
        /** The law in which an interval starts, from that in which the one before ended, or from the day's opening. */
        double[] enter(int interval, double[] end);

        O operator(int interval, double[] start);
    }

    /** One interval of the pass backward. */
    @FunctionalInterface
    public interface Backward<O, B> {
        /** {@code later} is what the next interval returned, or null for the last. */
        B cross(int interval, O operator, @Nullable B later);
    }

    private final List<O> operators = new ArrayList<>();
    private final List<double[]> starts = new ArrayList<>();
    private final double[] logChances;

    /** Passes forward over so many intervals, or up to one that cannot happen. */
    public ForwardBackward(Observed<O> observed, double[] opening, int intervals) {
        logChances = new double[intervals + 1];
        double[] end = opening;
        for (int i = 0; i < intervals && logChances[i] > Double.NEGATIVE_INFINITY; i++) {
            starts.add(observed.enter(i, end));
            O operator = observed.operator(i, starts.get(i));
            operators.add(operator);
            logChances[i + 1] = logChances[i] + operator.logChance();
            end = operator.end();
        }
    }

    /** The logarithm of the chance of the first so many intervals. It is −∞ past the last that was passed. */
    public double logChance(int intervals) {
        return intervals <= operators.size() ? logChances[intervals] : Double.NEGATIVE_INFINITY;
    }

    public O operator(int interval) {
        return operators.get(interval);
    }

    /** The law of the state as an interval starts, given what was observed before it. */
    public double[] start(int interval) {
        return starts.get(interval);
    }

    /** Passes backward from the last interval, and returns what each gave, in the day's order. */
    public <B> List<B> backward(Backward<O, B> step) {
        List<B> results = new ArrayList<>();
        B later = null;
        for (int interval = operators.size() - 1; interval >= 0; interval--) {
            later = step.cross(interval, operators.get(interval), later);
            results.add(later);
        }
        Collections.reverse(results);
        return results;
    }
}
