package org.balkline.optimizer;

import org.balkline.runtime.Progress;

/** A log-likelihood over the values of a {@link ParameterSpace}. */
@FunctionalInterface
public interface Objective {
    Evaluation evaluate(double[] at, Progress progress);
}
