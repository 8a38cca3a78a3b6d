package org.balkline.bench.measure;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Carries the work of one operation out of the forked JVM. An update is one double of one state in one step. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class WorkDone {
    public long updates;
    public long multiplyAdds;
}
