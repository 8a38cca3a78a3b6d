package org.balkline.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.model.Settings;
import org.balkline.scenario.model.YamlText;
import org.balkline.scenario.periods.DemandTable;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/** A scenario, read and checked. Immutable and safe to share. Every fault is a {@link BadInput}. */
public final class Scenario {
    private final ScenarioSource source;
    private final Optional<DemandTable> table;
    private final Settings settings;

    /** Reads the table again only if it is not the earlier one. */
    private Scenario(ScenarioSource source, Optional<DemandTable> earlier, boolean forFit) {
        InputValue root = source.root();
        if (root.get("history").isPresent()
                && Stream.of("arrival_rate", "arrivals", "horizon")
                        .allMatch(key -> root.get(key).isEmpty())
                && root.get("periods").isEmpty()) {
            throw root.require("history")
                    .bad(
                            "is for estimate and report; estimate can save the scenario that it fits, which solve and staff take");
        }
        this.source = source;
        table = DemandTable.read(source.tables(), root, earlier);
        settings = new Settings(root, table, source.overrides(), forFit);
    }

    /** Reads a scenario to solve. */
    public static Scenario read(ScenarioSource source) {
        return new Scenario(source, Optional.empty(), false);
    }

    /** Reads a file, with overrides as in {@link ScenarioSource#with}. */
    public static Scenario read(Path file, Map<String, String> overrides) {
        return read(ScenarioSource.of(file).with(overrides));
    }

    /** Reads a scenario whose periods each have {@code joined}, and need no arrival rate. */
    public static Scenario readForFit(ScenarioSource source) {
        return new Scenario(source, Optional.empty(), true);
    }

    /** Reads a file for fitting, with overrides as in {@link ScenarioSource#with}. */
    public static Scenario readForFit(Path file, Map<String, String> overrides) {
        return readForFit(ScenarioSource.of(file).with(overrides));
    }

    /** Whether an override can have this name. Letter case and the marks between words do not matter. */
    public static boolean isKey(String dottedName) {
        return Keys.dotted(dottedName).isPresent();
    }

    /** The key that a name stands for: {@code service.mean} for "Service Mean". */
    public static Optional<String> keyOf(String name) {
        return Keys.dotted(name);
    }

    /** A copy with more overrides. It reads no file, unless they name another table or other columns. */
    public Scenario with(Map<String, String> overrides) {
        return new Scenario(source.with(overrides), table, settings.forFit);
    }

    /** The model. */
    public BalkingQueue queue() {
        return settings.queue;
    }

    /** The model of a day to come. Unlike {@link #queue}, it keeps {@code interval_cv} where there are no counts. */
    public BalkingQueue queueToPlan() {
        return settings.written;
    }

    /** What was counted, which may be nothing. */
    public Observation observation() {
        return settings.observation();
    }

    /** K, if {@code joined} is what was counted. */
    public OptionalInt joined() {
        return settings.root.get("joined").stream().mapToInt(InputValue::count).findFirst();
    }

    /** The time within which a customer should reach a server. */
    public OptionalDouble waitTarget() {
        return settings.waitTarget.stream().mapToDouble(Double::doubleValue).findFirst();
    }

    /** Whether results have the service level, which needs a {@code wait_target} and a day on which nothing was counted. */
    public boolean hasServiceLevel() {
        return shape().has(ResultField.Group.SERVICE_LEVEL);
    }

    /** Whether the scenario or a period has {@code patience}, so that results have the fields on reneging. */
    public boolean hasPatience() {
        return settings.root.get("patience").isPresent()
                || settings.shifts.stream().anyMatch(shift -> shift.patience() != null);
    }

    /** Whether some arrival rates are only lower bounds, so that losses, waits and staff are too. A warning says when. */
    public boolean isLowerBound() {
        return settings.isLowerBound;
    }

    /** J. */
    public int moments() {
        return settings.moments;
    }

    /** The output times, in the order given and with any repeats. */
    public double[] times() {
        return settings.times.clone();
    }

