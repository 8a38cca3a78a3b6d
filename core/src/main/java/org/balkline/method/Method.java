package org.balkline.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.Complex;
import org.balkline.SolveException;
import org.jspecify.annotations.Nullable;

/** Turns a tolerance on the reported values into the share of the law that the sweeps may lose. */
public final class Method {
    /**
     * A finished solve.
     *
     * @param summaries one for each of the problem's times
     */
    public record Answer(List<Summary> summaries, double logProbability, double errorBound, double steps) {}

    /** The relative error of a moment where rounding errors average out, as they nearly always do. */
    private static final double USUAL_ROUNDING = 4e-15;

    private final Problem problem;
    private final Crew crew;
    private final double tolerance;
    private final Progress progress;

    public Method(Problem problem, Crew crew, double tolerance, Progress progress) {
        this.problem = problem;
        this.crew = crew;
        this.tolerance = tolerance;
        this.progress = progress;
    }

    /**
     * Solves for the moments up to an order. With a listener it keeps k even without the condition.
     *
     * <p>Moments about 0 never cancel, but the variance made from them does. Centred ones save the variance, but can
     * cancel in a single state, at high orders, or if the centre is far off. So they serve alone only for the plain
     * solve, and the other kind is added where the first falls short.
     */
    public Answer solve(int order, @Nullable Reader listener) {
        boolean centred = order == 2 && listener == null;
        Answer first = solve(order, centred, listener);
        double worstRounding = USUAL_ROUNDING + Sweeps.DRIFT * first.steps();
        Stream<Summary> improvable = first.summaries().stream().filter(summary -> !centred || summary.isOffCentre());
        if (worstRounding * cancellation(improvable) <= tolerance) {
            return checked(first);
        }
        Answer second = solve(2, !centred, null);
        Answer plain = centred ? second : first;
        List<Summary> variances = (centred ? first : second).summaries();
        List<Summary> best = IntStream.range(0, variances.size())
                .mapToObj(i -> plain.summaries().get(i).withVarianceOf(variances.get(i)))
                .toList();
        double bound = Math.max(first.errorBound(), second.errorBound());
        return checked(new Answer(best, plain.logProbability(), bound, plain.steps()));
    }

    private Answer checked(Answer answer) {
        double rounding = USUAL_ROUNDING * cancellation(answer.summaries().stream());
        if (rounding > tolerance) {
            throw new SolveException("the tolerance " + Limits.rough(tolerance)
                    + " cannot be met: rounding in the variance of the number who balked can reach "
                    + Limits.rough(rounding) + "; ask for a looser one");
        }
        return answer;
    }

    private static double cancellation(Stream<Summary> summaries) {
        return summaries.mapToDouble(Summary::cancellation).max().orElse(0);
    }

    private Answer solve(int order, boolean centred, @Nullable Reader listener) {
        double strictest = tolerance / Summary.worst(problem, order).amplification(problem);
        Payload payload = Payload.moments(order, problem.conditioned() || listener != null);
        return solve(
                new Sweeps(problem, crew, tolerance, strictest),
                strictest,
                centred ? payload.aboutTheMean() : payload,
                listener);
    }

    Answer solve(Sweeps sweeps, double strictest, Payload payload, @Nullable Reader listener) {
        int order = payload.block - 1;
        Summary[] summaries = new Summary[problem.times.length];
        Reader.Unordered summarise = (output, law) -> summaries[output] = Summary.of(law);
        Reader reader = listener == null
                ? summarise
                : (output, law) -> {
                    summarise.read(output, law);
                    listener.read(output, law);
                };
        // A listener cannot be called twice, so its run assumes the worst. Others do when the first guess fails.
        double guessed = listener != null ? strictest : tolerance / guessAmplification(sweeps.plan(payload), order);
        double bound = Double.NaN;
        for (double share : guessed > strictest ? new double[] {guessed, strictest} : new double[] {strictest}) {
            Sweeps.Result result = sweeps.run(payload, share, summaries.length - 1, reader, progress);
            double amplification = Arrays.stream(summaries)
                    .mapToDouble(summary -> summary.amplification(problem))
                    .max()
                    .orElseThrow();
            bound = result.lostShare() * amplification;
            if (bound <= tolerance) {
                return new Answer(List.of(summaries), result.logProbability(), bound, sweeps.plan(payload).steps);
            }
        }
        throw new SolveException("the tolerance " + Limits.rough(tolerance) + " cannot be met for moments up to order "
                + order + ": the error bound is " + Limits.rough(bound) + "; ask for fewer moments");
    }

    private double guessAmplification(Plan plan, int order) {
        return plan.slabs.stream()
                .map(slab -> slab.last)
                .filter(end -> end.output >= 0)
                .mapToDouble(end ->
                        Summary.guess(end.endTime, order, 0.7 * end.balked).amplification(problem))
                .max()
                .orElseThrow();
    }

    /** Streams π*(z) in planes 1 and 2. */
    public void generatingFunction(Complex z, Reader listener) {
        new Sweeps(problem, crew, tolerance, tolerance / 2)
                .run(
                        Payload.generatingFunction(List.of(z), true),
                        tolerance / 2,
                        problem.times.length - 1,
                        listener,
                        progress);
    }

    /** The distribution of the number who balked by one of the problem's times. */
    public BalkCount balked(int output) {
        Summary moments = new Method(problem, crew, tolerance, progress.part(0, 0.02))
                .solve(2, null)
                .summaries()
                .get(output);
        return BalkCount.of(problem, crew, tolerance, output, moments, progress.part(0.02, 1));
    }

    /** Draws paths from the conditional law. */
    public void samplePaths(int count, long seed, Consumer<Events> each) {
        Sweeps sweeps = new Sweeps(problem, crew, tolerance, tolerance);
        Tilt tilt = sweeps.plan(Payload.PROBABILITY).guide.tilt;
        // A rough backward sweep gives the share of attempts that will succeed.
        double accepted = sweeps.run(Payload.PROBABILITY, 0.1, 0, (output, law) -> {}, progress.part(0, 0.05))
                .tilted();
        if (accepted < Sweeps.VALLEY * tilt.expectedProbability() && sweeps.leaveValley()) {
            accepted = sweeps.plan(Payload.PROBABILITY).guide.tilt.expectedProbability();
        }
        new PathSampler(sweeps.plan(Payload.PROBABILITY), tolerance, accepted)
                .draw(count, seed, each, progress.part(0.05, 1));
    }
}
