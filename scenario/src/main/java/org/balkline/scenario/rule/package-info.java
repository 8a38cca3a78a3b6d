/**
 * Internal: joining rules, written as a number, a list or a formula. Start with {@code JoinRules}.
 */
@NullMarked
package org.balkline.scenario.rule;

import org.jspecify.annotations.NullMarked;
