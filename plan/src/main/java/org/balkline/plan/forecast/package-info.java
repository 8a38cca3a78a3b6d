/**
 * The demand on a day to come: everyone who will arrive, whether they stay or not.
 *
 * <p>Read {@link org.balkline.plan.forecast.Forecast} first. From a history, it multiplies a weekday's
 * {@link org.balkline.plan.forecast.DayShape} by the level that {@link org.balkline.plan.forecast.LevelTrend} expects.
 * The result is a {@link org.balkline.plan.forecast.DayDemand}, whose two cv's hold both the variation of demand and
 * the doubt in the forecast.
 */
@NullMarked
package org.balkline.plan.forecast;

import org.jspecify.annotations.NullMarked;
