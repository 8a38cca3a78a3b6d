/**
 * Internal: a scenario as a tree of text in which each value remembers where it was written, so that an error can
 * point there. Start with {@code InputValue}, which reads a value as the type that its key calls for. {@code Keys}
 * lists the keys.
 */
@NullMarked
package org.balkline.scenario.yaml;

import org.jspecify.annotations.NullMarked;
