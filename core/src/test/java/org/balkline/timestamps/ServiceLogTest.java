package org.balkline.timestamps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
import org.balkline.InvalidInputException;
import org.balkline.Learnt;
import org.balkline.Learnt.Contradiction;
import org.balkline.Learnt.Deterrent;
import org.balkline.Learnt.Fault;
import org.balkline.Learnt.Value;
import org.balkline.PhaseType;
import org.balkline.ServiceLog;
import org.balkline.ServiceLog.Visit;
import org.balkline.Solver;
import org.balkline.Warning;
import org.balkline.Warning.Kind;
import org.balkline.timestamps.InventedSite.Day;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Single fits of invented sites. {@link SiteStudyTest} scores the losses over many seeds. */
class ServiceLogTest {
    private static final UnaryOperator<Visit> WHOLE = UnaryOperator.identity();
    private static final InventedSite SITE = new InventedSite(3).reneging(5);
    private static final List<Day> DAYS = SITE.days(10, 1);
    private static final HistoryFit FIT = fit(InventedSite.log(DAYS, WHOLE));

    private static HistoryFit fit(ServiceLog.Builder log) {
        return log.build().fit(Solver.create());
    }

    private static Loss total(HistoryFit fit) {
        return fit.total().orElseThrow();
    }

    private static List<Kind> kinds(HistoryFit fit) {
        return fit.typedWarnings().stream().map(Warning::kind).toList();
    }

    /** Within twice the reach of its 90% range, which a right estimate misses once in a thousand times. */
    private static void assertNear(Value value, double truth) {
        assertThat(truth).isBetween(2 * value.low() - value.estimate(), 2 * value.high() - value.estimate());
    }

    private static void assertNear(HistoryFit fit, List<Day> truth) {
        assertThat((double) truth.stream().mapToInt(Day::lost).sum())
                .isCloseTo(total(fit).mean(), within(3.3 * total(fit).standardDeviation()));
    }

    private static List<Day> without(List<Day> days, int number, Predicate<Visit> gone) {
        List<Day> changed = new ArrayList<>(days);
        Day day = days.get(number);
        changed.set(
                number,
                new Day(
                        day.label(),
                        day.profile(),
                        day.visits().stream().filter(gone.negate()).toList(),
                        0));
        return changed;
    }

    @Test
    void learnsServicePatienceAndDemandWithNothingStated() {
        Learnt learnt = FIT.learnt().orElseThrow();

        assertThat(FIT.warnings()).isEmpty();
        assertNear(FIT, DAYS);
        assertThat(total(FIT).standardDeviation()).isLessThan(0.15 * total(FIT).mean());
        assertThat(learnt.deterrent()).isEqualTo(Deterrent.WAIT);
        assertNear(learnt.patience().orElseThrow(), 5);
        assertNear(learnt.serviceMean(), SITE.serviceMean);
        assertNear(learnt.serviceCv(), SITE.serviceCv);
        assertNear(FIT.demandCvRange().orElseThrow(), SITE.dayCv);
        assertThat(learnt.wrapUp().estimate()).isZero();
        assertThat(learnt.waits().modelled().get(0))
                .isCloseTo(learnt.waits().recorded().get(0), within(0.06));
        assertThat(FIT.rates())
                .hasSize(10)
                .allSatisfy(rate -> assertNear(
                        new Value(rate.arrivalRate().orElseThrow(), rate.lowest(), rate.highest(), false),
                        SITE.rate(rate.from() + 30)));
        assertThat(FIT.influences()).singleElement().satisfies(influence -> {
            assertThat(influence.input()).isEqualTo("patience");
            assertThat(total(FIT).mean())
                    .isStrictlyBetween(
                            influence.lostAtHigh().orElseThrow(),
                            influence.lostAtLow().orElseThrow());
        });
    }

    @Test
    void intervalsAddUpToDaysAndDaysToTheTotal() {
        for (HistoryFit.Day day : FIT.days()) {
            assertThat(day.intervals().stream()
                            .mapToDouble(own -> own.lost().orElseThrow().mean())
                            .sum())
                    .isCloseTo(day.lost().orElseThrow().mean(), within(1e-9));
            assertThat(day.intervals().stream()
                            .mapToLong(own -> own.count().orElseThrow())
                            .sum())
                    .isEqualTo(day.count());
        }
        assertThat(FIT.days().stream()
                        .mapToDouble(day -> day.lost().orElseThrow().mean())
                        .sum())
                .isCloseTo(total(FIT).mean(), within(1e-9));
    }

