/** {@code balkline plan}: the command, its text for a terminal, and its page. Read {@code PlanCommand} first. */
@NullMarked
package org.balkline.cli.plan;

import org.jspecify.annotations.NullMarked;
