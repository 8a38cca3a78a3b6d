/**
 * Scenarios: a queue, what was counted and what to compute, as users write them in YAML or JSON. Start with
 * {@link org.balkline.scenario.Scenario}. With {@link org.balkline.scenario.input}, this is the public part of the
 * module; its other packages are internal.
 */
@NullMarked
package org.balkline.scenario;

import org.jspecify.annotations.NullMarked;
