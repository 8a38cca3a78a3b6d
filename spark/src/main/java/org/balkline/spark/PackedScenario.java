package org.balkline.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.balkline.scenario.ScenarioSource;
import org.jspecify.annotations.Nullable;

/**
 * A scenario that can travel to an executor, with the files that it reads. There they are laid out under a folder as
 * they were under the driver's root, so that relative names still work.
 *
 * @param place the absolute path of the scenario's file or, if it is text, of the folder of its tables
 * @param text the scenario, unless it has a file; {@link #NO_SCENARIO} for records that come alone
 * @param overrides in the order in which they apply
 * @param files the content of each file, by its absolute path
 */
record PackedScenario(
        String place, @Nullable String text, List<Map<String, String>> overrides, Map<String, byte[]> files)
        implements Serializable {

    /** No text that a user gives can be this, since YAML allows no such character. */
    static final String NO_SCENARIO = "\0";

    static PackedScenario of(Path file) {
        return new PackedScenario(file.toAbsolutePath().toString(), null, List.of(), Map.of());
    }

    static PackedScenario ofText(String text) {
        return new PackedScenario(Path.of("").toAbsolutePath().toString(), text, List.of(), Map.of());
    }

    PackedScenario with(Map<String, String> more) {
        List<Map<String, String>> all = new ArrayList<>(overrides);
        all.add(Map.copyOf(more));
        return new PackedScenario(place, text, all, files);
    }

    /** The scenario as the driver sees it. */
    ScenarioSource source() {
        return sourceAt(Path.of(place));
    }

    /** A copy that holds these files of the driver's. */
    PackedScenario holding(List<Path> inputs) {
        Map<String, byte[]> contents = new HashMap<>();
        try {
            for (Path input : inputs) {
                contents.put(input.toAbsolutePath().toString(), Files.readAllBytes(input));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new PackedScenario(place, text, overrides, contents);
    }

    /** The scenario as an executor sees it, after writing its files into an empty folder. */
    ScenarioSource unpack(Path root) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.write(makeWay(root, file.getKey()), file.getValue());
        }
        return sourceAt(makeWay(root, place));
    }

    /** Creates every folder on the way, since {@code ..} leads only out of a folder that exists. */
    private static Path makeWay(Path root, String absolute) throws IOException {
        Path path = root;
        for (Path name : Path.of(absolute)) {
            Files.createDirectories(path);
            Path next = path.resolve(name).normalize();
            path = next.startsWith(root) ? next : root;
        }
        return path;
    }

    private ScenarioSource sourceAt(Path path) {
        ScenarioSource source = text == null
                ? ScenarioSource.of(path)
                : (text.equals(NO_SCENARIO) ? ScenarioSource.ofLogNamed(SiteTask.RECORDS) : ScenarioSource.ofText(text))
                        .in(path);
        for (Map<String, String> some : overrides) {
            source = source.with(some);
        }
        return source;
    }
}
