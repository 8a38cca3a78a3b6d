package org.balkline.guide;

import java.util.Optional;
import org.balkline.chain.Chain;
import org.balkline.chain.Feasibility;
import org.balkline.chain.Problem;
import org.balkline.kernel.Kernel;
import org.balkline.runtime.Progress;

/**
 * Makes a problem's plan, and makes it again with smaller allowances when K turns out less likely than it guessed.
 *
 * <p>The guess is far too high when the tilted count has two modes with K between them. If that valley is too deep for
 * a double, the guide takes in k.
 */
public final class Planner {
    /** Smaller masses would be confused with the constant that keeps subnormals out of the kernels. */
    public static final double LEAST_MASS = 1e-170;

    /** K is in a valley of the tilted count if it is this much less likely than a normal law says. */
    private static final double VALLEY = 0.01;

    private final Problem problem;
    private final GuideSeries series;
    private final double strictest;
    private SlabPlan plan;

    /** The guess at K's tilted probability, once the one from a normal law has failed. */
    private double probability = Double.NaN;

    /**
     * Plans for solves that lose a share of the conditional law no smaller than {@code strictest}.
     *
     * @param lanes the doubles that a sweep carries for each state, or 0 if it does not keep k
     * @param tilts of this problem at other levels of demand
     */
    public Planner(
            Problem problem,
            Kernel.Factory backend,
            boolean balksAreSteps,
            int lanes,
            double strictest,
            TiltCurve tilts,
            Progress progress) {
        this.problem = problem;
        series = new GuideSeries(backend);
        this.strictest = strictest;
        Chain chain = FluidForecast.firstChain(problem, balksAreSteps, lanes, strictest);
        plan = make(problem.conditioned() ? Feasibility.ensure(chain) : chain, tilts.hint(problem), progress);
        tilts.add(problem, plan.guide.tilt);
    }

    public SlabPlan plan() {
        return plan;
    }

    private SlabPlan make(Chain chain, Tilt.Hint tilt, Progress progress) {
        return new SlabPlan(Guide.of(chain, series, tilt, found -> 0.1 * mass(strictest, found), progress));
    }

    /** The share of Z that a share of the conditional law is guessed to be. */
    public double mass(double share) {
        return mass(share, plan.guide.tilt);
    }

    private double mass(double share, Tilt tilt) {
        double guess = problem.conditioned() ? tilt.expectedProbability() : 1;
        return Math.max(share * (Double.isNaN(probability) ? guess : probability), LEAST_MASS);
    }

    /** Whether a tilted probability of K shows that it lies between two modes. */
    public boolean isValley(double found) {
        return found < VALLEY * plan.guide.tilt.expectedProbability();
    }

    /** Plans again after a sweep for this share found K's tilted probability. Returns false if nothing more helps. */
    public boolean tighten(double share, double found) {
        double mass = mass(share);
        if (mass <= LEAST_MASS) {
            return leaveValley();
        }
        double guess = mass / share;
        probability = Math.min(guess / 4, Math.max(found / 2, guess * guess * 1e-6));
        plan = make(plan.guide.chain, Tilt.Hint.from(plan.guide.tilt.ratio()), Progress.silent());
        return true;
    }

    /** Changes to a guide on every state, and returns whether that is affordable. */
    public boolean leaveValley() {
        Optional<Chain> layered = plan.guide.chain.withCounts();
        if (layered.isPresent()) {
            probability = Double.NaN;
            plan = make(layered.get(), Tilt.Hint.from(1), Progress.silent());
        }
        return layered.isPresent();
    }
}
