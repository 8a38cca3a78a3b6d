package org.balkline.inference;

import java.util.ArrayList;
import java.util.List;
import org.balkline.Engine;
import org.balkline.counts.CountEngine;
import org.balkline.engine.WindowEngine;
import org.balkline.frequencies.FrequencyEngine;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The engines that a solve may use, and what they run on.
 *
 * @param wanted the one that the user asked for, or null for the cheapest
 * @param tolerance the user's, which rounding must not pass
 */
public record Engines(Workspace workspace, @Nullable Engine wanted, double tolerance) {

    List<WindowEngine> allowed() {
        List<WindowEngine> engines = new ArrayList<>();
        if (wanted != Engine.FREQUENCIES) {
            engines.add(new CountEngine(workspace));
        }
        if (wanted != Engine.COUNTS) {
            engines.add(new FrequencyEngine(workspace, tolerance));
        }
        return engines;
    }
}
