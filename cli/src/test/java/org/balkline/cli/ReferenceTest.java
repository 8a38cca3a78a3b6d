package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.balkline.Backend;
import org.balkline.Engine;
import org.balkline.dense.DenseLaw;
import org.balkline.dense.DenseReference;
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

    private static final String LARGE = "large-.*|million|ordinary-.*";
    private static final String QUICK = "large-1000|large-1000-.*|large-5000-rare-high";
    /** These take the count window many minutes. Their values came from it. */
    private static final String TOO_SLOW_ON_COUNTS = "million|ordinary-.*";
    /** With no count there is nothing to transform. */
    private static final String WITHOUT_A_COUNT = "paper-unconditional|wait-.*";

    /** The saddle engine may hand the others to a window. */
    private static final String ON_THE_SADDLE =
            "million|ordinary-.*|large-(10000+|5000-rare-high|call-centre|erlang-a)";

    private static Stream<String> cases() {
        return Arrays.stream(FOLDER.toFile().list())
                .filter(name -> name.endsWith(".yaml"))
                .map(name -> name.replace(".yaml", ""))
                .sorted();
    }

    private static Stream<Arguments> onEachEngine(Stream<String> cases) {
        return cases.flatMap(name -> Arrays.stream(Engine.values())
                .filter(engine -> !name.matches(engine == Engine.COUNTS ? TOO_SLOW_ON_COUNTS : WITHOUT_A_COUNT))
                .map(engine -> Arguments.of(name, engine)));
    }

    static Stream<Arguments> small() {
        return onEachEngine(cases().filter(name -> !name.matches(LARGE)));
    }

    static Stream<Arguments> quick() {
        return onEachEngine(cases().filter(name -> name.matches(QUICK + "|edge-.*")));
    }

    static Stream<Arguments> slow() {
        return onEachEngine(cases().filter(name -> name.matches(LARGE) && !name.matches(QUICK)));
    }

    static Stream<String> days() {
        return cases().filter(name -> name.startsWith("day-"));
    }

    @ParameterizedTest
    @MethodSource("small")
    void smallCasesMatch(String name, Engine engine) throws IOException {
        assertMatches(name, solve(name, engine, "--backend=auto"));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("small")
    void smallCasesMatchOnEveryBackEnd(String name, Engine engine) throws IOException {
        for (Backend backend : Backend.values()) {
            JsonObject result = solve(name, engine, "--backend=" + backend);
            assertThat(result.get("backend").getAsString()).isEqualTo(backend.toString());
            assertMatches(name, result);
        }
    }

    @ParameterizedTest
    @MethodSource("quick")
    void largeAndUnlikelyCasesMatch(String name, Engine engine) throws IOException {
        assertMatches(name, solve(name, engine, "--backend=auto"));
        assertMatchesWith101Times(name, engine);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("slow")
    void theLargestCasesMatch(String name, Engine engine) throws IOException {
        JsonObject result = solve(name, engine, "--backend=auto");
        assertThat(result.get("backend").getAsString())
                .isEqualTo(Backend.fastest().toString());
        assertMatches(name, result);
        if (engine != Engine.COUNTS && result.getAsJsonArray("series").size() < 101) {
            assertMatchesWith101Times(name, engine);
        }
    }

    /** The random suites lean on the dense reference, so it is held to values that were computed elsewhere. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("days")
    void theDenseReferenceMatchesToo(String name) throws IOException {
        Scenario scenario = Scenario.read(FOLDER.resolve(name + ".yaml"), Map.of());
        DenseReference dense =
                DenseReference.givenWithWaits(scenario.queue(), scenario.observation(), 2, scenario.times());

        List<Map<String, Object>> series = new ArrayList<>();
        for (DenseLaw law : dense.series()) {
            Map<String, Object> values = new HashMap<>(law.values());
            values.put("t", law.time());
            values.put("balked_factorial_moments", law.balkedFactorialMoments());
            series.add(values);
        }
        Map<String, Object> result = Map.of(
                "log_probability",
                dense.logProbability(),
                "error_bound",
                0,
                "demand_level",
                Map.of("mean", dense.meanDemandLevel(), "sd", dense.sdDemandLevel()),
                "series",
                series);
        assertMatches(name, new Gson().toJsonTree(result).getAsJsonObject());
    }

    private static void assertMatchesWith101Times(String name, Engine engine) throws IOException {
        JsonObject fine = solve(name, engine, "--set=times=" + Arrays.toString(timesIncludingTheCases(name)));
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
            int nearest = (int) Math.round(100 * time / horizon);
            times[time < horizon ? Math.min(nearest, 99) : nearest] = time;
        }
        return times;
    }

    private static JsonObject solve(String name, Engine engine, String option) {
        Run run = Run.of("solve", FOLDER.resolve(name + ".yaml"), "--format=json", "--engine=" + engine, option);
        assertThat(run.status()).as(run.err()).isZero();
        JsonObject result = JsonParser.parseString(run.out()).getAsJsonObject();
        if (engine != Engine.SADDLE || name.matches(ON_THE_SADDLE)) {
            assertThat(result.get("engine").getAsString()).isEqualTo(engine.toString());
        }
        boolean estimated = result.get("engine").getAsString().equals("saddle") || result.has("demand_level");
        if (estimated || !name.startsWith("day-")) {
            assertThat(result.get("error_is").getAsString()).isEqualTo(estimated ? "estimated" : "proved");
        }
        return result;
    }

    private static void assertMatches(String name, JsonObject result) throws IOException {
        JsonObject expected = JsonParser.parseString(Files.readString(FOLDER.resolve(name + ".json")))
                .getAsJsonObject();
        assertClose(name, "log_probability", result.get("log_probability"), expected.get("log_probability"));
        assertThat(result.get("error_bound").getAsDouble()).isBetween(0.0, 1e-10);
        if (expected.get("demand_level") instanceof JsonObject level) {
            JsonObject found = result.getAsJsonObject("demand_level");
            level.asMap().forEach((field, value) -> assertClose(name, "level " + field, found.get(field), value));
        }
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
        assertThat(actual).as(field).isNotNull();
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
