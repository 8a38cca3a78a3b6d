package org.balkline.inference;

import java.util.List;
import java.util.stream.Stream;
import org.balkline.Engine;
import org.balkline.chain.Problem;
import org.balkline.counts.CountEngine;
import org.balkline.day.DaySpan;
import org.balkline.engine.Lanes;
import org.balkline.engine.Sweeps;
import org.balkline.engine.WindowEngine;
import org.balkline.frequencies.FrequencyEngine;
import org.balkline.guide.TiltCurve;
import org.balkline.runtime.Progress;
import org.balkline.runtime.SideBySide;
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
 * @param logLeast the counts are not expected to be less likely than this
 * @param tilts shared by the levels of one span
 * @param planning follows the plan of a day that is one problem; each of many parts plans too briefly to show
 */
record Setup(
        Workspace workspace,
        @Nullable Engine engine,
        Lanes lanes,
        double tolerance,
        double strictest,
        double quadrature,
        double logLeast,
        TiltCurve tilts,
        Progress planning) {
    /** No part of a solve is made rougher than this, so that its weight stays roughly right. */
    private static final double LOOSEST = 1e-3;

    /** For a part of the work that may lose this share. */
    Setup losing(double share) {
        return new Setup(workspace, engine, lanes, tolerance, share, quadrature, logLeast, tilts, planning);
    }

    /** For problems that learn nothing from the tilts of the others, and teach them nothing. */
    Setup withOwnTilts() {
        return withTilts(new TiltCurve());
    }

    Setup withTilts(TiltCurve own) {
        return new Setup(workspace, engine, lanes, tolerance, strictest, quadrature, logLeast, own, planning);
    }

    /** Runs solves of a span at once, unless they would call the user's code. */
    <T> List<T> sideBySide(DaySpan span, int count, SideBySide.Solve<T> solve, Progress progress) {
        return SideBySide.run(workspace, span.runsUsersCode() ? 1 : workspace.threads, count, solve, progress);
    }

    /** For one of so many intervals, which may lose this share. */
    Setup forOneOf(int intervals, double share) {
        return new Setup(
                workspace,
                engine,
                lanes,
                tolerance,
                share,
                quadrature / intervals,
                logLeast,
                new TiltCurve(),
                Progress.silent());
    }

    /** For one level in a sum that may lose this share, if it weighs {@code lightness} times less than the heaviest. */
    Setup forLevel(double share, double lightness) {
        double looser = lightness / 16;
        return new Setup(
                workspace,
                engine,
                lanes,
                tolerance,
                levelShare(share, lightness),
                Math.min(quadrature * looser, LOOSEST),
                logLeast - Math.log(lightness),
                tilts,
                Progress.silent());
    }

    /** Each level then loses about as much of the whole, and a sum has the weight of about ten such at their peak. */
    static double levelShare(double share, double lightness) {
        return Math.min(share * lightness / 16, LOOSEST);
    }

    /** Runs a problem's tilt and guide, and offers it to every engine that may run. */
    SpanInference plan(Problem problem) {
        List<WindowEngine> engines = Stream.<WindowEngine>of(
                        new CountEngine(workspace), new FrequencyEngine(workspace, tolerance))
                .filter(candidate -> engine == null || candidate.name() == engine)
                .toList();
        return new SpanInference(new Sweeps(problem, engines, lanes, tolerance, strictest, tilts, planning), tolerance);
    }
}
