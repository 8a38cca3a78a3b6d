package org.balkline.bench;

import java.util.function.Function;
import org.balkline.Backend;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.measure.CountKernelBenchmark.Load;
import org.balkline.bench.measure.FrequencyKernelBenchmark.TileShape;
import org.balkline.bench.measure.Timing;

/** Both windows' kernels on each back end, on one thread. */
final class KernelPart {
    /** Billions of updates a second, or NaN for a back end that does not work here. */
    private record Speeds(double scalar, double simd, double inC, double percentOfPeak) {}

    private KernelPart() {}

    static FigureTable compare(BenchRun run) {
        FigureTable table = run.table("Kernel and tile", "scalar", "simd", "native", "native, % of the peak");
        for (TileShape shape : TileShape.values()) {
            String label = "frequencies: " + shape.label;
            Speeds speeds = row(run, table, label, backend -> run.measure.kernel(backend, shape));
            if (shape != TileShape.ALL_PHASES) {
                hold(run, label, speeds, shape == TileShape.BIRTH_DEATH ? 60 : 35);
            }
        }
        for (Load load : Load.values()) {
            String label = "counts: " + load.label;
            Speeds speeds = row(run, table, label, backend -> run.measure.kernel(backend, load));
            if (load == Load.IN_CACHE) {
                hold(run, label, speeds, 45);
            }
        }
        return table;
    }

    private static Speeds row(BenchRun run, FigureTable table, String label, Function<Backend, Timing> measure) {
        Function<Backend, Timing> timing =
                backend -> backend.isAvailable() ? measure.apply(backend) : new Timing(Double.NaN, 0, 0);
        Timing inC = timing.apply(Backend.NATIVE);
        Speeds speeds = new Speeds(
                billions(timing.apply(Backend.SCALAR)),
                billions(timing.apply(Backend.SIMD)),
                billions(inC),
                100 * inC.multiplyAdds() / inC.seconds() / run.measure.peak());
        table.row(label, speeds.scalar, speeds.simd, speeds.inC, speeds.percentOfPeak);
        return speeds;
    }

    private static double billions(Timing timing) {
        return timing.updates() / timing.seconds() / 1e9;
    }

    private static void hold(BenchRun run, String label, Speeds speeds, double percent) {
        run.targets.atLeast(label + ": C, % of the peak", speeds.percentOfPeak, percent);
        run.targets.atLeast(label + ": SIMD over scalar", speeds.simd / speeds.scalar, 3.5);
    }
}
