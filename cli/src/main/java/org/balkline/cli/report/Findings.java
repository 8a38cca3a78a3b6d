package org.balkline.cli.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.InvalidInputException;
import org.balkline.SamplePath;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.cli.export.JoinedByRate;
import org.balkline.cli.export.Laws;
import org.balkline.cli.export.Subject;
import org.balkline.cli.export.Workload;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.scenario.Scenario;

/** Everything that a report shows of one case. A part is empty if it was left out, and an omission then says why. */
final class Findings {
    /**
     * A part that was left out.
     *
     * @param subject what exports it
     * @param sentence what is missing, and why
     */
    record Omission(Subject subject, String sentence, String command) {}

    /** The loosest tolerance under which the quantiles and tails that the page quotes can be trusted. */
    private static final double TOLERANCE = 1e-7;

    private static final int STEPS = 100;
    private static final int MOST_STEPS = 400;

    final Case source;
    final List<Omission> omissions = new ArrayList<>();
    /** Given K if there is one. */
    final Solution solution;
    /** The same as {@link #solution} if there is no K. */
    final Optional<Solution> unconditioned;
    /** The number in the system at each time of {@link #solution}. */
    final Optional<List<CountDistribution>> inSystem;

    final Optional<CountDistribution> balked;
    final Optional<CountDistribution> totalJoined;
    final Optional<List<JoinedByRate>> joinedByRate;
    final Optional<List<SamplePath>> paths;

    private final Scenario scenario;
    private final Solver solver;
    private final PrintWriter err;

    /** Solves on a time grid of its own and with two moments, whatever the scenario asks of {@code solve}. */
    Findings(Case source, Solver base, PrintWriter err) {
        this.source = source;
        this.err = err;
        scenario = source.scenario();
        BalkingQueue queue = scenario.queue();
        solver = scenario.configure(base)
                .withMoments(2)
                .withTolerance(Math.min(scenario.tolerance(), TOLERANCE))
                .withTimes(grid(queue));
        List<CountDistribution> lengths = new ArrayList<>();
        Function<Solver, Solution> jointly = with -> Laws.joint(scenario, with, law -> lengths.add(law.inSystem()));
        if (isConditioned()) {
            solution = stage("Solving", job -> jointly.apply(job.solver()));
            inSystem = Optional.of(lengths);
            unconditioned = part(
                    Subject.CURVES,
                    "The contrast without the count",
                    Budget.allowsUnconditioned(queue, joined()),
                    job -> job.solver().unconditioned(queue));
        } else {
            solution = stage("Solving", job -> job.solver().unconditioned(queue));
            unconditioned = Optional.of(solution);
            inSystem = part(Subject.IN_SYSTEM, "The heat map", allowsCountingJoins(), job -> {
                Solution unused = jointly.apply(job.solver().withMoments(0));
                return lengths;
            });
        }
        balked = part(
                Subject.BALKED,
                "The distribution of customers lost",
                Budget.allowsBalked(solution, isConditioned()),
                job -> Laws.balked(scenario, job.solver(), queue.horizon()));
        totalJoined = part(
                Subject.TOTAL_JOINED,
                "The distribution of the number who join",
                allowsCountingJoins(),
                job -> job.solver().joinedDistribution(queue));
        joinedByRate = part(
                Subject.JOINED_BY_RATE,
                "The number who join by arrival rate",
                unconditioned.filter(Budget::allowsJoinedByRate).isPresent(),
                job -> JoinedByRate.of(job, scenario));
        boolean drawable = Budget.allowsPaths(queue, solution) && (isConditioned() || totalJoined.isPresent());
        paths = part(Subject.PATHS, "The set of sample paths", drawable, job -> {
            List<SamplePath> drawn = new ArrayList<>();
            Laws.paths(scenario, job, Laws.PATHS, Laws.SEED, drawn::add);
            return drawn;
        });
    }

    boolean isConditioned() {
        return scenario.joined().isPresent();
    }

    /** K, which there must be. */
    int joined() {
        return scenario.joined().orElseThrow();
    }

    Snapshot atEnd() {
        return solution.atHorizon();
    }

    /** Even times. Where the periods are even too, each gets whole steps, so that no step blurs two of them. */
    static double[] grid(BalkingQueue queue) {
        int periods = queue.periodCount();
        double horizon = queue.horizon();
        boolean even = IntStream.range(0, periods)
                .allMatch(i -> Math.abs(queue.periodEnd(i) / horizon - (i + 1.0) / periods) < 1e-9);
        int steps = periods > MOST_STEPS ? MOST_STEPS : even ? (STEPS + periods - 1) / periods * periods : 2 * STEPS;
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> i == steps ? horizon : horizon * i / steps)
                .toArray();
    }

    private boolean allowsCountingJoins() {
        return unconditioned.filter(Budget::allowsCountingJoins).isPresent();
    }

    private <T> T stage(String task, Function<Workload, T> work) {
        try (ProgressDisplay progress = ProgressDisplay.of(err, task)) {
            return work.apply(new Workload(solver, progress));
        }
    }

    /** A side result can be past a limit when the main one is not, and that should not cost the user the page. */
    private <T> Optional<T> part(Subject subject, String name, boolean affordable, Function<Workload, T> work) {
        String why = "it would take long at this size";
        if (affordable) {
            try {
                return Optional.of(stage(subject.toString(), work));
            } catch (InvalidInputException | SolveException e) {
                why = String.valueOf(e.getMessage());
            }
        }
        String command = source.exportCommand(subject) + (subject == Subject.CURVES ? " --set joined=null" : "");
        omissions.add(new Omission(subject, name + " is left out: " + why + ".", command));
        return Optional.empty();
    }
}
