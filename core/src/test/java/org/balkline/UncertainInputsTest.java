package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.balkline.InventedSites.hours;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Ranges for inputs, and days whose loss was counted. */
class UncertainInputsTest {
    private static final List<CountedCustomers> DAYS = simulated(counter(3, 4), 20, new SplittableRandom(3));

    private static BalkingQueue counter(double service, double patience) {
        return hours(
                BalkingQueue.builder()
                        .service(PhaseType.exponential(service))
                        .servers(2)
                        .patience(patience)
                        .joinProbability(n -> n < 9 ? 1 : 0),
                0.3,
                0.45,
                0.4,
                0.3);
    }

    private static List<CountedCustomers> simulated(BalkingQueue queue, int days, SplittableRandom random) {
        return Stream.generate(() -> new CountedCustomers(queue, 0.15, 0, random))
                .limit(days)
                .toList();
    }

    private static History.Builder history(BalkingQueue stated, List<CountedCustomers> days) {
        History.Builder history = History.builder().intervalCv(0);
        for (int day = 0; day < days.size(); day++) {
            history.day("day " + day, "all", 0, stated, days.get(day).counts(Counted.SERVED));
        }
        return history;
    }

    private static HistoryFit fit(History.Builder history) {
        return history.build().fitWithoutSensitivity(Solver.create());
    }

    private static Loss total(History.Builder history) {
        return fit(history).total().orElseThrow();
    }

    private static boolean covers(Loss range, long truth) {
        return range.q05() <= truth && truth <= range.q95();
    }

    private static long lost(List<CountedCustomers> days) {
        return days.stream().mapToLong(CountedCustomers::totalLost).sum();
    }

    @Test
    void theRangeCoversTheFitsAtBothEndsAndNamesWhatMattersMost() {
        HistoryFit fit =
                fit(history(counter(2.5, 4), DAYS).uncertain("patience", 3, 5).uncertain("service.mean", 2, 3));
        double fast = total(history(counter(2, 4), DAYS)).mean();
        double slow = total(history(counter(3, 4), DAYS)).mean();

        Loss total = fit.total().orElseThrow();
        assertThat(total.mean()).isEqualTo(total(history(counter(2.5, 4), DAYS)).mean());
        assertThat((double) total.q05()).isBetween(0.8 * fast, fast);
        assertThat((double) total.q95()).isBetween(slow, 1.25 * slow);
        assertThat(fit.influences()).extracting(Influence::input).containsExactly("service.mean", "patience");
        assertThat(fit.influences().get(0).lostAtHigh().orElseThrow()).isCloseTo(slow, withinPercentage(4));
        assertThat(fit.influences().get(0).howToSettle()).contains("time 100 customers");
    }

    @Test
    void anEndThatTheCountsRuleOutIsSaidToBe() {
        HistoryFit fit = fit(history(counter(3, 4), DAYS).uncertain("service.mean", 2, 30));
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.contains("service.mean of 30, so the ranges go only as far as"));
    }

    @Test
    void knownDaysCorrectAWrongServiceTime() {
        History.Builder history = history(counter(2, 4), DAYS);
        assertThat(total(history).mean()).isLessThan(0.5 * lost(DAYS));
        for (int day = 0; day < 6; day++) {
            history.knownLost("day " + day, DAYS.get(day).totalLost());
        }
        HistoryFit fit = fit(history);

        assertThat(covers(fit.total().orElseThrow(), lost(DAYS))).isTrue();
        assertThat(fit.total().orElseThrow().mean()).isCloseTo((double) lost(DAYS), withinPercentage(25));
        assertThat(fit.typedWarnings()).extracting(Warning::kind).contains(Warning.Kind.CALIBRATED);
        int first = DAYS.get(0).totalLost();
        assertThat(fit.days().get(0).lost()).contains(new Loss(first, 0, first, first));
        assertThat(fit.days().stream()
                        .flatMap(day -> day.intervals().stream())
                        .mapToDouble(interval -> interval.lost().orElseThrow().mean())
                        .sum())
                .isCloseTo(fit.total().orElseThrow().mean(), within(1e-6));
    }

    @Test
    void badKnowledgeIsRefused() {
        assertThatThrownBy(() -> History.builder().uncertain("staff", 1, 2))
                .hasMessageContaining("servers, service.mean");
        assertThatThrownBy(() -> History.builder().uncertain("patience", 3, 2)).hasMessageContaining("the lower first");
        assertThatThrownBy(() -> History.builder().uncertain("patience", Double.NaN, 2))
                .hasMessageContaining("positive");
        assertThatThrownBy(() -> History.builder().knownLost("day 1", -1)).hasMessageContaining("at least 0");
        assertThatThrownBy(() -> fit(history(counter(3, 4), DAYS).knownLost("Monday", 1)))
                .hasMessageContaining("not a day of the records");
        assertThatThrownBy(() ->
                        fit(history(counter(3, Double.POSITIVE_INFINITY), DAYS).uncertain("patience", 1, 2)))
                .hasMessageContaining("state its likeliest value");
    }

    /** The truth is drawn from the ranges. Over 60 sites a share of 90% has a standard error of 4%. */
    @Test
    @Tag("slow")
    void rangesHoldTheTruthNineTimesInTen() {
        int sites = 60;
        double[] totals = new double[2];
        double[] days = new double[2];
        for (int seed = 0; seed < sites; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            BalkingQueue truth = counter(
                    2.4 * Math.pow(1.25, random.nextGaussian() / 1.645),
                    4 * Math.pow(2, random.nextGaussian() / 1.645));
            List<CountedCustomers> past = simulated(truth, 20, random);
            History.Builder ranged = history(counter(2.4, 4), past)
                    .uncertain("service.mean", 1.92, 3)
                    .uncertain("patience", 2, 8);
            History.Builder counted = history(counter(2.4, 4), past);
            for (int day = 0; day < 3; day++) {
                counted.knownLost("day " + day, past.get(day).totalLost());
            }
            List<HistoryFit> fits = List.of(fit(ranged), fit(counted));
            for (int way = 0; way < 2; way++) {
                totals[way] += covers(fits.get(way).total().orElseThrow(), lost(past)) ? 1.0 / sites : 0;
                for (int day = 3; day < 20; day++) {
                    days[way] += covers(
                                    fits.get(way).days().get(day).lost().orElseThrow(),
                                    past.get(day).totalLost())
                            ? 1.0 / sites / 17
                            : 0;
                }
            }
        }
        for (int way = 0; way < 2; way++) {
            assertThat(totals[way]).isGreaterThan(0.8);
            assertThat(days[way]).isBetween(0.86, 0.97);
        }
    }
}
