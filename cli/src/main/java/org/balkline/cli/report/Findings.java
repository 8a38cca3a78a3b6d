package org.balkline.cli.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.DayByPeriod;
import org.balkline.ExtraServer;
import org.balkline.SamplePath;
import org.balkline.ServiceLevel;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.cli.export.JoinedByRate;
import org.balkline.cli.export.Laws;
import org.balkline.cli.export.Subject;
import org.balkline.cli.report.Parts.Section;
import org.balkline.cli.report.page.Figure.Bar;
import org.balkline.scenario.Scenario;

/** Everything that a report shows of one case. A part is empty if it does not apply, or if an omission says why. */
final class Findings {
    /** The loosest tolerance under which the quantiles and tails that the page quotes can be trusted. */
    private static final double TOLERANCE = 1e-7;

    private static final int STEPS = 100;
    private static final int MOST_STEPS = 400;

    final Case source;
    final Scenario scenario;
    final Counting counting;
    /** Given the counts, if there are any. */
    final Solution solution;
    /** The same as {@link #solution} if nothing was counted. */
    final Optional<Solution> unconditioned;
    /** The number in the system at each time of {@link #solution}. */
    final Optional<List<CountDistribution>> inSystem;

    final Optional<CountDistribution> lost;
    /** The mean count of each interval on a usual day, unless {@link #totalJoined} says more. */
    final Optional<List<Bar>> expected;

    final Optional<CountDistribution> totalJoined;
    final Optional<List<JoinedByRate>> joinedByRate;
    final Optional<List<SamplePath>> paths;
    final Optional<DayByPeriod> byPeriod;
    /** At each time of {@link #solution}. */
    final Optional<List<Double>> serviceLevels;

    final Optional<ExtraServer> extraServer;

    private final BalkingQueue queue;
    private final Parts parts;

    /** Solves on a time grid of its own and with two moments, whatever the scenario asks of {@code solve}. */
    Findings(Case source, Solver base, PrintWriter err) {
        this.source = source;
        scenario = source.scenario();
        queue = scenario.queue();
        counting = Counting.of(scenario);
        parts = new Parts(
                base.withTolerance(Math.min(scenario.tolerance(), TOLERANCE)).withTimes(grid(queue)), err);
        solution = parts.required("Solving", job -> scenario.solve(job.solver()));
        unconditioned = isConditioned() ? contrast() : Optional.of(solution);
        inSystem = heatMap();
        lost = losses();
        boolean ofJoins = queue.intervalCv() == 0 && (counting.isEmpty() || counting.isTotalJoined());
        expected = ofJoins || counting.isEmpty() ? Optional.empty() : usualCounts();
        totalJoined = ofJoins ? joins() : Optional.empty();
        joinedByRate = ofJoins ? joinsByRate() : Optional.empty();
        paths = samplePaths();
        byPeriod = periods();
        serviceLevels = serviceLevel().flatMap(this::serviceLevels);
        extraServer = hasLimitedStaff() ? whatIf() : Optional.empty();
    }

    boolean isConditioned() {
        return !counting.isEmpty();
    }

    Snapshot atEnd() {
        return solution.atHorizon();
    }

    List<String> warnings() {
        return Stream.concat(scenario.warnings().stream(), solution.warnings().stream())
                .toList();
    }

    List<Parts.Omission> omissions() {
        return parts.omissions();
    }

