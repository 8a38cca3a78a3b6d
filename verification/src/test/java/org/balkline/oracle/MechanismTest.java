package org.balkline.oracle;

import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.ServiceMechanism;
import org.balkline.Solution;
import org.balkline.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several servers, and mechanisms that users write. */
class MechanismTest {
    private static BalkingQueue.Builder day(double horizon, int full) {
        return BalkingQueue.builder()
                .joinProbability(Queues.linear(full))
                .period(Period.until(horizon / 2).arrivalRate(3))
                .period(Period.until(horizon).arrivalRate(1));
    }

    private static void assertSolved(ServiceMechanism mechanism) {
        Values.assertEqualsDense(day(6, 5).mechanism(mechanism).build(), 7, 2, 0, 1.5, 3, 4.5, 6);
        ErrorBoundTest.assertBounded(day(50, 12).mechanism(mechanism).build(), 70, 2, 0, 20, 50);
    }

    @Test
    void aServerThatBreaksDownAndIsRepaired() {
        assertSolved(new BreakdownServer(2, 0.2, 0.5));
    }

    @Tag("slow")
    @Test
    void serviceInBatches() {
        assertSolved(new BatchServer(3, 0.7));
    }

    /** One server with one phase, of which a test spoils one number. */
    private record Faulty(double start, int departures, int nextPhase, double rate, double joinShare)
            implements ServiceMechanism {
        @Override
        public int phases(int inSystem) {
            return 1;
        }

        @Override
        public double[] initial() {
            return new double[] {start};
        }

        @Override
        public void transitions(int inSystem, int phase, Transitions out) {
            if (inSystem > 0) {
                out.add(departures, nextPhase, rate);
            }
        }

        @Override
        public void join(int inSystem, int phase, Outcomes out) {
            out.add(0, joinShare);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 1, 0, 1, 1",
        "NaN, 1, 0, 1, 1",
        "1, 2, 0, 1, 1",
        "1, -1, 0, 1, 1",
        "1, 1, 1, 1, 1",
        "1, 1, -1, 1, 1",
        "1, 1, 0, -1, 1",
        "1, 1, 0, NaN, 1",
        "1, 1, 0, Infinity, 1",
        "1, 1, 0, 1, 0.9",
        "1, 1, 0, 1, NaN"
    })
    void aMechanismThatBreaksItsContractIsRefused(double start, int departures, int phase, double rate, double share) {
        BalkingQueue queue = day(6, 5)
                .mechanism(new Faulty(start, departures, phase, rate, share))
                .build();

        RefusalTest.assertRefused(() -> Solver.create().givenJoined(queue, 7), "mechanism", " ");
    }

    @ParameterizedTest
    @CsvSource({"2, CYCLIC", "3, CYCLIC", "4, HYPEREXPONENTIAL", "3, ERLANG_MIXTURE"})
    void countingServersByStageEqualsTrackingEachOne(int servers, Model.Service service) {
        PhaseType time = service.time;
        BalkingQueue counted = day(12, 7).servers(servers).service(time).build();
        BalkingQueue tracked =
                day(12, 7).mechanism(new TrackedServers(time, servers)).build();
        AllStates exact = AllStates.givenJoined(tracked, 16, 2, 4, 12);

        for (Backend backend : Backends.all()) {
            Solution solution = Backends.solver(backend)
                    .withTimes(4, 12)
                    .withTolerance(1e-12)
                    .givenJoined(counted, 16);
            Values.assertClose(solution, exact, 1e-11);
        }
    }
}
