package org.balkline.cli.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.balkline.cli.option.ShellCaller;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.yaml.Keys;

/** One scenario of a report, under the name and the colour that it has in every figure. */
record Case(String label, String color, Path file, Map<String, String> overrides, Scenario scenario) {
    /** Okabe and Ito's colours for colour-blind readers, with grey for their yellow, which fades on white. */
    static final List<String> COLORS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999");

    /** Reads every file at every value of the variation. */
    static List<Case> read(List<Path> files, Map<String, String> set, Optional<Variation> variation) {
        int count =
                files.size() * variation.map(varied -> varied.values().size()).orElse(1);
        if (count > COLORS.size()) {
            throw new BadInput("a report overlays at most " + COLORS.size()
                    + " scenarios, so that their colours can be told apart, but this one has " + count);
        }
        List<Case> cases = new ArrayList<>();
        for (Path file : files) {
            String name = name(file, files);
            if (variation.isEmpty()) {
                add(cases, name, file, set);
                continue;
            }
            String key = variation.get().key();
            for (String value : variation.get().values()) {
                Map<String, String> overrides = new LinkedHashMap<>(set);
                overrides.put(key, value);
                String setting = value.equals("null") ? key + " not set" : key + " = " + value;
                add(cases, files.size() == 1 ? setting : name + ", " + setting, file, overrides);
            }
        }
        return cases;
    }

    /** A file's name without its extension. */
    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*(\\.(gz|xz))?$", "");
    }

    /** A command such as "export balked" on this case, as a Unix shell takes it. */
    String command(String name) {
        List<String> words = new ArrayList<>(List.of(name.split(" ", -1)));
        words.add(file.toString());
        return new ShellCaller(words).again(overrides);
    }

    /** The option that takes this case's counts away. */
    String withoutCounts() {
        String key = scenario.yaml()
                .lines()
                .map(line -> line.split(":", 2)[0])
                .filter(Keys.CONDITIONS::contains)
                .findFirst()
                .orElseThrow();
        return "--set " + key + "=null";
    }

    private static void add(List<Case> cases, String label, Path file, Map<String, String> overrides) {
        ScenarioSource source = ScenarioSource.of(file).calledFrom(new ShellCaller(List.of("report", file.toString())));
        cases.add(new Case(label, COLORS.get(cases.size()), file, overrides, Scenario.read(source.with(overrides))));
    }

    private static String name(Path file, List<Path> files) {
        long namesakes =
                files.stream().filter(other -> stem(other).equals(stem(file))).count();
        return namesakes == 1 ? stem(file) : file.toString();
    }
}
