/**
 * The {@code report} command. {@code Case} is one scenario to show, {@code Findings} computes it, {@code Answer} and
 * {@code Charts} put it in words and figures, and {@code Page} writes them. The scripts beside these classes only draw.
 */
@NullMarked
package org.balkline.cli.report;

import org.jspecify.annotations.NullMarked;
