package org.balkline.timestamps;

import static org.assertj.core.api.Assertions.assertThat;

import org.balkline.timestamps.SiteStudy.Case;
import org.balkline.timestamps.SiteStudy.Score;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quicker rows of the study. The largest sites get fewer seeds here, and all ten from its main method. */
@Tag("slow")
class SiteStudyTest {
    @ParameterizedTest
    @CsvSource({"1-renege, 10", "1-balk, 10", "3-renege, 10", "10-balk, 10", "8-breaks, 5", "50-renege, 2"})
    void withArrivalsAndNothingStated(String name, int seeds) {
        assertHolds(SiteStudy.score(SiteStudy.cases().get(name).site(), seeds, 40, visit -> visit, log -> {}), seeds);
    }

    @ParameterizedTest
    @CsvSource({"1-renege, 10", "3-balk, 4"})
    void withStartsAndEndsAlone(String name, int seeds) {
        Case own = SiteStudy.cases().get(name);

        assertHolds(
                SiteStudy.score(
                        own.site(),
                        seeds,
                        40,
                        visit -> InventedSite.withoutServer(InventedSite.withoutArrival(visit)),
                        own.behaviour()),
                seeds);
    }

    /** The share of days in range is held to 5 points over ten seeds, and to as many standard errors over fewer. */
    private static void assertHolds(Score score, int seeds) {
        double slack = 0.05 * Math.sqrt(10.0 / seeds);

        assertThat(score.medianError()).isLessThan(0.1);
        assertThat(score.daysInRange()).isBetween(0.9 - slack, 0.9 + slack);
    }
}
