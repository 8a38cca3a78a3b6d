package org.balkline.bench;

import org.balkline.nativekernel.NativeKernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One core doing nothing but multiply-adds in its widest registers, counted in updates of the kernel. */
@State(Scope.Benchmark)
public class PeakBenchmark {
    private static final long ROUNDS = 1_000_000;

    @Benchmark
    public double run(Work work) {
        work.updates = ROUNDS * NativeKernel.FMAS_PER_ROUND / KernelBenchmark.FMAS_PER_UPDATE;
        return NativeKernel.fmaPeak(ROUNDS);
    }
}
