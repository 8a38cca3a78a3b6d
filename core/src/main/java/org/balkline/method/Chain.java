package org.balkline.method;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.balkline.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The one-dimensional chain on (ℓ, s), with k summed out and the queue followed up to a cap. */
final class Chain {
    /** Generators are kept while they hold this many transitions in all, and rebuilt when needed after that. */
    private static final int KEPT = 1 << 20;

    final Problem problem;
    final Rows rows;
    /** Whether θ covers balks too, as in the paper. Only the generating function needs that. */
    final boolean balksAreSteps;

    private final @Nullable Generator[] generators;
    private @Nullable Overflow overflow;
    private long kept;
    private int borrowed = -1;

    Chain(Problem problem, int cap, boolean balksAreSteps) {
        this(problem, cap, 1, balksAreSteps);
    }

    private Chain(Problem problem, int cap, int layers, boolean balksAreSteps) {
        this.problem = problem;
        this.balksAreSteps = balksAreSteps;
        rows = new Rows(problem.queue.mechanism(0), cap, layers);
        generators = new Generator[problem.queue.periodCount()];
    }

    /** The least cap that covers this length and ends a group of {@link Reach}, or all lengths if that is near. */
    static int capFor(Problem problem, double length) {
        double cap = Math.ceil((length + 1) / Reach.GROUP) * Reach.GROUP - 1;
        return 1.25 * cap >= problem.reach.longest() ? problem.reach.longest() : (int) cap;
    }

    /** Whether paths that matter could pass the cap. */
    boolean overflows() {
        return rows.cap < problem.reach.longest();
    }

    Chain longer() {
        return new Chain(problem, capFor(problem, (rows.cap < 500 ? 2 : 1.5) * rows.cap), balksAreSteps);
    }

    /** The chain on (k, ℓ, s) that stops at K, if it is small enough. A large tilt makes K its usual count. */
    Optional<Chain> withJoins() {
        int cap = problem.reach.longest();
        double count = (problem.joined + 1.0) * (cap + 1) * rows.count / (rows.cap + 1);
        boolean affordable = rows.layers == 1
                && count <= Limits.LAYERED_ROWS
                && count * Forecast.steps(this) <= Limits.LAYERED_UPDATES;
        return affordable ? Optional.of(new Chain(problem, cap, problem.joined + 1, balksAreSteps)) : Optional.empty();
    }

    Generator generator(int period) {
        Generator generator = generators[period];
        if (generator == null) {
            generator = generator(period, problem.queue.arrivalRate(period));
            generators[period] = generator;
            kept += generator.size() + rows.count;
            if (kept > KEPT) {
                if (borrowed >= 0) {
                    generators[borrowed] = null;
                }
                borrowed = period;
            }
        }
        return generator;
    }

    /** Whether {@link #generator(int)} only reads, so that any thread may call it. */
    boolean keepsAllGenerators() {
        return Arrays.stream(generators).allMatch(Objects::nonNull);
    }

    Generator generator(int period, double arrivalRate) {
        double[] beta = new double[rows.cap + 1];
        Arrays.setAll(beta, level -> problem.reach.beta(period, level));
        return new Generator(rows, problem.queue.mechanism(period), arrivalRate, beta);
    }

    Overflow overflow(double tilt) {
        if (overflow == null || overflow.tilt != tilt) {
            overflow = Overflow.of(this, tilt);
        }
        return overflow;
    }

    /** p(0), on the rows of the empty system. */
    double[] initial() {
        double[] initial = problem.queue.mechanism(0).initial();
        double total = Arrays.stream(initial).sum();
        if (initial.length != problem.queue.mechanism(0).phases(0)
                || !(Math.abs(total - 1) <= 1e-12)
                || Arrays.stream(initial).anyMatch(p -> p < 0)) {
            throw new InvalidInputException(
                    "mechanism",
                    "needs one initial probability for each phase of the empty system, summing to 1, but has "
                            + Arrays.toString(initial));
        }
        return Arrays.stream(initial).map(p -> p / total).toArray();
    }
}
