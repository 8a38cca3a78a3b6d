package org.balkline.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.balkline.SolveException;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.day.TransitionKind;
import org.balkline.guide.Guide;
import org.balkline.guide.Planner;
import org.balkline.guide.SlabPlan;
import org.balkline.guide.TiltCurve;
import org.balkline.kernel.Kernel;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Runs guide, backward sweep and forward sweep so that they lose at most a given share δ of the conditional law.
 *
 * <p>The allowances of the first two rest on a guess at K's tilted probability. The backward sweep then gives that
 * probability, and both are redone if the guess was too high. The forward sweep keeps within what is left.
 */
public final class Sweeps {
    /** The relative error that a step adds if rounding errs the same way each time. */
    public static final double DRIFT = 0x1p-55;

    /**
     * One run.
     *
     * @param logProbability of the count and all that the terminal vector stands for, times the starting weights
     * @param lostShare δ
     * @param estimated as in {@link WindowEngine.Loss}
     * @param tilted the probability of K under the tilt
     * @param atStart as {@link WindowEngine.Backward#atStart}
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Result(
            double logProbability,
            double lostShare,
            double estimated,
            double tilted,
            double[] atStart,
            WindowEngine engine) {}

    private record Kept(WindowEngine engine, WindowEngine.Backward backward) {}

    public final Problem problem;
    public final Planner planner;

    private final List<WindowEngine> engines;
    private final double tolerance;

    /** Why each engine that is out of the running declined. */
    private final Map<WindowEngine, String> declined = new HashMap<>();

    private @Nullable Kept kept;

    /**
     * Makes the plan. No run may ask for a δ below {@code strictest}.
     *
     * @param lanes like those of all the runs in {@link Lanes#balksAreSteps}
     */
    public Sweeps(
            Problem problem,
            Kernel.Factory backend,
            List<WindowEngine> engines,
            Lanes lanes,
            double tolerance,
            double strictest,
            TiltCurve tilts,
            Progress planning) {
        this.problem = problem;
        this.engines = engines;
        this.tolerance = tolerance;
        planner = new Planner(
                problem,
                backend,
                lanes.balksAreSteps(),
                lanes.keepsCount(problem) ? lanes.size() : 0,
                strictest,
                tilts,
                planning);
    }

    /** Runs the backward sweep alone, and keeps it for a run with these lanes. */
    public Result runBackward(Lanes lanes, double share, Progress progress) {
        return run(lanes, share, -1, (output, law) -> {}, progress);
    }

    /** Reads the law at each time up to the one with index {@code lastOutput}. */
    public Result run(Lanes lanes, double share, int lastOutput, LawReader reader, Progress progress) {
        progress.report(0);
        while (true) {
            WindowEngine engine = cheapest(lanes);
            try {
                Optional<Result> result = attempt(engine, lanes, share, lastOutput, reader, progress);
                if (result.isPresent()) {
                    return result.get();
                }
            } catch (WindowEngine.Declined e) {
                declined.put(engine, String.valueOf(e.getMessage()));
                kept = null;
            }
        }
    }

    /** The engine that a run with these lanes would try first. */
    public WindowEngine cheapest(Lanes lanes) {
        WindowEngine best = null;
        double least = Double.POSITIVE_INFINITY;
        String reason = "";
        for (WindowEngine engine : engines) {
            try {
                if (declined.containsKey(engine)) {
                    reason = declined.get(engine);
                    continue;
                }
                if (!engine.goesFirst()) {
                    // Pricing a window can take long on a day with so many steps that it is refused.
                    checkRounding(planner.plan().steps);
                }
                double cost = engine.cost(planner.plan(), lanes);
                if (engine.goesFirst()) {
                    return engine;
                }
                if (best == null || cost < least) {
                    best = engine;
                    least = cost;
                }
            } catch (WindowEngine.Declined e) {
                reason = e.getMessage();
            }
        }
        if (best == null) {
            throw new SolveException(
                    "the engine asked for cannot solve this, because " + reason + "; let the solver choose the engine");
        }
        return best;
    }

    /** Returns nothing if the plan had to be made again. */
    private Optional<Result> attempt(
            WindowEngine engine, Lanes lanes, double share, int lastOutput, LawReader reader, Progress progress) {
        SlabPlan plan = planner.plan();
        Guide guide = plan.guide;
        double firstPart = lastOutput < 0 ? 1 : engine.backwardShare(plan, lanes);

        Kept earlier = kept != null && kept.engine().equals(engine) ? kept : null;
        kept = null;
        WindowEngine.Backward backward = earlier != null
                ? earlier.backward()
                : engine.sweepBack(plan, lanes, 0.4 * planner.mass(share) * guide.total, progress.part(0, firstPart));
        checkRounding(backward.seriesSteps(plan));
        double[] atStart = backward.atStart();
        double total = 0;
        for (int row = 0; row < Math.min(atStart.length, guide.startingMass.length); row++) {
            total += guide.startingMass[row] * atStart[row];
        }
        double found = total / guide.total;
        double lost = guide.lost + backward.lost();
        double allowed = Math.max(share * total, Planner.LEAST_MASS * guide.total);
        boolean tooDeep = planner.isValley(found) && share * found < Planner.LEAST_MASS;
        if (lost <= 0.7 * allowed && !tooDeep) {
            double left = 0.99 * allowed - lost;
            WindowEngine.Loss forward = lastOutput < 0
                    ? new WindowEngine.Loss(0, 0)
                    : backward.sweepForward(lanes, left, lastOutput, reader, progress.part(firstPart, 1));
            double lostShare = (guide.lost + backward.lost() + forward.mass()) / total;
            kept = lastOutput < 0 || backward.servesAgain() ? new Kept(engine, backward) : null;
            return Optional.of(
                    new Result(logProbability(total), lostShare, forward.estimated(), found, atStart, engine));
        }
        if (earlier == null && !planner.tighten(share, found)) {
            throw new SolveException("the tolerance " + Limits.rough(tolerance) + " cannot be met: " + problem.count()
                    + (problem.condition.counted() == TransitionKind.SERVICE ? " services" : " joins")
                    + " lie between two kinds of day that are both over 1e100 times likelier,"
                    + " and the model is too large to follow every state");
        }
        return Optional.empty();
    }

    /** Changes to a guide on every state, and returns whether that is affordable. */
    public boolean leaveValley() {
        kept = null;
        return planner.leaveValley();
    }

    /** The logarithm of r^K, by which the tilt multiplies every path with a count of K. */
    public double logTilt() {
        return problem.count() == 0
                ? 0
                : problem.count() * Math.log(planner.plan().guide.tilt.ratio());
    }

    /** The log-probability that the guide alone suggests, which is right if the tilted count is near normal. */
    public double guessLogProbability() {
        Guide guide = planner.plan().guide;
        return logProbability(guide.total * guide.tilt.expectedProbability());
    }

    private double logProbability(double total) {
        return problem.conditioned() ? Scale.log(total, planner.plan().guide.unit) - logTilt() : 0;
    }

    /** Rounding in the coefficients adds up step by step. It cancels in the law, but not in the probability of K. */
    private void checkRounding(double steps) {
        double rounding = problem.conditioned() ? DRIFT * steps / Math.max(Math.abs(guessLogProbability()), 1) : 0;
        if (rounding > tolerance) {
            throw new SolveException("the tolerance " + Limits.rough(tolerance) + " cannot be met: rounding over "
                    + Limits.rough(steps) + " steps can reach " + Limits.rough(rounding) + "; ask for a looser one");
        }
    }
}
