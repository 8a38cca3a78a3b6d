package org.balkline.cli.option;

import java.util.Locale;
import java.util.Optional;
import org.balkline.Backend;
import org.balkline.Engine;
import org.balkline.Solver;
import org.balkline.scenario.input.BadInput;
import picocli.CommandLine.Option;

/** {@code --backend}, {@code --engine} and {@code --threads}. */
public final class SolverOptions {
    private static final int MOST_THREADS = 1024;
    private static final String AUTO_ENGINE = "auto";

    enum Wanted {
        AUTO,
        SCALAR,
        SIMD,
        NATIVE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            converter = Choices.class,
            description = "auto (the default: the fastest that works), scalar, simd or native.")
    private Wanted backend = Wanted.AUTO;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            converter = Engines.class,
            description = "auto (the default: the cheapest for the case), counts, frequencies or saddle.")
    private String engine = AUTO_ENGINE;

    @Option(names = "--proved", description = "Use only the engines whose error bound is proved, and not estimated.")
    private boolean proved;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use; one per core by default.")
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);

    /** The number of threads to use. */
    public int threads() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInput("--threads: must be from 1 to " + MOST_THREADS + ", but is " + threads);
        }
        return threads;
    }

    /** Whether a back end was asked for by name. */
    public boolean isNamed() {
        return backend != Wanted.AUTO;
    }

    /** The back end asked for, or else the fastest that works. */
    public Backend backend() {
        if (backend == Wanted.SIMD || (backend == Wanted.AUTO && !Backend.NATIVE.isAvailable())) {
            VectorModule.load();
        }
        return isNamed() ? Backend.valueOf(backend.name()) : Backend.fastest();
    }

    /** The engine, if one was asked for by name. */
    public Optional<Engine> engine() {
        return engine.equals(AUTO_ENGINE)
                ? Optional.empty()
                : Optional.of(Engine.valueOf(engine.toUpperCase(Locale.ROOT)));
    }

    /** A solver with that back end, engine and threads. It fails if a back end asked for by name does not work. */
    public Solver solver() {
        int count = threads();
        Backend chosen = backend();
        Solver solver = Solver.create().withThreads(count).withBackend(chosen);
        if (proved && engine().equals(Optional.of(Engine.SADDLE))) {
            throw new BadInput(
                    "--proved: the saddle engine only estimates its error; leave out one of the two options");
        }
        solver = proved ? solver.withProvedBound() : solver;
        return engine().isPresent() ? solver.withEngine(engine().get()) : solver;
    }

    /** The back end and whatever limits the choice of engine, which together fix every digit of a result. */
    public String fingerprint() {
        return backend() + engine().map(named -> " " + named).orElse("") + (proved ? " proved" : "");
    }

    static final class Choices extends Choice<Wanted> {
        Choices() {
            super(Wanted.values());
        }
    }

    static final class Engines extends Choice<String> {
        Engines() {
            super(new String[] {
                AUTO_ENGINE, Engine.COUNTS.toString(), Engine.FREQUENCIES.toString(), Engine.SADDLE.toString()
            });
        }
    }
}
