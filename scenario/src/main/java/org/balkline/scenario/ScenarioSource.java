package org.balkline.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.periods.TableFinder;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.TextFile;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.balkline.scenario.yaml.MapTree;
import org.balkline.scenario.yaml.Origin;
import org.balkline.scenario.yaml.Overrides;
import org.balkline.scenario.yaml.YamlNode;
import org.balkline.scenario.yaml.YamlTree;

/**
 * A scenario as it was given, with its overrides and the tables that it may name. Its values are checked when a
 * {@link Scenario} is read from it, so it may still be incomplete. Immutable. Every fault is a {@link BadInput}.
 */
public final class ScenarioSource {
    private static final int MEGABYTES = 8;
    /** What messages call a scenario that has no file. */
    private static final String NO_FILE = "scenario";

    private static final Pattern TABLE = Pattern.compile("(?i).*\\.(csv|tsv|tab|xls[xm]?|ods)(\\.(gz|xz|bz2|zip))?");
    /** A line that starts with a key, as some line near the start of any scenario does. */
    private static final Pattern KEY = Pattern.compile("(?m)^[^\\w#]*[a-z_]+[\"']?\\s*:(\\s|$)|^\\s*\\{");

    private static final int START_BYTES = 4096;

    private final Optional<Path> file;
    /** The name of the records, if they came with no scenario. */
    private final Optional<String> log;

    private final YamlNode tree;
    private final Overrides overrides;
    private final TableFinder tables;

    private ScenarioSource(
            Optional<Path> file, Optional<String> log, YamlNode tree, Overrides overrides, TableFinder tables) {
        this.file = file;
        this.log = log;
        this.tree = tree;
        this.overrides = overrides;
        this.tables = tables;
    }

    /** A YAML or JSON file. The tables that it names are looked for beside it. */
    public static ScenarioSource of(Path file) {
        try {
            return parse(TextFile.read(file, MEGABYTES).text(), Optional.of(file))
                    .in(file.resolveSibling(""));
        } catch (BadInput e) {
            throw isNamedLikeATable(file) && Files.isRegularFile(file)
                    ? BadInput.in(
                            file,
                            "must be a scenario, but is a table; if it is a log, estimate it, and use the scenario that"
                                    + " the estimate saves")
                    : e;
        }
    }

    /** A log with no scenario: the same as one that has only this {@code history}, and minutes as its unit of time. */
    public static ScenarioSource ofLog(Path records) {
        return ofLog(Optional.of(records), String.valueOf(records.getFileName()))
                .in(records.resolveSibling(""));
    }

    /** As {@link #ofLog(Path)}, for records that {@link #withTable} will give under this name. */
    public static ScenarioSource ofLogNamed(String table) {
        return ofLog(Optional.empty(), table);
    }

    private static ScenarioSource ofLog(Optional<Path> file, String name) {
        var origin = new Origin(file.map(Path::toString).orElse(name), 0);
        YamlNode tree = MapTree.of(Map.of("time_unit", "minute", "history", name), origin);
        return new ScenarioSource(
                file, Optional.of(name), tree, Overrides.NONE, new TableFinder(Path.of(""), Map.of()));
    }

    /** A file that is a log if it is named like a table, or is neither named like a scenario nor holds keys. */
    public static ScenarioSource ofScenarioOrLog(Path file) {
        if (isNamedLikeATable(file)) {
            return ofLog(file);
        }
        try {
            return of(file);
        } catch (BadInput e) {
            if (file.toString().matches("(?is).*\\.(ya?ml|json)") || !Files.isRegularFile(file) || mayHoldKeys(file)) {
                throw e;
            }
            return ofLog(file);
        }
    }

    private static boolean isNamedLikeATable(Path file) {
        return TABLE.matcher(String.valueOf(file.getFileName())).matches();
    }

