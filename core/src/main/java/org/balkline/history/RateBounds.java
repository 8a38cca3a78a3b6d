package org.balkline.history;

import static org.balkline.history.LossRanges.Z;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.balkline.Counted;
import org.balkline.PhaseType;
import org.balkline.history.likelihood.CountedDay;
import org.balkline.history.likelihood.Likelihood;
import org.balkline.history.likelihood.Parameters;
import org.balkline.optimizer.Ascent;
import org.balkline.optimizer.FittedValue;
import org.balkline.optimizer.Information;
import org.balkline.runtime.Progress;

/**
 * How far the counts bound each rate from above. Full servers finish the same number however many come, so there the
 * likelihood levels off instead of falling. The curvature at its top cannot show that, so each rate is raised in turn.
 */
final class RateBounds {
    /** A rate has a bound if some higher one is worse by this much in the log-likelihood: two standard errors. */
    private static final double DECISIVE = 2;

    /** The rises that are tried in each round, in standard errors. Most rates need only the first round. */
    private static final double[][] ROUNDS = {{Z, 2 * Z}, {4 * Z, 8 * Z, Double.POSITIVE_INFINITY}};

    final BitSet unbounded = new BitSet();

    /** The rates that the counts miss only because the day ends before its last customers are served. */
    final BitSet unseen = new BitSet();

    /** For each rate, the rise in its logarithm to the top of its 90% range. */
    final double[] rise;

    /** What the curvature alone makes of each rise. */
    private final double[] quadraticRise;

    RateBounds(Layout layout, List<CountedDay> days, Likelihood likelihood, Parameters.Blocks blocks, Ascent ascent) {
        Parameters at = blocks.at(ascent.top().at);
        Information.Factor doubt = ascent.covariance();
        double[] errors = new double[layout.rates()];
        Arrays.setAll(errors, doubt::standardError);
        rise = Arrays.stream(errors).map(error -> Z * error).toArray();
        quadraticRise = rise.clone();
        BitSet pending = new BitSet();
        for (int slot = 0; slot < errors.length; slot++) {
            FittedValue rate = blocks.space().get(slot);
            pending.set(slot, rate.free() && errors[slot] > 0);
            unbounded.set(slot, layout.seen.get(slot).open() && !pending.get(slot));
            if (rate.free() && at.logRate(slot) <= rate.lowest()) {
                // A rate of next to nothing has no standard error, so it is raised as if it had the widest.
                errors[slot] = 2;
                pending.set(slot);
                unbounded.clear(slot);
            }
        }
        double[] lastStep = new double[errors.length];
        double[] lastDrop = new double[errors.length];
        for (int round = 0; round < ROUNDS.length && !pending.isEmpty(); round++) {
            double[][] steps = new double[errors.length][];
            for (int slot = 0; slot < steps.length; slot++) {
                double error = errors[slot];
                double most = blocks.space().get(slot).highest() - at.logRate(slot);
                steps[slot] = Arrays.stream(pending.get(slot) ? ROUNDS[round] : new double[0])
                        .map(multiple -> Math.min(multiple * error, most))
                        .distinct()
                        .toArray();
            }
            double[][] drops = drops(days, likelihood, at, steps);
            for (int slot = 0; slot < steps.length; slot++) {
                for (int i = 0; i < steps[slot].length && pending.get(slot); i++) {
                    widen(slot, lastStep[slot], lastDrop[slot], steps[slot][i], drops[slot][i]);
                    lastStep[slot] = steps[slot][i];
                    lastDrop[slot] = drops[slot][i];
                    pending.set(slot, !(drops[slot][i] > DECISIVE));
                }
            }
        }
        unbounded.or(pending);
        for (int slot = pending.nextSetBit(1); slot >= 0; slot = pending.nextSetBit(slot + 1)) {
            if (layout.slots.all.get(slot).first() < slot
                    && !unbounded.get(slot - 1)
                    && layout.seen.get(slot - 1).open()
                    && endsUnseen(layout, slot)) {
                unseen.set(slot);
                unbounded.clear(slot);
            }
        }
    }

    /** Whether a slot lies within two services of the day's end, while its counts leave most servers idle. */
    private static boolean endsUnseen(Layout layout, int slot) {
        Layout.Seen seen = layout.seen.get(slot);
        ObservedDay day = layout.request.days().get(seen.members().get(0).day());
        double from = day.from(seen.members().get(0).interval());
        int period = day.queue().periodAt(Math.nextUp(from));
        double service = day.queue().service(period).map(PhaseType::mean).orElse(0.0);
        return layout.request.counted() == Counted.SERVED
                && day.queue().horizon() - from < 2 * service
                && seen.count() / seen.time() * service < day.queue().servers(period) / 2.0;
    }

    /** Derivatives by the parameters, raised for each rate that is known more loosely than its curvature suggests. */
    double[] widened(double[] gradient) {
        double[] widened = gradient.clone();
        for (int slot = 0; slot < rise.length; slot++) {
            widened[slot] *= quadraticRise[slot] > 0 ? rise[slot] / quadraticRise[slot] : 1;
        }
        return widened;
    }

    /** The root of twice the drop is a number of standard errors, and about linear in the step. */
    private void widen(int slot, double fromStep, double fromDrop, double toStep, double toDrop) {
        double from = Math.sqrt(2 * Math.max(fromDrop, 0));
        double to = Math.sqrt(2 * Math.max(toDrop, 0));
        if (from < Z && to >= Z) {
            rise[slot] = Math.max(rise[slot], fromStep + (toStep - fromStep) * (Z - from) / (to - from));
        }
    }

    /** How far the log-likelihood falls when one rate alone rises by each of its steps. */
    private static double[][] drops(List<CountedDay> days, Likelihood likelihood, Parameters at, double[][] steps) {
        record Change(int slot, int step, double amount) {}
        double[][] drops =
                Arrays.stream(steps).map(own -> new double[own.length]).toArray(double[][]::new);
        List<List<Change>> byDay = likelihood.roughly(at, 0, Progress.silent(), (day, pass) -> {
            List<Change> changes = new ArrayList<>();
            List<CountedDay.Cell> cells = days.get(day).cells;
            for (int interval = 0; interval < cells.size(); interval++) {
                int slot = cells.get(interval).parameter();
                for (int i = 0; slot >= 0 && i < steps[slot].length; i++) {
                    changes.add(new Change(slot, i, pass.changeOnRaising(interval, steps[slot][i])));
                }
            }
            return changes;
        });
        byDay.forEach(changes -> changes.forEach(change -> drops[change.slot()][change.step()] -= change.amount()));
        return drops;
    }
}
