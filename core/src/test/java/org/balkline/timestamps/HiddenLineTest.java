package org.balkline.timestamps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.balkline.timestamps.IdleServers.Choice;
import org.junit.jupiter.api.Test;

class HiddenLineTest {
    private static final double[] RATES = {0.5, 1, 2};
    private static final Choice ONLY_SERVER = new Choice(1, 1);

    /**
     * While the only server is away, the line is an M/M/∞ queue. Those who stay and those who renege are then independent
     * Poisson numbers, and a start shows only that the first is not 0.
     */
    @Test
    void aLongServiceFollowsTheLawOfTheInfiniteServerQueue() {
        double renegeRate = 0.25;
        double time = 6;
        HiddenLine line = new HiddenLine(true, renegeRate);
        line.enter(RATES, new double[] {0, 1, 0});
        line.start(0, 1, ONLY_SERVER, ONLY_SERVER);
        line.cross(2, time - 2, 1, 1, waiting -> 1);
        line.nobodyJoins(time, 1, time - 2, 1);

        assertThat(line.start(3, 1, ONLY_SERVER, ONLY_SERVER).waited()).isCloseTo(1, within(1e-12));
        for (int node = 0; node < RATES.length; node++) {
            double staying = RATES[node] * -Math.expm1(-renegeRate * time) / renegeRate;
            double reneged = RATES[node] * time - staying;
            assertThat(line.logChance[node]).isCloseTo(Math.log(RATES[node] * 3 * -Math.expm1(-staying)), within(1e-4));
            assertThat(line.lost(node)).isCloseTo(reneged, within(2e-3 * reneged));
            assertThat(line.lostVariance(node)).isCloseTo(reneged, within(1e-2 * reneged));
        }
    }

    @Test
    void thoseWhoBalkAtAReadyServerAreAPoissonNumber() {
        HiddenLine line = new HiddenLine(true, 0);
        line.enter(RATES, new double[] {0, 1, 0});
        line.nobodyJoins(4, 0.75, 0, 1);
        line.pause();

        assertThat(line.logChance[1]).isCloseTo(-3, within(1e-12));
        assertThat(line.lost(1)).isCloseTo(1, within(1e-12));
        assertThat(line.lostVariance(1)).isCloseTo(1, within(1e-12));
    }
}
