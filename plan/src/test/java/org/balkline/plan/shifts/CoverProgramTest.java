package org.balkline.plan.shifts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.balkline.PhaseType;
import org.balkline.plan.forecast.DayDemand;
import org.balkline.plan.forecast.Spell;
import org.balkline.plan.shifts.CoverProgram.Cover;
import org.balkline.scenario.PlanSettings.Shifts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CoverProgramTest {
    private static final int HOUR = 3600;

    @Test
    void randomNeedsAreCoveredNearTheBound() {
        IntStream.range(9, 18).forEach(CoverProgramTest::check);
    }

    @Test
    @Tag("slow")
    void soAreManyMore() {
        IntStream.range(20, 50).forEach(CoverProgramTest::check);
    }

    static void check(int seed) {
        var random = new Random(seed * 7919L);
        int hours = 8 + random.nextInt(17);
        int every = HOUR / (1 << random.nextInt(3));
        List<Integer> lengths = List.of(List.of(3, 4, 6, 8), List.of(4, 8), List.of(8), List.of(4, 5, 6, 7, 8))
                .get(random.nextInt(4))
                .stream()
                .map(length -> length * HOUR)
                .toList();
        var open = new Spell(0, hours * HOUR, 0, 1, 1, 1, 1, (present, servers) -> 1);
        var menu = new ShiftMenu(
                new DayDemand(List.of(open), PhaseType.exponential(1), 0, 60, 0, 0),
                new Shifts(lengths, Optional.of(every), 5 * HOUR, HOUR / 2));
        double peak = Math.pow(300, random.nextDouble());
        int[] needs = IntStream.range(0, menu.periods())
                .map(period -> 1
                        + (int) (peak
                                * Math.sin(Math.PI * period / menu.periods())
                                * (0.8 + 0.2 * random.nextDouble())))
                .toArray();
        var promise = new Promise(1, 0, 0, 1, 1, Integer.MAX_VALUE, random.nextBoolean() ? 0 : 0.3);
        Cover cover = new CoverProgram(menu, promise, needs).solve().orElseThrow();

        int[] onDuty = new int[needs.length];
        double paid = 0;
        for (int shift = 0; shift < menu.shifts.size(); shift++) {
            assertThat(cover.people()[shift]).isNotNegative();
            paid += (double) cover.people()[shift] * menu.shifts.get(shift).seconds();
            for (int period : menu.periodsOf(shift)) {
                onDuty[period] += cover.people()[shift];
            }
        }
        assertThat(IntStream.range(0, needs.length))
                .allMatch(period -> promise.servers(onDuty[period]) >= needs[period]);
        assertThat(cover.value()).isEqualTo(paid);
        assertThat(paid).as("seed %d", seed).isBetween(cover.bound(), 1.01 * cover.bound() + 8 * HOUR);
    }
}
