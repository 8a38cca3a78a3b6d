package org.balkline.history;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit.Loss;
import org.balkline.InvalidInputException;
import org.balkline.history.Uncertainty.End;
import org.balkline.history.Uncertainty.Outcome;
import org.balkline.runtime.Progress;
import org.balkline.runtime.SideBySide;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Fits of the same days with other queues. Each is a whole new fit, because other staff would need other demand to give
 * the same counts. They are rough fits, so they are scaled to agree with the main fit if nothing is changed.
 */
final class Refits {
    /** An end of a range that the counts rule out is moved halfway to the stated value, up to this many times. */
    private static final int RETREATS = 3;

    /**
     * The counts rule out an end that costs each of them this much log-likelihood, as doubling their squared errors
     * would. A smaller cost may be the model's fault, however many counts add to it.
     */
    private static final double RULED_OUT = 0.5;

    /**
     * @param lost the mean by day and interval, or null if there was no fit
     * @param gain in the log-likelihood over the main fit: −∞ if some count then cannot happen, or NaN
     * @param trouble why there was no fit, or what is wrong with it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Refit(double @Nullable [][] lost, double gain, boolean lowerBound, Optional<String> trouble) {
        static Refit none(double gain, String why) {
            return new Refit(null, gain, false, Optional.of(why));
        }

        Outcome at(double value) {
            return new Outcome(value, lost, lowerBound);
        }
    }

    /** A change of one input in every period: a number of servers to add, or else a factor. */
    record Change(Input input, int servers, double factor) {
        static Change staff(int added) {
            return new Change(Input.SERVERS, added, 1);
        }

        static Change scaling(Input input, double factor) {
            return new Change(input, 0, factor);
        }

        BalkingQueue apply(BalkingQueue queue) {
            return servers == 0
                    ? input.times(queue, factor)
                    : Restatement.withStaff(queue, staff -> (long) staff + servers);
        }

        /** For the changes of the sensitivity and the checks. */
        String words() {
            String length = (factor < 1 ? "half" : "twice") + " as long";
            return switch (input) {
                case SERVERS ->
                    (Math.abs(servers) == 1 ? "one server" : Math.abs(servers) + " servers")
                            + (servers < 0 ? " fewer" : " more");
                case SERVICE_MEAN, SERVICE_CV ->
                    "service " + Math.round(100 * Math.abs(factor - 1)) + "% " + (factor > 1 ? "slower" : "faster");
                case PATIENCE -> "customers wait " + length;
                case JOIN_PROBABILITY -> "customers accept a line " + length;
            };
        }
    }

    private final Map<Change, Refit> done = new ConcurrentHashMap<>();
    private final RoughFit base;
    private final Set<Integer> leftOut;
    private final Workspace workspace;
    private final @Nullable Loss total;
    private double scale = Double.NaN;

    Refits(RoughFit base, Set<Integer> leftOut, @Nullable Loss total, Workspace workspace) {
        this.base = base;
        this.leftOut = leftOut;
        this.workspace = workspace;
        this.total = total;
    }

    /** The main fit's total over its rough total. */
    private synchronized double scale() {
        if (Double.isNaN(scale)) {
            double rough = Arrays.stream(base.lostWhereBounded(base))
                    .flatMapToDouble(Arrays::stream)
                    .sum();
            scale = rough > 0 && total != null ? total.mean() / rough : 1;
        }
        return scale;
    }

    /** Runs a task for each item, side by side. */
    <S, T> List<T> each(List<S> items, Function<S, T> task, Progress progress) {
        return SideBySide.run(
                workspace, workspace.threads, items.size(), (i, part) -> task.apply(items.get(i)), progress);
    }

    /** The fit at one end of an input's range. */
    Outcome at(End end, double stated) {
        double value = end.value();
        int counts = base.layout.counts();
        for (int retreat = 0; ; retreat++, value = Math.sqrt(value * stated)) {
            Refit refit = refit(Change.scaling(end.input(), value / stated));
            if (refit.gain() > -RULED_OUT * counts - ModelCheck.DECISIVE_GAIN) {
                return refit.at(value);
            }
            if (retreat == RETREATS) {
                return new Outcome(end.value(), null, false);
            }
        }
    }

    /** Each change is fitted once. */
    Refit refit(Change change) {
        Refit refit = done.get(change);
        if (refit == null) {
            refit = fit(change::apply);
            done.put(change, refit);
        }
        return refit;
    }

    private Refit fit(UnaryOperator<BalkingQueue> change) {
        if (!base.layout.losesAnyone) {
            return new Refit(base.layout.table(List.of()), Double.NaN, false, Optional.empty());
        }
        RoughFit fit;
        try {
            Layout layout = new Layout(
                    new Simplification(base.layout.request.withQueues(change), base.layout.slots).request,
                    base.layout.slots,
                    leftOut);
            fit = RoughFit.of(layout, any -> 1, base.top(), workspace, Progress.silent());
        } catch (RoughFit.ImpossibleDays impossible) {
            var first = impossible.intervals.entrySet().iterator().next();
            FitRequest request = base.layout.request;
            ObservedDay day = request.days().get(first.getKey());
            return Refit.none(
                    Double.NEGATIVE_INFINITY,
                    "the count of " + day.label() + " " + request.span(day.place(first.getValue()))
                            + " could not happen");
        } catch (InvalidInputException refused) {
            return Refit.none(Double.NaN, String.valueOf(refused.getMessage()));
        }
        BitSet newlyUnbounded = (BitSet) fit.bounds.unbounded.clone();
        newlyUnbounded.andNot(base.bounds.unbounded);
        String trouble = fit.ascent.converged() ? null : "the fit did not settle";
        if (!newlyUnbounded.isEmpty()) {
            trouble = "at least: the counts then cannot bound the demand in " + newlyUnbounded.cardinality()
                    + " of the " + base.layout.slots.all.size() + " intervals";
        }
        double[][] lost = fit.lostWhereBounded(base);
        double factor = scale();
        for (double[] day : lost) {
            Arrays.setAll(day, i -> factor * day[i]);
        }
        return new Refit(
                lost,
                fit.ascent.top().value() - base.ascent.top().value(),
                !newlyUnbounded.isEmpty(),
                Optional.ofNullable(trouble));
    }
}
