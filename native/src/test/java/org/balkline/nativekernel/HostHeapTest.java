package org.balkline.nativekernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Kernels;
import org.balkline.kernel.Stencil;
import org.junit.jupiter.api.Test;

/** A program that embeds the C kernel must be able to collect its garbage while the kernel runs. */
class HostHeapTest {
    static final class Host {
        static volatile byte[] garbage;

        public static void main(String[] args) throws InterruptedException {
            Stencil stencil = new Stencil.Builder(200, 3, 21, 0).build();
            Kernel kernel = Kernels.of("native").open();
            kernel.begin(stencil, new double[500], 0, 500);
            Thread solving = new Thread(() -> {
                for (int call = 0; call < 300; call++) {
                    kernel.advance(new double[200 * Stencil.LANES], null);
                }
            });
            solving.start();
            while (solving.isAlive()) {
                garbage = new byte[50_000];
            }
        }
    }

    @Test
    void theKernelNeverHoldsUpACollection() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx16m",
                        "-XX:+UseG1GC",
                        "-Xlog:gc",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Host.class.getName())
                .redirectErrorStream(true)
                .start();
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        assertThat(log).contains("Pause Young").doesNotContain("GCLocker", "Exception");
    }
}
