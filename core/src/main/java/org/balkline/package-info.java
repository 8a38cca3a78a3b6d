/**
 * Balkline's API. Describe a day with {@link org.balkline.BalkingQueue} and solve it with {@link org.balkline.Solver}.
 *
 * <p>Symbols such as A(T) and β refer to Hayashi, Inoue and Takine, "Computing transient probabilities in Markovian
 * queues with balking conditional on a fixed number of joined customers". No argument or result is ever null. Other
 * packages are internal and can change in any release.
 */
@NullMarked
package org.balkline;

import org.jspecify.annotations.NullMarked;
