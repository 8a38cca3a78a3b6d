package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.balkline.Backend;
import org.balkline.scenario.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reference case, through the real command. The README in their folder says where the values come from. */
class ReferenceTest {
    private static final Path FOLDER = Path.of("src/test/resources/reference");
    /** The cases whose values are good enough to hold the solver to its own tolerance. */
    private static final String FROM_80_BITS = "(paper|periods|servers|edge)-.*|large-[0-9].*";

    private static Stream<String> cases() {
        return Arrays.stream(FOLDER.toFile().list())
                .filter(name -> name.endsWith(".yaml"))
                .map(name -> name.replace(".yaml", ""))
                .sorted();
    }

    private static boolean takesSeconds(String name) {
        return name.matches("large-1000|large-1000-.*|large-5000-rare-high");
    }

    static Stream<Arguments> small() {
        return cases().filter(name -> !name.startsWith("large-"))
                .flatMap(name -> Arrays.stream(Backend.values()).map(backend -> Arguments.of(name, backend)));
    }

    static Stream<String> quick() {
        return cases().filter(name -> takesSeconds(name) || name.startsWith("edge-"));
    }

    static Stream<String> slow() {
        return cases().filter(name -> name.startsWith("large-") && !takesSeconds(name));
    }

    @ParameterizedTest
    @MethodSource("small")
    void smallCasesMatchOnEveryBackEnd(String name, Backend backend) throws IOException {
        JsonObject result = solve(name, "--backend=" + backend);
        assertThat(result.get("backend").getAsString()).isEqualTo(backend.toString());
        assertMatches(name, result);
    }

    @ParameterizedTest
    @MethodSource("quick")
    void largeAndUnlikelyCasesMatch(String name) throws IOException {
        assertMatchesAlsoWith101Times(name);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("slow")
    void theLargestCasesMatch(String name) throws IOException {
        assertMatchesAlsoWith101Times(name);
    }

    private static void assertMatchesAlsoWith101Times(String name) throws IOException {
        JsonObject result = solve(name, "--backend=auto");
        assertThat(result.get("backend").getAsString())
                .isEqualTo(Backend.fastest().toString());
        assertMatches(name, result);

        JsonObject fine = solve(name, "--set=times=" + Arrays.toString(timesIncludingTheCases(name)));
        assertThat(fine.getAsJsonArray("series")).hasSize(101);
        assertMatches(name, fine);
    }

    /** An even grid, with its nearest points moved onto the times that have reference values. */
    private static double[] timesIncludingTheCases(String name) {
        Scenario scenario = Scenario.read(FOLDER.resolve(name + ".yaml"), Map.of());
        double horizon = scenario.queue().horizon();
        double[] times = new double[101];
        Arrays.setAll(times, i -> horizon * (i / 100.0));
        for (double time : scenario.times()) {
            times[(int) Math.round(100 * time / horizon)] = time;
        }
        return times;
    }

    private static JsonObject solve(String name, String option) {
        return Run.of("solve", FOLDER.resolve(name + ".yaml"), "--format=json", option)
                .json()
                .getAsJsonObject();
    }

    private static void assertMatches(String name, JsonObject result) throws IOException {
        JsonObject expected = JsonParser.parseString(Files.readString(FOLDER.resolve(name + ".json")))
                .getAsJsonObject();
        assertClose(name, "log_probability", result.get("log_probability"), expected.get("log_probability"));
        assertThat(result.get("error_bound").getAsDouble()).isBetween(0.0, 1e-10);
        assertThat(expected.getAsJsonArray("series")).isNotEmpty();
        for (JsonElement wanted : expected.getAsJsonArray("series")) {
            double time = wanted.getAsJsonObject().get("t").getAsDouble();
            JsonObject found = result.getAsJsonArray("series").asList().stream()
                    .map(JsonElement::getAsJsonObject)
                    .filter(at -> at.get("t").getAsDouble() == time)
                    .findFirst()
                    .orElseThrow();
            wanted.getAsJsonObject()
                    .asMap()
                    .forEach((field, value) -> assertClose(name, field + " at " + time, found.get(field), value));
        }
    }

    private static void assertClose(String name, String field, JsonElement actual, JsonElement expected) {
        if (expected instanceof JsonArray values) {
            assertThat(actual.getAsJsonArray()).as(field).hasSameSizeAs(values);
            for (int i = 0; i < values.size(); i++) {
                assertClose(name, field, actual.getAsJsonArray().get(i), values.get(i));
            }
            return;
        }
        double tolerance = name.matches(FROM_80_BITS) ? 1e-10 : field.startsWith("var_") ? 1e-7 : 1e-9;
        double allowed = tolerance * Math.max(1, Math.abs(expected.getAsDouble()));
        assertThat(actual.getAsDouble()).as(field).isCloseTo(expected.getAsDouble(), within(allowed));
    }
}