    /** The servers on duty in each period. */
    List<Integer> staff() {
        return IntStream.range(0, queue.periodCount()).mapToObj(queue::servers).toList();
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

    private Optional<Solution> contrast() {
        return parts.optional(
                Section.FLOWS,
                "The contrast without the " + counting.noun(),
                export(Subject.CURVES).map(command -> command + " " + source.withoutCounts()),
                Budget.allowsUnconditioned(queue, solution),
                job -> job.solver().given(queue, Laws.unseen(scenario)));
    }

    private Optional<List<CountDistribution>> heatMap() {
        return parts.optional(
                Section.QUEUE,
                "The heat map",
                export(Subject.IN_SYSTEM),
                true,
                job -> job.solver().inSystemDistributions(queue, scenario.observation()));
    }

    private Optional<CountDistribution> losses() {
        return parts.optional(
                Section.LOSSES,
                "The distribution of customers lost",
                export(scenario.hasPatience() ? Subject.LOST : Subject.BALKED),
                Budget.allowsLost(solution, isConditioned()),
                job -> Laws.lost(scenario, job.solver().withTolerance(TOLERANCE), queue.horizon()));
    }

    private Optional<List<Bar>> usualCounts() {
        return parts.optional(
                Section.COUNTS,
                "What a usual day would count",
                Optional.of(source.command("solve") + " " + source.withoutCounts()),
                unconditioned.isPresent(),
                job -> counting.means(
                        job.solver().withMoments(1).withTimes(counting.ends()).given(queue, Laws.unseen(scenario))));
    }

    private Optional<CountDistribution> joins() {
        return parts.optional(
                Section.COUNTS,
                "The distribution of the number who join",
                export(Subject.TOTAL_JOINED),
                unconditioned.filter(Budget::allowsCountingJoins).isPresent(),
                job -> Laws.totalJoined(scenario, job.solver()));
    }

    private Optional<List<JoinedByRate>> joinsByRate() {
        return parts.optional(
                Section.COUNTS,
                "The number who join by arrival rate",
                export(Subject.JOINED_BY_RATE),
                unconditioned.filter(Budget::allowsJoinedByRate).isPresent(),
                job -> JoinedByRate.of(job, scenario));
    }

    private Optional<List<SamplePath>> samplePaths() {
        boolean drawable =
                Budget.allowsPaths(queue, solution) && (isConditioned() || Budget.allowsCountingJoins(solution));
        return parts.optional(Section.QUEUE, "The set of sample paths", export(Subject.PATHS), drawable, job -> {
            List<SamplePath> drawn = new ArrayList<>();
            Laws.paths(scenario, job, Laws.PATHS, Laws.SEED, drawn::add);
            return drawn;
        });
    }

    private Optional<DayByPeriod> periods() {
        return parts.optional(
                Section.WAITS,
                "The mean wait",
                Optional.of(source.command("solve") + " --by period"),
                Budget.allowsAnotherSolve(solution),
                job -> serviceLevel()
                        .map(level -> DayByPeriod.of(job.solver(), queue, level))
                        .orElseGet(() -> DayByPeriod.of(job.solver(), queue, scenario.observation())));
    }

    private Optional<ServiceLevel> serviceLevel() {
        return scenario.hasServiceLevel()
                ? Optional.of(ServiceLevel.within(scenario.waitTarget().orElseThrow()))
                : Optional.empty();
    }

    private Optional<List<Double>> serviceLevels(ServiceLevel level) {
        return parts.optional(
                Section.WAITS,
                "The service level",
                Optional.of(source.command("solve")),
                Budget.allowsAnotherSolve(solution),
                job -> Arrays.stream(level.atTimes(job.solver(), queue)).boxed().toList());
    }

    private boolean hasLimitedStaff() {
        return staff().stream().anyMatch(servers -> servers != BalkingQueue.UNLIMITED_SERVERS);
    }

    private Optional<ExtraServer> whatIf() {
        return parts.optional(
                Section.STAFF,
                "What one more server would keep",
                Optional.empty(),
                Budget.allowsAnotherSolve(solution)
                        && unconditioned
                                .filter(usual -> Budget.allowsExtraServer(queue, usual))
                                .isPresent(),
                job -> ExtraServer.of(job.solver(), queue, scenario.observation()));
    }

    private Optional<String> export(Subject subject) {
        return Optional.of(source.command("export " + subject));
    }
}
