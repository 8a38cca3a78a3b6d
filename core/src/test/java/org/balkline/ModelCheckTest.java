package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.balkline.InventedSites.hours;
import static org.balkline.InventedSites.hump;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.balkline.Warning.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Logs that were simulated under one model and are fitted under another. */
class ModelCheckTest {
    private static final Solver SOLVER = Solver.create();

    private static BalkingQueue shop(int servers, double... rates) {
        return hours(
                BalkingQueue.builder()
                        .service(PhaseType.exponential(3))
                        .servers(servers)
                        .joinProbability((present, staff) -> Math.max(1 - Math.max(present - staff + 1, 0) / 5.0, 0)),
                rates);
    }

    private static History log(
            BalkingQueue stated, int days, int profiles, boolean timed, IntFunction<CountedCustomers> truth) {
        History.Builder history = History.builder();
        for (int day = 0; day < days; day++) {
            CountedCustomers customers = truth.apply(day);
            history.day("day " + day, "profile " + day % profiles, 0, stated, customers.counts(Counted.SERVED));
            if (timed) {
                history.recordTimes(
                        "day " + day,
                        customers.ends.stream().mapToDouble(Double::doubleValue).toArray());
            }
        }
        return history.build();
    }

    private static List<Kind> kinds(HistoryFit fit) {
        return fit.typedWarnings().stream().map(Warning::kind).toList();
    }

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void groupsShowInTheTimes() {
        BalkingQueue shop = shop(2, hump(0.35, 6));
        History log = log(shop, 20, 1, true, day -> new CountedCustomers(shop, 0.15, 0, 2, random));
        assertThat(kinds(log.fitWithoutSensitivity(SOLVER))).containsExactly(Kind.CUSTOMERS_IN_GROUPS);
    }

    @Test
    void groupsShowInTheCountsOfQuietAndBusyHours() {
        BalkingQueue shop = shop(4, 0.08, 0.1, 0.7, 0.8, 0.1, 0.08);
        History log = log(shop, 60, 1, false, day -> new CountedCustomers(shop, 0.15, 0, 2, random));
        assertThat(kinds(log.fitWithoutSensitivity(SOLVER))).containsExactly(Kind.CUSTOMERS_IN_GROUPS);
    }

    @Test
    void holidaysAreNamed() {
        BalkingQueue shop = shop(2, hump(0.5, 6));
        BalkingQueue holiday = shop(2, hump(0.12, 6));
        HistoryFit fit = log(
                        shop, 24, 1, false, day -> new CountedCustomers(day % 10 == 3 ? holiday : shop, 0.1, 0, random))
                .fitWithoutSensitivity(SOLVER);

        assertThat(kinds(fit)).containsExactly(Kind.DAYS_OF_ANOTHER_KIND);
        assertThat(fit.typedWarnings().get(0).places().stream()
                        .map(place -> place.day().orElseThrow()))
                .containsExactlyInAnyOrder("day 3", "day 13", "day 23");
        assertThat(fit.warnings().get(0)).contains("skip_dates");
    }

    @Test
    void tooManyServersShowInTheTimes() {
        BalkingQueue truth = shop(1, hump(0.35, 9));
        History log = log(shop(3, hump(1, 9)), 40, 1, true, day -> new CountedCustomers(truth, 0.15, 0, random));
        assertThat(log.fitWithoutSensitivity(SOLVER).warnings())
                .singleElement()
                .asString()
                .contains("more evenly spaced");
    }

    @Test
    @Tag("slow")
    void tooManyServersShowInTheCounts() {
        BalkingQueue truth = shop(2, hump(0.65, 9));
        History log = log(shop(4, hump(1, 9)), 30, 1, false, day -> new CountedCustomers(truth, 0.15, 0, random));
        assertThat(log.fit(SOLVER).warnings()).singleElement().asString().contains("the true loss may be far higher");
    }

    @Test
    void tooFewServersShowInTheCounts() {
        BalkingQueue truth = shop(2, hump(0.5, 6));
        History log = log(shop(1, hump(1, 6)), 20, 1, false, day -> new CountedCustomers(truth, 0.15, 0, random));
        assertThat(log.fitWithoutSensitivity(SOLVER).warnings())
                .anyMatch(text -> text.contains("the true loss may be far lower"));
    }

    @Test
    @Tag("slow")
    void atMostOneCleanLogInTwentyHasAnyWarning() {
        int logs = Integer.getInteger("logs", 40);
        assertThat(IntStream.range(0, logs)
                        .filter(ModelCheckTest::warnsOfACleanLog)
                        .boxed())
                .hasSizeLessThanOrEqualTo(logs / 20);
    }

    private static boolean warnsOfACleanLog(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int servers = random.nextInt(1, 4);
        BalkingQueue shop = shop(servers, hump(servers * random.nextDouble(0.1, 0.3), 8));
        int days = 7 * random.nextInt(1, 7);
        double demandCv = random.nextDouble(0.3);
        double intervalCv = Math.max(random.nextDouble(-0.2, 0.3), 0);
        HistoryFit fit = log(
                        shop,
                        days,
                        days < 35 ? 1 : 7,
                        true,
                        day -> new CountedCustomers(shop, demandCv, intervalCv, random))
                .fit(SOLVER);
        return !fit.warnings().isEmpty()
                || fit.days().stream().anyMatch(day -> !day.warnings().isEmpty());
    }
}
