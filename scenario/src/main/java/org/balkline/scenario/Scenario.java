package org.balkline.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.periods.DemandTable;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.text.TextFile;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.balkline.scenario.yaml.Origin;
import org.balkline.scenario.yaml.Overrides;
import org.balkline.scenario.yaml.YamlNode;
import org.balkline.scenario.yaml.YamlTree;

/** A scenario file, read and checked. Immutable and safe to share. Every fault is a {@link BadInput}. */
public final class Scenario {
    private static final int MEGABYTES = 8;

    private final Path file;
    private final Optional<DemandTable> table;
    private final Settings settings;

    private Scenario(Path file, Optional<DemandTable> table, Settings settings) {
        this.file = file;
        this.table = table;
        this.settings = settings;
    }

    /** Reads a file. Overrides map a dotted key to YAML, as in {@code --set}; an empty value removes the key. */
    public static Scenario read(Path file, Map<String, String> overrides) {
        return of(file, parse(file), overrides, Optional.empty(), false);
    }

    /** Reads a file whose periods each have {@code joined}, and need no arrival rate. */
    public static Scenario readForFit(Path file, Map<String, String> overrides) {
        return of(file, parse(file), overrides, Optional.empty(), true);
    }

    /** Whether an override can have this name. Letter case and the marks between words do not matter. */
    public static boolean isKey(String dottedName) {
        return Keys.dotted(dottedName).isPresent();
    }

    /** The key that a name stands for: {@code service.mean} for "Service Mean". */
    public static Optional<String> keyOf(String name) {
        return Keys.dotted(name);
    }

    /** The key that a name is at most one slip of the hand away from: {@code servers} for "sevrers". */
    public static Optional<String> similarKey(String name) {
        return Names.nearest(name, Keys.DOTTED, 1);
    }

    /** A copy with more overrides. It reads no file, unless they name another table or other columns. */
    public Scenario with(Map<String, String> overrides) {
        return of(file, settings.root.node(), overrides, table, settings.forFit);
    }

    /** The model. */
    public BalkingQueue queue() {
        return settings.queue;
    }

    /** K, or nothing for the law without the condition. */
    public OptionalInt joined() {
        return settings.joined.map(OptionalInt::of).orElseGet(OptionalInt::empty);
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

    /** Applies the moments, times and tolerance, whose limits are the solver's to check. */
    public Solver configure(Solver base) {
        try {
            return base.withMoments(moments()).withTimes(times()).withTolerance(tolerance());
        } catch (InvalidInputException e) {
            throw explain(e);
        }
    }

    /** Solves given K, or without the condition if there is no {@code joined}. See {@link #configure}. */
    public Solution solve(Solver configured) {
        return joined().isPresent()
                ? configured.givenJoined(queue(), joined().getAsInt())
                : configured.unconditioned(queue());
    }

    /** Adds the file and line to an error raised while solving. */
    public BadInput explain(InvalidInputException e) {
        return settings.explain(e);
    }

    /** The scenario file, then its table if it has one. */
    public List<Path> inputFiles() {
        return Stream.concat(Stream.of(file), table.map(DemandTable::file).stream())
                .toList();
    }

    /** Sentences on how a table was read, and on values that go unused. */
    public List<String> notes() {
        return List.copyOf(settings.notes);
    }

    /** The unit of time in the singular, such as "minute". */
    public Optional<String> timeUnit() {
        return settings.unit.map(Unit::word);
    }

    /** The time of day to the second, such as "07:30", "07:30:15" or, past midnight, "00:30 +1d". */
    public Optional<String> clockTime(double t) {
        return settings.clockStart.flatMap(
                start -> settings.unit.map(unit -> Stamp.clock(start + Math.round(t * unit.seconds))));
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
        var root = new InputValue("", YamlTree.parse(YamlText.of(settings, fitted), line -> settings.root.origin()));
        return new Scenario(file, table, new Settings(root, Optional.empty(), new Overrides(Map.of()), false));
    }

    private static YamlNode parse(Path file) {
        String name = file.toString();
        YamlNode node = YamlTree.parse(TextFile.read(file, MEGABYTES).text(), line -> new Origin(name, line));
        if (!(node instanceof YamlNode.Mapping mapping)) {
            throw new InputValue("", node).expected("a scenario, with lines such as horizon: 100");
        }
        // A key that is missing from the top level is missing from no line in particular.
        return new YamlNode.Mapping(new Origin(name, 0), mapping.entries());
    }

    private static Scenario of(
            Path file, YamlNode node, Map<String, String> written, Optional<DemandTable> earlier, boolean forFit) {
        Overrides overrides = Overrides.parse(file, written);
        InputValue root = new InputValue("", overrides.applyTo(node)).withKeys(Keys.TOP, "horizon: 100");
        Optional<DemandTable> table = DemandTable.read(file, root, earlier);
        return new Scenario(file, table, new Settings(root, table, overrides, forFit));
    }
}
