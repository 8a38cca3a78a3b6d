package org.balkline.inference;

import java.util.List;
import org.balkline.chain.Problem;
import org.balkline.day.DaySpan;
import org.balkline.engine.Lanes;
import org.balkline.engine.Sweeps;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.TiltCurve;
import org.balkline.runtime.Progress;
import org.balkline.runtime.SideBySide;
import org.balkline.runtime.Workspace;

/**
 * What one part of an inference is solved with.
 *
 * @param lanes like those of all the runs
 * @param tilts shared by the levels of one span
 * @param planning follows the plan of a day that is one problem; each of many parts plans too briefly to show
 */
record Setup(Engines engines, Lanes lanes, ErrorBudget budget, TiltCurve tilts, Progress planning) {
    /** The user's, which rounding must not pass. */
    double tolerance() {
        return engines.tolerance();
    }

    Workspace workspace() {
        return engines.workspace();
    }

    double strictest() {
        return budget.strictest();
    }

    double quadrature() {
        return budget.quadrature();
    }

    /** For a part of the work that may lose this share. */
    Setup losing(double share) {
        return new Setup(engines, lanes, budget.losing(share), tilts, planning);
    }

    /** For problems that learn nothing from the tilts of the others, and teach them nothing. */
    Setup withOwnTilts() {
        return withTilts(new TiltCurve());
    }

    Setup withTilts(TiltCurve own) {
        return new Setup(engines, lanes, budget, own, planning);
    }

    /** For one of so many intervals, which may lose this share. */
    Setup forOneOf(int intervals, double share) {
        return forPart(budget.dividedAmong(intervals).losing(share)).withOwnTilts();
    }

    /** For one level in a sum that may lose this share, if it weighs {@code lightness} times less than the heaviest. */
    Setup forLevel(double share, double lightness) {
        return forPart(budget.losing(share).forLevel(lightness));
    }

    private Setup forPart(ErrorBudget own) {
        return new Setup(engines, lanes, own, tilts, Progress.silent());
    }

    /** Runs solves of a span at once, unless they would call the user's code. */
    <T> List<T> sideBySide(DaySpan span, int count, SideBySide.Solve<T> solve, Progress progress) {
        return SideBySide.run(workspace(), span.runsUsersCode() ? 1 : workspace().threads, count, solve, progress);
    }

    /** Runs a problem's tilt and guide, and offers it to every engine that may run. */
    SpanInference plan(Problem problem) {
        List<WindowEngine> allowed = engines.allowed(budget.estimated());
        return new SpanInference(
                new Sweeps(problem, workspace().backend, allowed, lanes, tolerance(), strictest(), tilts, planning),
                tolerance());
    }
}
