/**
 * What the records of served customers show directly, with no model of demand: which records cannot be right, when the
 * site was open, who was at work, and whether there was one line.
 *
 * <p>Read {@link org.balkline.visits.Screening} first. It makes the {@link org.balkline.visits.VisitLog} that the rest
 * read.
 */
@NullMarked
package org.balkline.visits;

import org.jspecify.annotations.NullMarked;
