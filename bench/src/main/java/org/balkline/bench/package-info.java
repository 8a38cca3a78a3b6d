/** JMH benchmarks, and the program that runs them and sets their ratios beside the targets. */
@NullMarked
package org.balkline.bench;

import org.jspecify.annotations.NullMarked;