    /** The tolerance. */
    public double tolerance() {
        return settings.tolerance;
    }

    /** Applies the moments, times and tolerance, whose limits are the solver's to check, and asks for any waits. */
    public Solver configure(Solver base) {
        try {
            Solver solver = base.withMoments(moments()).withTimes(times()).withTolerance(tolerance());
            return waitTarget().isPresent() ? solver.withWaits() : solver;
        } catch (InvalidInputException e) {
            throw explain(e);
        }
    }

    /** Solves. The solver gives the back end, the engine, the threads and any progress listener. */
    public SolvedScenario solved(Solver base) {
        return explained(() -> new SolvedScenario(this, configure(base)));
    }

    /** Solves, and returns a row for each time. */
    public ResultTable run(Solver base) {
        return solved(base).table();
    }

    /** The bare solve given what was counted, on a solver from {@link #configure}. See {@link #explained}. */
    public Solution solve(Solver configured) {
        return configured.given(queue(), observation());
    }

    /** Runs work on this scenario's queue, and adds the file and line to what the library refuses. */
    public <T> T explained(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw explain(e);
        }
    }

    /** Adds the file and line to an error raised while solving. */
    public BadInput explain(InvalidInputException e) {
        return settings.explain(e);
    }

    /** The files that were read: the scenario's, then its table's. */
    public List<Path> inputFiles() {
        return Stream.concat(
                        source.file().stream(),
                        table.flatMap(rows -> rows.source().file()).stream())
                .toList();
    }

    /** Sentences on how a table was read, and on values that go unused. */
    public List<String> notes() {
        return List.copyOf(settings.notes);
    }

    /** Reasons to doubt the scenario, known before it is solved. */
    public List<String> warnings() {
        return List.copyOf(settings.warnings);
    }

    /** Sentences on what the keys ask for, but the results cannot have. */
    public Optional<String> omission() {
        return Optional.of(String.join(" ", settings.omissions)).filter(text -> !text.isEmpty());
    }

    /** The unit of time in the singular, such as "minute". */
    public Optional<String> timeUnit() {
        return settings.unit.map(Unit::word);
    }

    /** The time of day to the second, such as "07:30", "07:30:15" or, past midnight, "00:30 +1d". */
    public Optional<String> clockTime(double t) {
        return settings.clockTime(t);
    }

    /** The scenario with its overrides applied and its periods inline, which can be read from any folder. */
    public String yaml() {
        return YamlText.of(settings, settings.shifts);
    }

    /** The counts of a scenario read for fitting, one for each period of the queue. */
    public double[] meanJoinedByPeriod() {
        return settings.shifts.stream()
                .mapToDouble(shift -> Objects.requireNonNull(shift.joined()))
                .toArray();
    }

    /** A scenario to solve, with one arrival rate for each period of the queue in place of its count. */
    public Scenario withArrivalRates(double[] rates) {
        if (rates.length != settings.shifts.size()) {
            throw new IllegalArgumentException(rates.length + " rates for " + settings.shifts.size() + " periods");
        }
        List<Shift> fitted = IntStream.range(0, rates.length)
                .mapToObj(i -> settings.shifts.get(i).fitted(rates[i]))
                .toList();
        return read(source.rewritten(YamlText.of(settings, fitted)));
    }

    /** The scenario with these staff, one number for each period of the queue, and without what was counted. */
    public Scenario withServers(int[] servers) {
        if (servers.length != queue().periodCount()) {
            throw new IllegalArgumentException(
                    servers.length + " numbers of servers for " + queue().periodCount() + " periods");
        }
        return read(source.rewritten(YamlText.staffed(settings, servers)));
    }

    ResultShape shape() {
        return ResultShape.of(
                moments(),
                key -> key.equals("patience")
                        ? hasPatience()
                        : Keys.CONDITIONS.contains(key)
                                ? !settings.isUsualDay()
                                : settings.root.get(key).isPresent());
    }
}
