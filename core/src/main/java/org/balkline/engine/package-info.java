/**
 * What every engine shares. An engine follows the count k as well as the rows, with one sweep backward and one forward
 * over the guide's slabs, and accounts for all that it drops.
 *
 * <p>Read {@link org.balkline.engine.WindowEngine} first. {@link org.balkline.engine.Sweeps} chooses one and divides the
 * allowance, {@link org.balkline.engine.Lanes} says what to carry, and a {@link org.balkline.engine.Law} comes back.
 */
@NullMarked
package org.balkline.engine;

import org.jspecify.annotations.NullMarked;
