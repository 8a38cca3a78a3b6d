package org.balkline.inference;

import java.util.List;
import java.util.stream.Stream;
import org.balkline.Engine;
import org.balkline.chain.Problem;
import org.balkline.counts.CountEngine;
import org.balkline.engine.Lanes;
import org.balkline.engine.Sweeps;
import org.balkline.engine.WindowEngine;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * What all the solves of one inference share.
 *
 * @param engine the only one that may run, or null for the cheapest
 * @param lanes like those of all the runs
 * @param tolerance the user's, which rounding must not pass
 * @param strictest no run may ask for a smaller δ
 * @param quadrature the error allowed to sums over levels of demand, on the scale max(1, value)
 */
record Setup(
        Workspace workspace,
        @Nullable Engine engine,
        Lanes lanes,
        double tolerance,
        double strictest,
        double quadrature) {
    /** For a part of the work that may lose this share, and whose sums may err this many times as much. */
    Setup forPart(double share, double looser) {
        return new Setup(workspace, engine, lanes, tolerance, share, Math.min(quadrature * looser, 0.01));
    }

    SpanInference solve(Problem problem) {
        List<WindowEngine> engines = Stream.<WindowEngine>of(new CountEngine(workspace))
                .filter(candidate -> engine == null || candidate.name() == engine)
                .toList();
        return new SpanInference(new Sweeps(problem, engines, lanes, tolerance, strictest), tolerance);
    }
}
