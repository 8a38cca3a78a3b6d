package org.balkline.inference;

import java.util.ArrayList;
import java.util.List;
import org.balkline.Engine;
import org.balkline.counts.CountEngine;
import org.balkline.engine.WindowEngine;
import org.balkline.frequencies.FrequencyEngine;
import org.balkline.runtime.Workspace;
import org.balkline.saddle.SaddleEngine;
import org.jspecify.annotations.Nullable;

/**
 * The engines that a solve may use, and what they run on.
 *
 * @param wanted the one that the user asked for, or null for the cheapest
 * @param provedOnly whether an engine that only estimates its error is left out
 * @param tolerance the user's, which rounding must not pass
 */
public record Engines(Workspace workspace, @Nullable Engine wanted, boolean provedOnly, double tolerance) {
    /** The saddle engine may hand any problem over, so the windows always come with it. */
    List<WindowEngine> allowed(double estimated) {
        List<WindowEngine> engines = new ArrayList<>();
        if (wanted == Engine.SADDLE || (wanted == null && !provedOnly)) {
            engines.add(new SaddleEngine(workspace, estimated, wanted != null));
        }
        if (wanted != Engine.FREQUENCIES) {
            engines.add(new CountEngine(workspace));
        }
        if (wanted != Engine.COUNTS) {
            engines.add(new FrequencyEngine(workspace, tolerance));
        }
        return engines;
    }
}
