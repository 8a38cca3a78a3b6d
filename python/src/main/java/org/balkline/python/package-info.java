/**
 * The Java half of the Python package, none of which is API. Read {@link org.balkline.python.Commands} first. Python
 * cannot see Ctrl-C while it is inside Java, so a {@link org.balkline.python.Call} works on another thread while Python
 * waits in short spells. Each crossing costs microseconds, so {@link org.balkline.python.Frames} moves tables in bulk.
 */
@NullMarked
package org.balkline.python;

import org.jspecify.annotations.NullMarked;
