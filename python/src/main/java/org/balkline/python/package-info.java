/**
 * The Java half of the Python package. Python cannot see Ctrl-C while it is inside Java, and each crossing between the
 * two costs microseconds. So {@link org.balkline.python.Call}, which is the class to read first, works on another
 * thread while Python waits in short spells, and {@link org.balkline.python.Frames} moves tables in bulk. Neither is API.
 */
@NullMarked
package org.balkline.python;

import org.jspecify.annotations.NullMarked;