    @Test
    void findsStaffWrapUpAndBreaks() {
        InventedSite site = new InventedSite(5).reneging(5).with(own -> {
            own.wrapUp = 0.5;
            own.breakChance = 0.02;
        });
        HistoryFit fit = fit(InventedSite.log(site.days(8, 1), WHOLE));
        Learnt learnt = fit.learnt().orElseThrow();

        assertThat(learnt.wrapUp().estimate()).isCloseTo(0.5, withinPercentage(10));
        // A break of 10 minutes follows one service in 50, and so takes a twenty-fifth of the time.
        for (int hour : new int[] {1, 5}) {
            assertThat(learnt.duty().stream()
                            .mapToDouble(day -> day.servers().get(hour).estimate())
                            .average()
                            .orElseThrow())
                    .isCloseTo(0.96 * site.servers.applyAsInt(InventedSite.OPENS + 60 * hour), within(0.25));
        }
        assertThat(learnt.duty().get(0).stints().stream()
                        .filter(stint -> stint.server().equals("S4")))
                .isNotEmpty()
                .allSatisfy(stint -> assertThat(stint.from()).isBetween(595.0, 960.0));
        assertThat(learnt.duty().get(0).stints().size()).isGreaterThan(5);
        assertThat(fit.days().get(0).queue().service(0).orElseThrow().mean()).isCloseTo(4.5, withinPercentage(5));
    }

    @Test
    @Tag("slow")
    void learnsAJoiningRuleThatDetersEvenWithAServerFree() {
        List<Day> days =
                new InventedSite(2).balking((n, c) -> Math.max(1 - n / 6.0, 0)).days(40, 1);
        HistoryFit fit = fit(InventedSite.log(days, InventedSite::withoutServer));
        BalkingQueue queue = fit.days().get(0).queue();

        assertNear(fit, days);
        assertThat(fit.learnt().orElseThrow().deterrent()).isEqualTo(Deterrent.NUMBER_PRESENT);
        assertThat(fit.learnt().orElseThrow().joinFormula().orElseThrow())
                .startsWith("max(1 - ")
                .contains("n/");
        assertThat(queue.joinRule(0).probability(3, 2)).isCloseTo(0.5, within(0.05));
        assertThat(queue.patience(0)).isInfinite();
    }

    @Test
    void theUnitOfTimeAndTheOrderOfRecordsDoNotMatter() {
        ServiceLog.Builder seconds = ServiceLog.builder();
        for (Day day : DAYS) {
            List<Visit> visits = new ArrayList<>();
            day.visits()
                    .forEach(own -> visits.add(
                            0, new Visit(60 * own.arrived(), 60 * own.start(), 60 * own.end(), own.server(), 0)));
            seconds.day(
                    day.label(),
                    day.profile(),
                    Arrays.stream(InventedSite.hours()).map(edge -> 60 * edge).toArray(),
                    visits);
        }

        assertThat(total(fit(seconds)).mean()).isCloseTo(total(FIT).mean(), withinPercentage(1));
    }

    @Test
    @Tag("slow")
    void aWalkToTheCounterIsNoWait() {
        List<Day> days =
                new InventedSite(3).reneging(5).with(site -> site.walk = 0.2).days(10, 1);
        HistoryFit fit = fit(InventedSite.log(days, WHOLE));

        assertNear(fit, days);
        assertThat(fit.learnt().orElseThrow().waits().recorded().get(0)).isGreaterThan(0.4);
    }

    @Test
    void keepsWhatIsStatedAndSaysWhereTheRecordsContradictIt() {
        HistoryFit right = fit(InventedSite.log(DAYS, WHOLE).patience(5).servers(time -> 3));
        HistoryFit wrong = fit(InventedSite.log(DAYS, WHOLE)
                .patience(50)
                .servers(time -> time < 510 ? 7 : 6)
                .service(PhaseType.exponential(2))
                .demandCv(0.3));
        BalkingQueue queue = wrong.days().get(0).queue();

        assertThat(right.warnings()).isEmpty();
        assertNear(right, DAYS);
        assertThat(total(right).standardDeviation()).isLessThan(total(FIT).standardDeviation());
        assertThat(List.of(
                        queue.periodEnd(0),
                        queue.patience(0),
                        queue.service(0).orElseThrow().mean()))
                .containsExactly(30.0, 50.0, 2.0);
        assertThat(List.of(queue.servers(0), queue.servers(1))).containsExactly(7, 6);
        assertThat(wrong.demandCv()).isCloseTo(0.3, within(1e-12));
        assertThat(wrong.warnings())
                .anyMatch(text -> text.startsWith("the stated `patience` loses"))
                .anyMatch(text -> text.startsWith("service is stated to take 2"))
                .anyMatch(text -> text.startsWith("the stated staff average 6"));
    }

