package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models that strain a small heap. */
@Timeout(300)
class LargeModelTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0.7, a cv nearer 1", "1.3, a cv of 1"})
    void aModelThatNoHeapCouldSolveIsRefusedWithWhatToChange(double cv, String advice)
            throws IOException, InterruptedException {
        Path scenario = Files.writeString(folder.resolve("centre.yaml"), """
                horizon: 900
                arrival_rate: 210
                joined: 170000
                servers: 1000
                service: {mean: 5, cv: 1}
                join_probability: exp(-waiting/servers)
                """);

        Run run = Run.inHeapOf("256m", "solve", scenario, "--set=service.cv=" + cv);

        assertThat(run.failure(2)).contains("limit", advice).doesNotContain("-Xmx");
    }

    @Test
    @Tag("slow")
    void manyThreadsSucceedInAHeapWhereTwoDo() throws IOException, InterruptedException {
        Path scenario = Files.writeString(folder.resolve("phases.yaml"), """
                horizon: 6
                arrival_rate: 12
                joined: 60
                servers: 8
                service: {mean: 1, cv: 0.45}
                join_probability: max(1 - n/80, 0)
                times: [6]
                """);

        Run crowded = Run.inHeapOf("400m", "solve", scenario, "--format=csv", "--engine=counts", "--threads=8");
        Run roomy = Run.of("solve", scenario, "--format=csv", "--engine=counts", "--threads=2");

        assertThat(crowded.result()).isEqualTo(roomy.result());
    }
}
