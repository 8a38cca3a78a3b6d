package org.balkline.counts;

import org.jspecify.annotations.Nullable;

/** Prepares a sweep's next slab while other threads cross the current one. The two take turns with two tables. */
final class Lookahead {
    interface Preparer {
        /** The job for a slab, whose table may go in {@code spare}. */
        SlabCrossing.Job prepare(int slab, double[] spare);
    }

    private final double[][] tables = {{}, {}};
    private final Preparer preparer;
    private SlabCrossing.@Nullable Job ready;

    Lookahead(Preparer preparer) {
        this.preparer = preparer;
    }

    /** Does nothing for a negative slab. */
    void prepare(int slab) {
        ready = slab < 0 ? null : make(slab);
    }

    /** The job for the slab last prepared, or for this one if there is none. */
    SlabCrossing.Job take(int slab) {
        SlabCrossing.Job job = ready != null ? ready : make(slab);
        ready = null;
        return job;
    }

    private SlabCrossing.Job make(int slab) {
        SlabCrossing.Job job = preparer.prepare(slab, tables[slab % 2]);
        tables[slab % 2] = job.worth();
        return job;
    }
}
