package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.JointLaw;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.dense.DenseReference;

/** Compares all that a solve reports, on the scale max(1, |value|). */
final class Values {
    /** What rounding, which no error bound covers, may add. */
    static final double ROUNDING = 1e-11;

    private Values() {}

    static Map<String, Double> of(Snapshot snapshot) {
        double[] balked = snapshot.balkedFactorialMoments();
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("mean in system", snapshot.inSystem().mean());
        values.put("variance in system", snapshot.inSystem().variance());
        values.put("busy", snapshot.busyProbability());
        values.put("joined", snapshot.meanJoined());
        values.put("departed", snapshot.meanDeparted());
        for (int i = 1; i <= balked.length; i++) {
            values.put("balked moment " + i, balked[i - 1]);
        }
        if (balked.length > 0) {
            values.put("arrived", snapshot.meanArrived());
        }
        if (balked.length > 1) {
            values.put("variance balked", snapshot.balked().variance());
        }
        return values;
    }

    /** Those values, and the ones that reneging and waits add. */
    static Map<String, Double> all(Snapshot snapshot) {
        int moments = snapshot.balkedFactorialMoments().length;
        Map<String, Double> values = of(snapshot);
        values.put("waiting", snapshot.meanWaiting());
        values.put("in service", snapshot.meanInService());
        if (moments > 0) {
            values.put("served", snapshot.meanServed());
            values.put("reneged", snapshot.reneged().mean());
            values.put("lost", snapshot.lost().mean());
        }
        if (moments > 1) {
            values.put("variance reneged", snapshot.reneged().variance());
            values.put("variance lost", snapshot.lost().variance());
        }
        try {
            values.put("time waited", snapshot.meanTimeWaited());
            values.put("time in service", snapshot.meanTimeInService());
        } catch (IllegalStateException e) {
            assertThat(e).hasMessageContaining("withWaits");
        }
        return values;
    }

    /** Two of these lists are equal only if every number has the same bits. */
    static List<Object> bits(Solution solution) {
        List<Object> all = new ArrayList<>(List.of(solution.logProbability(), solution.errorBound()));
        solution.series().forEach(snapshot -> all.add(all(snapshot)));
        return all;
    }

    static void assertClose(String what, double actual, double expected, double tolerance) {
        assertThat(actual).as(what).isCloseTo(expected, within(tolerance * Math.max(1, Math.abs(expected))));
    }

    static void assertClose(Snapshot actual, Map<String, Double> expected, double tolerance) {
        Map<String, Double> values = all(actual);
        assertThat(expected.keySet()).containsAll(of(actual).keySet());
        expected.forEach(
                (name, value) -> assertClose(name + " at " + actual.time(), values.get(name), value, tolerance));
    }

    static void assertClose(Solution actual, AllStates expected, double tolerance) {
        assertClose("log probability", actual.logProbability(), expected.logProbability(), tolerance);
        for (Snapshot snapshot : actual.series()) {
            assertClose(snapshot, expected.values(snapshot.time()), tolerance);
        }
    }

    static void assertClose(Solution actual, Solution expected, double tolerance) {
        assertClose("log probability", actual.logProbability(), expected.logProbability(), tolerance);
        assertThat(actual.series()).hasSameSizeAs(expected.series());
        for (int i = 0; i < actual.series().size(); i++) {
            assertClose(actual.series().get(i), all(expected.series().get(i)), tolerance);
        }
    }

    /** Solves on every back end, and holds each value and each π⁽ⁱ⁾ to 1e-11 of dense jblas. */
    static void assertEqualsDense(BalkingQueue queue, int joined, int moments, double... times) {
        DenseReference dense = DenseReference.givenJoined(queue, joined, moments, times);
        for (Backend backend : Backends.all()) {
            List<JointLaw> laws = new ArrayList<>();
            Solution solution = Backends.solver(backend)
                    .withMoments(moments)
                    .withTimes(times)
                    .withTolerance(1e-12)
                    .givenJoined(queue, joined, laws::add);
            assertThat(solution.backend()).isEqualTo(backend);
            assertEqualsDense(solution, laws, dense);
        }
    }

    static void assertEqualsDense(Solution solution, List<JointLaw> laws, DenseReference dense) {
        assertClose("log probability", solution.logProbability(), dense.logProbability(), 1e-11);
        assertThat(laws.stream().map(JointLaw::time))
                .containsExactlyElementsOf(solution.series().stream()
                        .map(Snapshot::time)
                        .sorted()
                        .distinct()
                        .toList());
        for (Snapshot snapshot : solution.series()) {
            assertThat(dense.at(snapshot.time()).difference(snapshot))
                    .as("values at %s on %s", snapshot.time(), solution.backend())
                    .isLessThan(1e-11);
        }
        for (JointLaw law : laws) {
            assertThat(dense.at(law.time()).difference(law))
                    .as("joint law at %s on %s", law.time(), solution.backend())
                    .isLessThan(1e-11);
        }
    }
}
