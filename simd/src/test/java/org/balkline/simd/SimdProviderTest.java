package org.balkline.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.Solver;
import org.balkline.kernel.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimdProviderTest {
    private static final String MODULE = "--add-modules=jdk.incubator.vector ";

    /** Solves in a JVM of its own, and says on what. */
    static final class Probe {
        public static void main(String[] args) {
            System.out.println("ran " + solve() + "; " + Backend.SIMD.status());
        }

        static Backend solve() {
            var queue = BalkingQueue.builder()
                    .horizon(2)
                    .arrivalRate(1)
                    .service(PhaseType.exponential(1))
                    .build();
            return Solver.create().withTimes().givenJoined(queue, 3).backend();
        }
    }

    @Test
    void theSimdKernelIsTheOneThatRuns() {
        assertThat(Probe.solve()).isEqualTo(Backend.SIMD);
        assertThat(Kernels.of("simd").open()).isInstanceOf(SimdKernel.class);
    }

    @ParameterizedTest
    @CsvSource({
        "-Xshare:auto, ran scalar; start Java with --add-modules jdk.incubator.vector",
        MODULE + "-XX:TieredStopAtLevel=1, ran scalar; the C2 compiler is off",
        MODULE + "-Xint, ran scalar; the C2 compiler is off",
        MODULE + "-XX:-UseFMA, ran scalar; this JVM has no hardware fused multiply-add",
        MODULE + "-XX:MaxVectorSize=16, 'ran simd; Vector API, 128-bit vectors'"
    })
    void itStepsAsideWithAReasonWhereItWouldBeSlow(String flags, String expected)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(expected);
        assertThat(process.waitFor()).isZero();
    }
}
