package org.balkline.analysis;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.SolveException;
import org.balkline.chain.Problem;
import org.balkline.engine.Lanes;
import org.balkline.engine.Sweeps;
import org.balkline.guide.TallyEstimate;
import org.balkline.inference.Account;
import org.balkline.inference.Inference;
import org.balkline.inference.Posterior;
import org.balkline.inference.Question;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/** Turns a tolerance on the reported values into the share of the law that the sweeps may lose. */
public final class MomentSolver {
    /**
     * A finished solve.
     *
     * @param summaries one for each of the question's times
     * @param proved whether the bound is proved, and not in part an estimate
     */
    public record Solved(List<Summary> summaries, Posterior posterior, double errorBound, boolean proved) {
        private Stream<TallyMoments> tallies() {
            return summaries.stream().flatMap(summary -> summary.tallies().values().stream());
        }
    }

    /** The relative error of a moment where rounding errors average out, as they nearly always do. */
    private static final double USUAL_ROUNDING = 4e-15;

    private final Question question;
    private final double tolerance;
    private final boolean waits;

    /** What is left of the progress for further runs. */
    private Progress progress;

    /** With {@code waits}, it also finds the time spent waiting and in service. */
    public MomentSolver(Question question, boolean waits, Progress progress) {
        this.waits = waits;
        this.question = question;
        this.progress = progress;
        tolerance = question.tolerance;
    }

    /**
     * Solves for the moments up to an order. A listener gets the joint law.
     *
     * <p>Moments about 0 never cancel, but the variance made from them does. Centred ones save the variance, but can
     * cancel in a single state, at high orders, or if the centre is far off. So they serve alone only for the plain
     * solve, and the other kind is added where the first falls short.
     */
    public Solved solve(int order, Inference.@Nullable Listener listener) {
        boolean centred = order == 2 && listener == null;
        Solved first = solve(order, centred, listener);
        double worstRounding =
                USUAL_ROUNDING + Sweeps.DRIFT * first.posterior().account().steps();
        if (worstRounding * cancellation(first.tallies().filter(tally -> !centred || tally.isOffCentre()))
                <= tolerance) {
            return checked(first);
        }
        Solved second = solve(2, !centred, null);
        Solved plain = centred ? second : first;
        List<Summary> variances = (centred ? first : second).summaries();
        List<Summary> best = IntStream.range(0, variances.size())
                .mapToObj(i -> plain.summaries().get(i).withVariancesOf(variances.get(i)))
                .toList();
        return checked(new Solved(
                best,
                plain.posterior(),
                Math.max(first.errorBound(), second.errorBound()),
                first.proved() && second.proved()));
    }

    private Solved checked(Solved solved) {
        double rounding = USUAL_ROUNDING * cancellation(solved.tallies());
        if (rounding > tolerance) {
            throw new SolveException("the tolerance " + Limits.rough(tolerance)
                    + " cannot be met: rounding in the variance of the number lost can reach "
                    + Limits.rough(rounding) + "; ask for a looser one");
        }
        return solved;
    }

    private static double cancellation(Stream<TallyMoments> tallies) {
        return tallies.mapToDouble(TallyMoments::cancellation).max().orElse(0);
    }

    private Solved solve(int order, boolean centred, Inference.@Nullable Listener listener) {
        return solve(order, centred, listener, question::inference);
    }

    /** {@code method} makes an inference for some lanes and the smallest δ that it will be asked for. */
    public Solved solve(
            int order,
            boolean centred,
            Inference.@Nullable Listener listener,
            BiFunction<Lanes, Double, Inference> method) {
        CarriedTallies carried = new CarriedTallies(question, order, waits, centred, listener != null);
        double strictest = question.forSweeps() / worstAmplification(carried);
        Inference inference = method.apply(carried.lanes.get(0), strictest);
        inference.guess(progress.part(0, 0.02));
        // A listener cannot be called twice, so its run assumes the worst. Others do when the first guess fails.
        double guess = listener != null ? strictest : question.forSweeps() / guessAmplification(inference, carried);
        // The guess is NaN where a moment is past the range of a double.
        double share = guess > strictest ? guess : strictest;
        double bound = Double.NaN;
        for (int attempt = 0; attempt < (listener != null ? 1 : 3); attempt++) {
            Posterior posterior =
                    inference.run(carried.lanes, share, question.lastOutput(), listener, progress.part(0, 0.95));
            progress = progress.part(0.95, 1);
            List<Summary> summaries = IntStream.rangeClosed(0, question.lastOutput())
                    .mapToObj(output -> carried.summary(posterior.at(output)))
                    .toList();
            Account account = posterior.account();
            double amplification = summaries.stream()
                    .mapToDouble(summary -> summary.amplification(account.longest(), account.mostJoined()))
                    .max()
                    .orElseThrow();
            bound = account.lostShare() * amplification + account.estimated();
            if (bound <= tolerance) {
                return new Solved(summaries, posterior, bound, account.byWindowsAlone() && !question.sumsOverLevels());
            }
            if (!account.byWindowsAlone() && account.estimated() > tolerance / 2) {
                return solve(order, centred, listener, question::inferenceByWindows);
            }
            if (share == strictest) {
                // Levels of demand and sums over many of them can take the ranges past the outline's.
                strictest *= tolerance / bound / 4;
                inference = method.apply(carried.lanes.get(0), strictest);
            }
            share = strictest;
        }
        throw new SolveException("the tolerance " + Limits.rough(tolerance) + " cannot be met for moments up to order "
                + order + ": the error bound is " + Limits.rough(bound) + "; ask for fewer moments");
    }

    /** With every value at its smallest, and every centre as far off as it can be. */
    private double worstAmplification(CarriedTallies carried) {
        double horizon = question.queue.horizon();
        Summary worst = carried.guess(horizon, lanes -> {
            double range = question.outline.range(lanes.tally(), horizon);
            return TallyMoments.poisson(lanes.order(), 0, lanes.order() == 2 ? range : 0, range);
        });
        return worst.amplification(question.outline.span.longest(), question.outline.mostJoined);
    }

    private double guessAmplification(Inference inference, CarriedTallies carried) {
        return inference.estimates().stream()
                .mapToDouble(estimate -> guessAmplification(estimate, carried))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double guessAmplification(Inference.Estimate estimate, CarriedTallies carried) {
        Problem outline = question.outline;
        Summary guess = carried.guess(estimate.time(), lanes -> {
            TallyEstimate own = estimate.tallies().apply(lanes.tally());
            double mean = 0.7 * own.mean();
            double range = Math.min(own.range(), outline.range(lanes.tally(), estimate.time()));
            return TallyMoments.poisson(lanes.order(), mean, lanes.order() == 2 ? 1.5 * mean : 0, range)
                    .widened(own.spread() * own.spread());
        });
        return guess.amplification(Math.min(estimate.longest(), outline.span.longest()), outline.mostJoined);
    }
}
