package org.balkline.cli.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A table of periods. */
record DemandTable(Path file) {
    static Optional<DemandTable> read(Path scenario, Field root, Optional<DemandTable> earlier) {
        Optional<Field> periods = root.get("periods").filter(field -> !field.isList());
        if (periods.isPresent()) {
            throw periods.get().expected("a list of periods");
        }
        return Optional.empty();
    }

    Schedule schedule(Field root, Rules rules, boolean forFit) {
        return new Schedule(List.of(), null, List.of());
    }
}
