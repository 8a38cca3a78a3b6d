package org.balkline.plan;

import org.balkline.Solver;

/** A stage of some longer work. */
final class Stage {
    private Stage() {}

    /** A solver whose progress, from 0 to 1, is that of the whole work from one fraction to another. */
    static Solver of(Solver whole, double from, double to) {
        return whole.withProgress(done -> whole.progress().accept(done == 1 ? to : from + done * (to - from)));
    }
}
