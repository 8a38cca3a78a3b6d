package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.balkline.Backend;
import org.balkline.Solver;
import org.balkline.dense.DenseReference;
import org.balkline.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
    private Path file;

    @BeforeEach
    void writeASmallCase(@TempDir Path folder) throws IOException {
        file = Files.writeString(folder.resolve("small.yaml"), """
                horizon: 4
                joined: 6
                arrival_rate: 1.5
                service: {mean: 1}
                join_probability: [1, 0.5, 0.25, 0]
                times: {step: 1}
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"joined=6", "joined=", "joined=0", "arrival_rate=1e-6", "tolerance=1e-4", "service.cv=2"})
    void everyBackEndAgreesAlsoOnAnUnlikelyCount(String setting) {
        List<JsonElement> lines = JsonParser.parseString(Run.of("verify", file, "--format=json", "--set", setting)
                        .resultOfAnyCount())
                .getAsJsonArray()
                .asList();
        assertThat(lines)
                .allMatch(line -> line.getAsJsonObject().get("agrees").getAsBoolean())
                .map(line -> line.getAsJsonObject().get("backend").getAsString())
                .isEqualTo(Arrays.stream(Backend.values())
                        .filter(Backend::isAvailable)
                        .map(Backend::toString)
                        .toList());
    }

    @Test
    void aNamedBackEndRunsAlone() {
        assertThat(Run.of("verify", file, "--backend=scalar").result())
                .containsPattern("scalar .* yes")
                .doesNotContain("simd", "native");
    }

    @Test
    void aLargeOrImpossibleCaseIsRefused() {
        assertThat(Run.of("verify", file, "--set", "joined=5000").failure(2))
                .contains("small.yaml", "joined", "5000 is too large for the dense reference");
        assertThat(Run.of("verify", file, "--set", "arrival_rate=0").failure(2)).contains("small.yaml", "joined");
    }

    @Test
    void aSlightlyWrongSolutionIsCaught() throws IOException {
        Scenario right = Scenario.read(file, Map.of());
        Scenario wrong = right.with(Map.of("arrival_rate", "1.5000001"));
        Comparison comparison = new Comparison(DenseReference.givenJoined(right.queue(), 6, 2, right.times()));
        comparison.add(Backend.SCALAR, right.solve(right.configure(Solver.create())));
        comparison.add(Backend.SIMD, wrong.solve(wrong.configure(Solver.create())));
        assertThat(comparison.disagreeing()).containsExactly(Backend.SIMD);
        StringWriter table = new StringWriter();
        comparison.writeTable(table);
        assertThat(table.toString()).containsPattern("simd .* NO");
    }
}