    @Test
    void countsAndNamesContradictions() {
        List<Visit> visits = new ArrayList<>(DAYS.get(0).visits());
        Visit usual = visits.get(50);
        visits.add(new Visit(600, 601, 599, "X", 1001));
        visits.add(new Visit(700, 699, 702, "X", 1002));
        visits.add(new Visit(Double.NaN, 710, 712, "X", 1003));
        visits.add(new Visit(usual.arrived(), usual.start(), usual.end(), usual.server(), 1004));
        visits.add(new Visit(800, 800, 900, "X", 1005));
        visits.add(new Visit(803, 803, 805, "X", 1006));
        List<Day> days = new ArrayList<>(DAYS);
        days.set(0, new Day("day 0", DAYS.get(0).profile(), visits, 0));
        HistoryFit fit = fit(InventedSite.log(days, WHOLE));

        assertThat(fit.learnt().orElseThrow().contradictions())
                .containsExactlyInAnyOrder(
                        new Contradiction("day 0", 1001, Fault.ENDS_BEFORE_START),
                        new Contradiction("day 0", 1002, Fault.STARTS_BEFORE_ARRIVAL),
                        new Contradiction("day 0", 1003, Fault.NO_ARRIVAL),
                        new Contradiction("day 0", 1004, Fault.REPEATED),
                        new Contradiction("day 0", 1005, Fault.SERVER_ON_TWO));
        assertThat(fit.warnings()).hasSize(5).contains("1 record with an end before the start is left out (row 1001)");
        assertThat(fit.days().get(0).count()).isEqualTo(FIT.days().get(0).count() + 4);
    }

    @Test
    void leavesOutAnOutageAndAHalfDay() {
        List<Day> days = without(
                without(DAYS, 2, visit -> visit.arrived() > 700 && visit.arrived() < 820),
                5,
                visit -> visit.arrived() > 780);
        for (HistoryFit fit : List.of(
                fit(InventedSite.log(days, WHOLE)),
                fit(InventedSite.log(days, InventedSite::withoutArrival).patience(5)))) {
            assertThat(kinds(fit)).containsExactly(Kind.OUTAGE, Kind.EARLY_CLOSING);
            assertThat(fit.typedWarnings().get(0).places()).singleElement().satisfies(place -> {
                assertThat(place.day()).contains("day 2");
                assertThat(place.from()).isCloseTo(700, within(10.0));
                assertThat(place.until()).isCloseTo(820, within(10.0));
            });
            HistoryFit.Day half = fit.days().get(5);
            assertThat(half.warnings()).singleElement().asString().startsWith("closed from");
            assertThat(half.intervals().get(8).lost().orElseThrow().mean()).isZero();
            assertThat(half.queue().arrivalRate(half.queue().periodCount() - 1)).isZero();
            assertThat(half.demandLevel().orElseThrow()).isCloseTo(1, within(0.25));
            assertThat(fit.rates().get(8).days()).isEqualTo(9);
        }
    }

    @Test
    @Tag("slow")
    void warnsOfSeparateLinesButNotOfPriorities() {
        List<Day> apart =
                new InventedSite(2).reneging(5).with(site -> site.lines = 2).days(15, 1);
        List<Day> ranked =
                new InventedSite(3).reneging(5).with(site -> site.priority = 2).days(10, 1);

        assertThat(kinds(fit(InventedSite.log(apart, WHOLE)))).contains(Kind.SEPARATE_LINES);
        assertThat(kinds(fit(
                        InventedSite.log(apart, InventedSite::withoutArrival).patience(5))))
                .contains(Kind.SEPARATE_LINES);
        assertThat(kinds(fit(InventedSite.log(ranked, WHOLE)))).isEmpty();
    }

    @Test
    void startsAndEndsSufficeGivenAPatience() {
        ServiceLog log =
                InventedSite.log(DAYS, InventedSite::withoutArrival).patience(5).build();
        HistoryFit fit = log.fit(Solver.create().withThreads(2));

        assertThat(fit.warnings()).isEmpty();
        assertNear(fit, DAYS);
        assertThat(fit.learnt().orElseThrow().waits().recorded()).isEmpty();
        assertThat(total(log.fit(Solver.create().withThreads(1)))).isEqualTo(total(fit));
    }

    @Test
    @Tag("slow")
    void arrivalsThatCopyTheStartsAreNotUsedAndPatienceIsThenOnlyGuessed() {
        HistoryFit fit = fit(InventedSite.log(
                DAYS.subList(0, 4), own -> new Visit(own.start(), own.start(), own.end(), own.server(), own.row())));

        assertThat(kinds(fit)).containsExactly(Kind.CONTRADICTORY_RECORDS, Kind.UNIDENTIFIED);
        assertThat(fit.learnt().orElseThrow().arrivalsRecorded()).isFalse();
        assertThat(total(fit).q95()).isGreaterThan(4 * total(fit).q05());
        assertNear(fit, DAYS.subList(0, 4));
    }

