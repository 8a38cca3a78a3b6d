/**
 * The {@code report} command. Read {@code ReportCommand} first. {@code Case} is one scenario to show, {@code Findings}
 * computes it in {@code Parts} that the {@code Budget} allows, {@code Answer}, {@code Expectation} and the
 * {@code Charts} classes put it in words and figures, and {@code Page} lays them out.
 */
@NullMarked
package org.balkline.cli.report;

import org.jspecify.annotations.NullMarked;
