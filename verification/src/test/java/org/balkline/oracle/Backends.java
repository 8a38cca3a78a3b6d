package org.balkline.oracle;

import java.util.List;
import org.balkline.Backend;
import org.balkline.Solver;

/** The back ends under test. One that does not work here fails its tests. */
final class Backends {
    private Backends() {}

    static List<Backend> all() {
        return List.of(Backend.values());
    }

    static Solver solver(Backend backend) {
        return Solver.create().withBackend(backend);
    }
}
