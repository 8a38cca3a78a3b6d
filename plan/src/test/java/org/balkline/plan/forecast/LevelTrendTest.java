package org.balkline.plan.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.balkline.plan.forecast.LevelFilter.Reading;
import org.balkline.plan.forecast.LevelTrend.Level;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelTrendTest {
    private static final LocalDate FIRST = LocalDate.of(2025, 3, 3);
    private static final int DAYS = 56;

    /** The logarithms of nine weeks of levels, with busier weekends. */
    private static double[] logLevels(double growth, double wander, double spell, double noise, Random random) {
        double[] levels = new double[DAYS + 7];
        double base = 0;
        double run = spell * random.nextGaussian();
        for (int day = 0; day < levels.length; day++) {
            base += growth / 7 + wander / Math.sqrt(7) * random.nextGaussian();
            run = 0.8 * run + 0.6 * spell * random.nextGaussian();
            levels[day] = base + run + (day % 7 >= 5 ? 0.3 : 0) + noise * random.nextGaussian();
        }
        return levels;
    }

    private static List<Reading> readings(double[] levels) {
        List<Reading> readings = new ArrayList<>();
        for (int day = 0; day < DAYS; day++) {
            readings.add(new Reading(FIRST.plusDays(day), LevelFilter.NO_EVENT, levels[day], 1e-6));
        }
        return readings;
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0, 0, 0, 0.1", "0.02, 0, 0, 0.1", "0, 0.08, 0, 0.1", "0, 0, 0.15, 0.03"})
    void nextWeekHasNoBiasAndFallsInItsRange(double growth, double wander, double spell, double noise) {
        var random = new Random(5);
        int seeds = 30;
        double held = 0;
        double bias = 0;
        for (int seed = 0; seed < seeds; seed++) {
            double[] levels = logLevels(growth, wander, spell, noise, random);
            var trend = new LevelTrend(readings(levels), 0, Optional.empty());
            for (int day = DAYS; day < levels.length; day++) {
                Level level = trend.on(FIRST.plusDays(day), LevelFilter.NO_EVENT);
                double error = Math.exp(levels[day]) / level.mean() - 1;
                held += Math.abs(error) < 1.645 * level.cv() ? 1 : 0;
                bias += error;
            }
        }

        assertThat(held / (7 * seeds)).isBetween(0.83, 0.97);
        assertThat(bias / (7 * seeds)).isCloseTo(0, within(0.035));
    }

    @Test
    void oneWildDayIsNamedAndCountsForLessThanInAMean() {
        double[] levels = logLevels(0, 0, 0, 0.05, new Random(1));
        LocalDate monday = FIRST.plusDays(DAYS);
        double before = new LevelTrend(readings(levels), 0, Optional.empty())
                .on(monday, LevelFilter.NO_EVENT)
                .mean();
        levels[DAYS - 7] -= 1;
        var trend = new LevelTrend(readings(levels), 0, Optional.empty());

        assertThat(trend.unusual()).containsExactly(monday.minusWeeks(1));
        // It would lower the mean logarithm of the eight Mondays by an eighth.
        assertThat(Math.log(trend.on(monday, LevelFilter.NO_EVENT).mean() / before))
                .isBetween(-1 / 16.0, 0.0);
    }
}
