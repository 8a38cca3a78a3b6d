package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.balkline.oracle.RefusalTest.assertRefused;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A model that is too large is refused before any work, and one that is only large shows progress from the start. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkLimitsTest {
    private static final double[] DEMAND = {0.1, 0.16, 0.21, 0.22, 0.18, 0.17, 0.2, 0.19, 0.14, 0.1};

    private final List<Double> fractions = new ArrayList<>();

    private static BalkingQueue callCentre(int agents, double cv) {
        BalkingQueue.Builder day = BalkingQueue.builder()
                .servers(agents)
                .service(PhaseType.ofMeanAndCv(5, cv))
                .joinProbability((n, servers) -> Math.exp(-Math.max(n - servers, 0) / (double) servers));
        for (int hour = 0; hour < DEMAND.length; hour++) {
            day.period(Period.until(60 * (hour + 1)).arrivalRate(agents * DEMAND[hour]));
        }
        return day.build();
    }

    /** Ends the solve once it has reported this much. */
    private Solver stoppingAt(double last) {
        return Solver.create().withProgress(fraction -> {
            fractions.add(fraction);
            if (fraction > last) {
                throw new CancellationException();
            }
        });
    }

    @Test
    void theLimitThatNoHeapLiftsComesFirst() {
        assertRefused(
                () -> stoppingAt(0).givenJoined(callCentre(1000, 0.7), 96_192), "servers", "phases", "cv nearer 1");
    }

    @Test
    void tooMuchWorkIsRefusedBeforeTheGuideStarts() {
        assertRefused(() -> stoppingAt(0).givenJoined(callCentre(1000, 1.3), 96_192), "joined", "limit", "a cv of 1");
    }

    @Test
    void theTiltReportsItsProgress() {
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> stoppingAt(0.001).givenJoined(callCentre(100, 1.3), 9619));

        assertThat(fractions).hasSizeGreaterThan(10).allMatch(fraction -> fraction < 0.002);
    }

    @Test
    void tenMillionCustomersGetAsFarAsTheSweeps() {
        Solver solver = stoppingAt(0.16).withTolerance(1e-8).withTimes();

        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> solver.givenJoined(Queues.paper(1e7, 1.5), 10_000_000));
    }
}
