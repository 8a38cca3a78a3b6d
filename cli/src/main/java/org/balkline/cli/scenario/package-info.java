/** The scenario file: YAML or JSON, its overrides, its joining formulas and its table of periods. */
@NullMarked
package org.balkline.cli.scenario;

import org.jspecify.annotations.NullMarked;
