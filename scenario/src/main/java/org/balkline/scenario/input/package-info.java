/**
 * What callers share with every reader. Start with {@link org.balkline.scenario.input.BadInput}, the one error that
 * readers raise.
 */
@NullMarked
package org.balkline.scenario.input;

import org.jspecify.annotations.NullMarked;
