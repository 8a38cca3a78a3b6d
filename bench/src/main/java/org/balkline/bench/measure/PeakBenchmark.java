package org.balkline.bench.measure;

import org.balkline.nativekernel.NativeKernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One core doing nothing but multiply-adds in its widest registers. */
@State(Scope.Benchmark)
public class PeakBenchmark {
    private static final long ROUNDS = 1_000_000;

    @Benchmark
    public double run(WorkDone work) {
        work.multiplyAdds = ROUNDS * NativeKernel.FMAS_PER_ROUND;
        return NativeKernel.fmaPeak(ROUNDS);
    }
}
