package org.balkline.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.Solution;
import org.balkline.SolveException;
import org.balkline.dense.DenseDay.Tracked;
import org.balkline.dense.DenseProblem.Solved;
import org.balkline.dense.Tallies.Source;

/**
 * A small case solved by Theorems 5 and 6 with dense matrices. Immutable.
 *
 * <p>A case that is too large is refused with an {@link InvalidInputException}. A {@link SolveException} means that
 * jblas does not load, or that doubles cannot hold the answer. A mechanism of the user's own is taken to be valid.
 */
public final class DenseReference {
    /** Past this order, a factorial is not a double. */
    private static final int MOST_MOMENTS = 170;
    /** What cutting off a count may take from any value. */
    private static final double CUT_OFF = 1e-13;

    private final Solved solved;

    private DenseReference(Solved solved) {
        this.solved = solved;
    }

    /** {@return why jblas does not work here, or nothing if it does} */
    public static Optional<String> problem() {
        return Jblas.PROBLEM;
    }

    /** {@return the law given what was counted, with J = {@code moments}} Its k stands still where nothing is counted. */
    public static DenseReference given(BalkingQueue queue, Observation observation, int moments, double... times) {
        return solve(problem(queue, observation, times), moments, List.of());
    }

    /** {@return the same, and the time spent waiting and in service} */
    public static DenseReference givenWithWaits(
            BalkingQueue queue, Observation observation, int moments, double... times) {
        return solve(problem(queue, observation, times), moments, List.of(Source.WAITING, Source.IN_SERVICE));
    }

    /** {@return the law given that K = {@code joined} customers joined, with J = {@code moments}} */
    public static DenseReference givenJoined(BalkingQueue queue, int joined, int moments, double... times) {
        return given(queue, Observation.joined(joined), moments, times);
    }

    /** {@return the law without the condition, on every k that holds more than negligible mass if demand is known} */
    public static DenseReference unconditioned(BalkingQueue queue, int moments, double... times) {
        int most = queue.demandCv() > 0 || queue.intervalCv() > 0 ? 0 : mostJoined(queue, Math.max(moments, 2));
        List<Tracked> wholeDay = List.of(new Tracked(queue.horizon(), most, false));
        return solve(problem(queue, Source.JOIN, wholeDay, times), moments, List.of());
    }

    /** {@return the probabilities that 0, 1, 2 and so on have balked by a time, as far as they are not negligible} */
    public static double[] balkedDistribution(BalkingQueue queue, Observation observation, double time) {
        return distribution(problem(queue, observation, time), Set.of(Source.BALK));
    }

    /** {@return the same for those who have balked or reneged} */
    public static double[] lostDistribution(BalkingQueue queue, Observation observation, double time) {
        return distribution(problem(queue, observation, time), Set.of(Source.BALK, Source.RENEGE));
    }

    /** {@return the logarithm of the probability of what was counted, or 0 if nothing was} */
    public double logProbability() {
        return solved.logProbability();
    }

    /** {@return the mean of the day's level of demand, given what was counted} */
    public double meanDemandLevel() {
        return solved.evidence().meanLevel();
    }

    /** {@return its standard deviation} */
    public double sdDemandLevel() {
        return solved.evidence().sdLevel();
    }

    /** {@return the law at each time asked for, in the order asked} */
    public List<DenseLaw> series() {
        return solved.series();
    }

    /** {@return the law at one of the times asked for} */
    public DenseLaw at(double time) {
        return series().stream().filter(law -> law.time() == time).findFirst().orElseThrow();
    }

    /**
     * {@return the largest difference from a solution at these times, in its series and its level of demand, on the
     * scale max(1, |value|)}
     */
    public double difference(Solution solution) {
        double largest = Math.max(
                DenseLaw.scaled(solution.demandLevel().mean(), meanDemandLevel()),
                DenseLaw.scaled(solution.demandLevel().standardDeviation(), sdDemandLevel()));
        for (int i = 0; i < series().size(); i++) {
            largest = Math.max(
                    largest, series().get(i).difference(solution.series().get(i)));
        }
        return largest;
    }

    static DenseProblem problem(BalkingQueue queue, Observation observation, double... times) {
        List<Tracked> intervals = observation.intervals(queue.horizon()).stream()
                .map(interval -> new Tracked(
                        interval.until(),
                        interval.count().orElse(0),
                        interval.count().isPresent()))
                .toList();
        return problem(queue, observation.counted() == Counted.SERVED ? Source.SERVICE : Source.JOIN, intervals, times);
    }

    private static DenseProblem problem(BalkingQueue queue, Source counted, List<Tracked> intervals, double[] times) {
        if (problem().isPresent()) {
            throw new SolveException(
                    "the dense reference cannot run: " + problem().get());
        }
        return new DenseProblem(queue, counted, intervals, times);
    }

    private static DenseReference solve(DenseProblem problem, int moments, List<Source> integrals) {
        if (moments < 0 || moments > MOST_MOMENTS) {
            throw new InvalidInputException("moments", "must be from 0 to " + MOST_MOMENTS + ", but is " + moments);
        }
        return new DenseReference(problem.solve(day -> {
            List<Source> means = new ArrayList<>(integrals);
            if (!day.countsEveryJoin()) {
                means.add(Source.JOIN);
            }
            return Tallies.moments(moments, day.hasReneging(), means);
        }));
    }

    private static double[] distribution(DenseProblem problem, Set<Source> counted) {
        for (int lanes = 32; ; lanes *= 2) {
            Tallies tallies = Tallies.distribution(counted, lanes);
            double[] law = problem.solve(day -> tallies).series().get(0).byLane();
            if (law[lanes - 1] < CUT_OFF) {
                return law;
            }
        }
    }

    /** Arrivals N are Poisson with mean Λ, so paths past k take at most Λʲ Pr[N > k − j] from a moment of order j. */
    private static int mostJoined(BalkingQueue queue, int order) {
        double mean = 0;
        for (int n = 0; n < queue.periodCount(); n++) {
            mean += queue.arrivalRate(n) * (queue.periodEnd(n) - (n == 0 ? 0 : queue.periodEnd(n - 1)));
        }
        double logTerm = order * Math.log(Math.max(mean, 1)) - mean;
        for (int count = 1; count < DenseProblem.MOST_COUNTED; count++) {
            logTerm += Math.log(mean / count);
            // Past the mean, the tail is below a geometric series.
            if (count > mean && Math.exp(logTerm) / (1 - mean / count) < CUT_OFF) {
                return count - 1 + order;
            }
        }
        return DenseProblem.MOST_COUNTED;
    }
}