    @Test
    @Tag("slow")
    void aSiteWithNoRoomToWaitStillLosesCustomers() {
        List<Day> days = new InventedSite(3).balking((n, c) -> n < c ? 1 : 0).days(10, 1);
        HistoryFit fit = fit(InventedSite.log(days, WHOLE));

        assertThat(fit.learnt().orElseThrow().arrivalsRecorded()).isTrue();
        assertNear(fit, days);
        assertThat(fit.days().get(0).queue().joinRule(0).probability(3, 3)).isLessThan(0.05);
    }

    @Test
    @Tag("slow")
    void serversWhoAreNeverIdleGiveOnlyALowerBound() {
        List<Day> days =
                new InventedSite(2).reneging(5).with(site -> site.load = 5).days(4, 1);
        HistoryFit fit =
                fit(InventedSite.log(days, InventedSite::withoutArrival).patience(5));

        assertThat(kinds(fit)).contains(Kind.UNBOUNDED_DEMAND);
        assertThat(total(fit).lowerBound()).isTrue();
        assertThat(total(fit).mean())
                .isLessThan(days.stream().mapToInt(Day::lost).sum());
        assertThat(fit.rates().get(5).arrivalRate()).isEmpty();
    }

    @Test
    void saysThatPatienceIsAGuessWhereNobodyWaits() {
        HistoryFit fit = fit(InventedSite.log(
                new InventedSite(10).reneging(5).with(site -> site.load = 0.15).days(5, 1), WHOLE));

        assertThat(kinds(fit)).containsExactly(Kind.UNIDENTIFIED);
        assertThat(total(fit).q05()).isZero();
    }

    @Test
    @Tag("slow")
    void anUncertainPatienceWidensTheRangeAndKnownLossesCorrectIt() {
        Loss wide = total(fit(InventedSite.log(DAYS, WHOLE).patience(5).uncertain("patience", 2, 12)));
        ServiceLog.Builder counted = InventedSite.log(DAYS, WHOLE).patience(20);
        DAYS.subList(0, 3).forEach(day -> counted.knownLost(day.label(), day.lost()));
        HistoryFit calibrated = fit(counted);

        assertThat(wide.q95()).isGreaterThan(3 * wide.q05());
        assertThat(kinds(calibrated)).contains(Kind.CALIBRATED);
        assertNear(calibrated, DAYS);
    }

    @Test
    void refusesWhatItCannotUse() {
        List<Visit> few = DAYS.get(0).visits().subList(0, 10);
        double[] hours = InventedSite.hours();

        assertThatThrownBy(() -> ServiceLog.builder().build()).hasMessage("history: has no days");
        assertThatThrownBy(() -> fit(ServiceLog.builder().day("a", "all", hours, few)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("has 10 usable services");
        assertThatThrownBy(() -> ServiceLog.builder().day("a", "all", new double[] {2, 1}, few))
                .hasMessageContaining("edges");
        assertThatThrownBy(
                        () -> ServiceLog.builder().day("a", "all", hours, few).day("a", "all", hours, few))
                .hasMessageContaining("two days");
        assertThatThrownBy(() -> new Visit(0, Double.NaN, 1, null, 7)).hasMessageContaining("row 7");
        assertThatThrownBy(() ->
                        InventedSite.log(DAYS, WHOLE).knownLost("never", 1).build())
                .hasMessageContaining("never");
        assertThatThrownBy(() -> fit(InventedSite.log(DAYS, WHOLE).joinProbability((n, c) -> 2)))
                .hasMessageStartingWith("join_probability");
        assertThatThrownBy(() -> fit(ServiceLog.builder()
                        .day("a", "all", new double[] {0, 60}, DAYS.get(0).visits())))
                .hasMessageContaining("outside");
    }

    @Test
    void aRecordThatWasLeftOpenDoesNotHideAnOutage() {
        List<Day> days = without(DAYS, 2, visit -> visit.arrived() > 700 && visit.arrived() < 900);
        List<Visit> visits = new ArrayList<>(days.get(2).visits());
        visits.add(new Visit(699, 699, 900, "X", 0));
        days.set(2, new Day("day 2", days.get(2).profile(), visits, 0));

        assertThat(kinds(fit(InventedSite.log(days, WHOLE)))).contains(Kind.OUTAGE);
    }

    @Test
    void aDayWithNoRecordsIsClosed() {
        HistoryFit fit = fit(InventedSite.log(without(DAYS, 3, visit -> true), WHOLE));

        assertThat(kinds(fit)).containsExactly(Kind.EARLY_CLOSING);
        assertThat(fit.days().get(3).lost().orElseThrow().mean()).isZero();
    }
}
