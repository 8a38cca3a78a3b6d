/**
 * Internal: what a scenario's keys mean. Start with {@code Settings}, which checks them against each other and builds
 * the queue. {@code YamlText} goes the other way.
 */
@NullMarked
package org.balkline.scenario.model;

import org.jspecify.annotations.NullMarked;
