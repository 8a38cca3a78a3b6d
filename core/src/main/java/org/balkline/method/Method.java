package org.balkline.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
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
    public record Answer(List<Summary> summaries, double logProbability, double errorBound) {}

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

    /** Solves for the moments up to an order. With a listener it keeps k even without the condition. */
    public Answer solve(int order, @Nullable Reader listener) {
        double strictest = tolerance / Summary.worst(problem, order).amplification(problem);
        return solve(new Sweeps(problem, crew, tolerance, strictest), strictest, order, listener);
    }

    Answer solve(Sweeps sweeps, double strictest, int order, @Nullable Reader listener) {
        Payload payload = Payload.moments(order, problem.conditioned() || listener != null);
        Summary[] summaries = new Summary[problem.times.length];
        Reader reader = (output, law) -> {
            summaries[output] = Summary.of(law);
            if (listener != null) {
                listener.read(output, law);
            }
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
                Arrays.stream(summaries).forEach(this::checkRounding);
                return new Answer(List.of(summaries), result.logProbability(), bound);
            }
        }
        throw new SolveException("the tolerance " + Limits.rough(tolerance) + " cannot be met for moments up to order "
                + order + ": the error bound is " + Limits.rough(bound) + "; ask for fewer moments");
    }

    private void checkRounding(Summary summary) {
        if (summary.rounding() > tolerance) {
            throw new SolveException("the tolerance " + Limits.rough(tolerance)
                    + " cannot be met: rounding in the variance of the number who balked can reach "
                    + Limits.rough(summary.rounding()) + "; ask for a looser one"
                    + (summary.balked().length > ForwardSweep.MOST_CENTRED_ORDER + 1
                            ? ", or for at most " + ForwardSweep.MOST_CENTRED_ORDER + " moments"
                            : ""));
        }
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
