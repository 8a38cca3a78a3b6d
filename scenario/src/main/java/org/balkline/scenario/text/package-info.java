/**
 * Internal: plain text in and out. Start with {@code TextFile}, which decodes a file whatever its encoding.
 * {@code Names} forgives slips in typed names, and {@code Numbers} writes numbers the same way in every locale.
 */
@NullMarked
package org.balkline.scenario.text;

import org.jspecify.annotations.NullMarked;