    private static boolean mayHoldKeys(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            // Without its zeros, UTF-16 shows its keys too.
            String start = new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
            return start.isBlank() || KEY.matcher(start).find();
        } catch (IOException e) {
            return true;
        }
    }

    /** YAML or JSON text. The tables that it names are looked for in the working folder. */
    public static ScenarioSource ofText(String text) {
        if (text.length() > MEGABYTES << 20) {
            throw new Origin(NO_FILE, 0).bad("is larger than the limit of " + MEGABYTES + " MB");
        }
        return parse(text, Optional.empty());
    }

    /** The keys of a scenario, whose values are numbers, text, null, and further maps, lists or arrays. */
    public static ScenarioSource ofMap(Map<String, ?> keys) {
        return of(Optional.empty(), MapTree.of(keys, new Origin(NO_FILE, 0)));
    }

    /** A copy that looks for tables in another folder. */
    public ScenarioSource in(Path folder) {
        return new ScenarioSource(file, log, tree, overrides, new TableFinder(folder, tables.inMemory()));
    }

    /**
     * A copy with a table in memory, whose name then works wherever a file's name does.
     *
     * @param rows the cells, as a CSV file would hold them; messages count the header as line 1
     */
    public ScenarioSource withTable(String name, List<String> header, Iterable<? extends List<String>> rows) {
        Map<String, TableSource> inMemory = new HashMap<>(tables.inMemory());
        inMemory.put(name, TableSource.of(name, header, rows));
        return new ScenarioSource(file, log, tree, overrides, new TableFinder(tables.folder(), inMemory));
    }

    /** A copy with values replaced. Each dotted key maps to YAML, as in {@code --set}; an empty value removes the key. */
    public ScenarioSource with(Map<String, String> written) {
        Overrides more = Overrides.parse(nameOf(file), written);
        YamlNode changed = more.applyTo(tree);
        if (log.isPresent()
                && new InputValue("", changed)
                        .get("history")
                        .filter(InputValue::isMapping)
                        .filter(keys -> keys.get("file").isEmpty())
                        .isPresent()) {
            // A whole new history still has the records that the user named.
            YamlNode name = new YamlNode.Scalar(tree.origin(), log.get());
            changed = new Overrides(Map.of("history.file", name), overrides.caller()).applyTo(changed);
        }
        return new ScenarioSource(file, log, changed, overrides.and(more), tables);
    }

    /** A copy whose messages say what to set in this caller's words. By default they speak to a Java program. */
    public ScenarioSource calledFrom(Caller caller) {
        return new ScenarioSource(file, log, tree, new Overrides(overrides.values(), caller), tables);
    }

    boolean isLogAlone() {
        return log.isPresent();
    }

    Optional<Path> file() {
        return file;
    }

    /** The top level, which has no unknown key. */
    InputValue root() {
        return new InputValue("", tree).withKeys(Keys.TOP, "horizon: 100");
    }

    Overrides overrides() {
        return overrides;
    }

    TableFinder tables() {
        return tables;
    }

    /** Other text in this one's place, with no overrides. */
    ScenarioSource rewritten(String yaml) {
        return new ScenarioSource(
                file,
                Optional.empty(),
                YamlTree.parse(yaml, line -> tree.origin()),
                new Overrides(Map.of(), overrides.caller()),
                tables);
    }

    private static ScenarioSource parse(String text, Optional<Path> file) {
        String name = nameOf(file);
        YamlNode node = YamlTree.parse(text, line -> new Origin(name, line));
        if (!(node instanceof YamlNode.Mapping mapping)) {
            throw new InputValue("", node).expected("a scenario, with lines such as horizon: 100");
        }
        // A key that is missing from the top level is missing from no line in particular.
        return of(file, new YamlNode.Mapping(new Origin(name, 0), mapping.entries()));
    }

    private static ScenarioSource of(Optional<Path> file, YamlNode tree) {
        return new ScenarioSource(file, Optional.empty(), tree, Overrides.NONE, new TableFinder(Path.of(""), Map.of()));
    }

    private static String nameOf(Optional<Path> file) {
        return file.map(Path::toString).orElse(NO_FILE);
    }
}
