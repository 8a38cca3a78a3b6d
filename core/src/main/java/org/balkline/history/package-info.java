/**
 * The fit of demand to the counts of many days, by maximum likelihood, and the customers lost under it.
 * docs/estimate-method.md gives the reasons for each step.
 *
 * <p>Read {@link org.balkline.history.HistoryFitter} first. A {@link org.balkline.history.RoughFit} finds the blocks of
 * {@link org.balkline.history.DemandSpace} with approximate transfer matrices, and learns which days cannot happen and
 * which rates have no bound. Exact matrices then finish the fit, as far as they are affordable, and
 * {@link org.balkline.history.Conclusions} reads off the results. {@link org.balkline.history.ModelCheck} tests the model
 * against the records, and {@link org.balkline.history.Uncertainty} adds what the user knows beyond them.
 */
@NullMarked
package org.balkline.history;

import org.jspecify.annotations.NullMarked;
