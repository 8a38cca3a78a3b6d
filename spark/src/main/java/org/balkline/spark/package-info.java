/**
 * Batches and histories as Spark DataFrames. Start at {@link org.balkline.spark.SparkScenario}; {@link
 * org.balkline.spark.SqlFunctions} offers the same to SQL.
 *
 * <p>The driver reads the scenario to learn the result's columns, and packs its files. Each task unpacks them, turns its
 * rows into the cells that a CSV file would hold, and gives those to the code that the command uses.
 */
@NullMarked
package org.balkline.spark;

import org.jspecify.annotations.NullMarked;
