package org.balkline.method;

import java.util.Objects;
import java.util.Optional;
import org.balkline.SolveException;
import org.jspecify.annotations.Nullable;

/**
 * Runs guide, backward sweep and forward sweep so that they lose at most a given share δ of the conditional law.
 *
 * <p>The thresholds of the first two rest on a guess at K's tilted probability. The backward sweep then gives that
 * probability, and both are redone if the guess was too high. The forward sweep keeps within what is left.
 *
 * <p>The guess is far too high when the tilted count has two modes with K between them. If that valley is too deep for
 * a double, the guide takes in k.
 */
final class Sweeps {
    /** Smaller masses would be confused with the constant that keeps subnormals out of the kernels. */
    private static final double LEAST_MASS = 1e-170;
    /** K is in a valley of the tilted count if it is this much less likely than a normal law says. */
    static final double VALLEY = 0.01;
    /** The relative error that a step adds if rounding errs the same way each time. */
    static final double DRIFT = 0x1p-55;

    /**
     * One run.
     *
     * @param lostShare δ
     * @param tilted the probability of K under the tilt
     */
    record Result(double logProbability, double lostShare, double tilted) {}

    private final Problem problem;
    private final Crew crew;
    private final double tolerance;
    private final double strictest;
    private @Nullable Plan plan;
    private double probability = Double.NaN;
    private long snapshotBytes = -1;

    /** No run will ask for a δ below {@code strictest}. */
    Sweeps(Problem problem, Crew crew, double tolerance, double strictest) {
        this.problem = problem;
        this.crew = crew;
        this.tolerance = tolerance;
        this.strictest = strictest;
    }

    /** Overrides the share of the heap that backward snapshots get. */
    void limitSnapshots(long bytes) {
        snapshotBytes = bytes;
    }

    /** The plan, made on first use. All payloads of one solve must agree on {@link Payload#balksAreSteps}. */
    Plan plan(Payload payload) {
        if (plan == null) {
            Chain chain = Forecast.firstChain(problem, payload);
            plan = replan(problem.conditioned() ? Feasibility.ensure(chain) : chain, Tilt.start(problem));
            checkRounding(plan);
        }
        return plan;
    }

    private Plan replan(Chain chain, double tilt) {
        return new Plan(Guide.of(chain, tilt, found -> 0.1 * mass(strictest, found)));
    }

    private double mass(double share, Tilt tilt) {
        double guess = problem.conditioned() ? tilt.expectedProbability() : 1;
        return Math.max(share * (Double.isNaN(probability) ? guess : probability), LEAST_MASS);
    }

    Result run(Payload payload, double share, int lastOutput, Reader reader, Progress progress) {
        progress.report(0);
        while (true) {
            Plan current = plan(payload);
            Guide guide = current.guide;
            double work = current.work(payload);
            double firstPart = current.firstSweepWork() / work;
            Forecast.checkWork(problem, work, current.windowBytes(payload));

            double mass = mass(share, guide.tilt);
            long room = snapshotBytes >= 0 ? snapshotBytes : Heap.forSnapshots(current.windowBytes(payload));
            Futures futures = new Futures(current, crew, 0.4 * mass * guide.total, room, progress.part(0, firstPart));
            double lost = guide.lost + futures.lost();
            double total = ForwardSweep.atStart(guide, payload, futures.at(0)).total;
            double found = total / guide.total;
            double allowed = Math.max(share * total, LEAST_MASS * guide.total);
            boolean valley = found < VALLEY * guide.tilt.expectedProbability();
            boolean tooDeep = valley && share * found < LEAST_MASS;
            if (lost <= 0.7 * allowed && !tooDeep) {
                double forward = new Route(current, crew, payload, futures, futures.share(0.99 * allowed - lost))
                        .run(lastOutput, reader, progress.part(firstPart, 1));
                return new Result(logProbability(guide, total), (guide.lost + futures.lost() + forward) / total, found);
            }
            if (mass > LEAST_MASS) {
                double guess = mass / share;
                probability = Math.min(guess / 4, Math.max(found / 2, guess * guess * 1e-6));
                plan = replan(guide.chain, guide.tilt.ratio());
            } else if (!leaveValley()) {
                throw new SolveException(
                        "the tolerance " + Limits.rough(tolerance) + " cannot be met: " + problem.joined
                                + " joins lie between two kinds of day that are both over 1e100 times likelier,"
                                + " and the model is too large to follow every state");
            }
        }
    }

    /** Changes to a guide on every state, and returns whether that is affordable. */
    boolean leaveValley() {
        Optional<Chain> layered = Objects.requireNonNull(plan).guide.chain.withJoins();
        if (layered.isPresent()) {
            probability = Double.NaN;
            plan = replan(layered.get(), 1);
        }
        return layered.isPresent();
    }

    private double logProbability(Guide guide, double total) {
        if (!problem.conditioned()) {
            return 0;
        }
        double untilt = problem.joined == 0 ? 0 : problem.joined * Math.log(guide.tilt.ratio());
        return Math.min(Scale.log(total, guide.unit) - untilt, 0);
    }

    /** Rounding in the coefficients adds up step by step. It cancels in the law, but not in the probability of K. */
    private void checkRounding(Plan planned) {
        Guide guide = planned.guide;
        double log = logProbability(guide, guide.total * guide.tilt.expectedProbability());
        double rounding = problem.conditioned() ? DRIFT * planned.steps / Math.max(-log, 1) : 0;
        if (rounding > tolerance) {
            throw new SolveException("the tolerance " + Limits.rough(tolerance) + " cannot be met: rounding over "
                    + Limits.rough(planned.steps) + " steps can reach " + Limits.rough(rounding)
                    + "; ask for a looser one");
        }
    }
}
