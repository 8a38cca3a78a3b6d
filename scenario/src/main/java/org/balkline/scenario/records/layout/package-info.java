/**
 * Internal: what the first rows of a log say about the rest. Read {@code LogLayout} first, which finds where the table
 * starts and whether it has a header, and then {@code LogColumns}, which gives each column its role.
 */
@NullMarked
package org.balkline.scenario.records.layout;

import org.jspecify.annotations.NullMarked;
