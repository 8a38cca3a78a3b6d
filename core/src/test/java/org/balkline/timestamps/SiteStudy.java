package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
import org.balkline.ServiceLog;
import org.balkline.ServiceLog.Visit;
import org.balkline.Solver;

/** Scores the fit against the true losses of invented sites. Its main method prints the table of docs/timestamps.md. */
public final class SiteStudy {
    /**
     * @param ratios the estimated total over the true one, for each seed, in rising order
     * @param daysInRange the share of all days whose true loss is in their 90% range
     * @param totalsInRange the same for the seeds' totals
     * @param notes how often each deterrent was found, and each kind of warning given
     */
    record Score(
            List<Double> ratios,
            double daysInRange,
            double totalsInRange,
            double shareLost,
            Map<String, Integer> notes) {
        double medianRatio() {
            return median(ratios);
        }

        double medianError() {
            return median(
                    ratios.stream().map(ratio -> Math.abs(ratio - 1)).sorted().toList());
        }

        private static double median(List<Double> sorted) {
            return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
        }
    }

    /** A site, and what is stated about its customers when the log has no arrivals. */
    record Case(InventedSite site, Consumer<ServiceLog.Builder> behaviour) {}

    private SiteStudy() {}

    private static Case reneging(InventedSite site, double patience) {
        return new Case(site.reneging(patience), log -> log.patience(patience));
    }

    private static Case balking(InventedSite site) {
        return new Case(site, log -> log.joinProbability(site.rule));
    }

    static Map<String, Case> cases() {
        Map<String, Case> cases = new LinkedHashMap<>();
        for (int servers : new int[] {1, 3, 10, 50}) {
            double reach = 4 * Math.sqrt(servers);
            cases.put(servers + "-renege", reneging(new InventedSite(servers), 5));
            cases.put(
                    servers + "-balk",
                    balking(new InventedSite(servers)
                            .balking((n, c) -> Math.max(1 - Math.max(n - c + 1, 0) / reach, 0))));
        }
        cases.put("1-weekdays", reneging(new InventedSite(1).with(site -> site.profiles = 7), 5));
        cases.put("5-weekdays", reneging(new InventedSite(5).with(site -> site.profiles = 7), 5));
        cases.put("2-crowd", balking(new InventedSite(2).balking((n, c) -> Math.max(1 - n / 6.0, 0))));
        cases.put("4-room", balking(new InventedSite(4).balking((n, c) -> n < c + 3 ? 1 : 0)));
        cases.put(
                "5-logistic",
                balking(new InventedSite(5).balking((n, c) -> n < c ? 1 : 1 / (1 + Math.exp(n - c - 3)))));
        cases.put(
                "5-lognormal",
                new Case(
                        new InventedSite(5).with(site -> site.patience = random -> 3 * Math.exp(random.nextGaussian())),
                        log -> log.patience(5)));
        cases.put(
                "8-breaks",
                reneging(
                        new InventedSite(8).with(site -> {
                            site.wrapUp = 0.3;
                            site.breakChance = 0.04;
                            site.priority = 1.5;
                            site.load = 0.8;
                            site.longestIdleFirst = false;
                        }),
                        5));
        return cases;
    }

    static Score score(
            InventedSite site,
            int seeds,
            int length,
            UnaryOperator<Visit> asRecorded,
            Consumer<ServiceLog.Builder> stated) {
        List<Double> ratios = new ArrayList<>();
        Map<String, Integer> notes = new TreeMap<>();
        double days = 0;
        double totals = 0;
        double share = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            List<InventedSite.Day> truth = site.days(length, seed);
            ServiceLog.Builder log = InventedSite.log(truth, asRecorded);
            stated.accept(log);
            HistoryFit fit = log.build().fit(Solver.create());
            int lost = truth.stream().mapToInt(InventedSite.Day::lost).sum();
            ratios.add(fit.total().orElseThrow().mean() / lost);
            totals += holds(fit.total().orElseThrow(), lost);
            share += (double) lost
                    / (lost
                            + truth.stream()
                                    .mapToInt(day -> day.visits().size())
                                    .sum());
            for (int day = 0; day < length; day++) {
                days += holds(
                        fit.days().get(day).lost().orElseThrow(), truth.get(day).lost());
            }
            notes.merge(fit.learnt().orElseThrow().deterrent().name(), 1, Integer::sum);
            fit.typedWarnings().forEach(warning -> notes.merge(warning.kind().name(), 1, Integer::sum));
        }
        return new Score(
                ratios.stream().sorted().toList(), days / seeds / length, totals / seeds, share / seeds, notes);
    }

    private static int holds(Loss loss, int truth) {
        return loss.q05() <= truth && truth <= loss.q95() ? 1 : 0;
    }

    /** The arguments are the number of seeds, the columns (some of arrived, server; or none), and any sites by name. */
    public static void main(String[] arguments) {
        boolean arrived = arguments[1].contains("arrived");
        boolean server = arguments[1].contains("server");
        List<String> names = Arrays.asList(arguments).subList(2, arguments.length);
        UnaryOperator<Visit> asRecorded = visit -> {
            Visit timed = arrived ? visit : InventedSite.withoutArrival(visit);
            return server ? timed : InventedSite.withoutServer(timed);
        };
        cases().forEach((name, each) -> {
            if (names.isEmpty() || names.contains(name)) {
                Score score = score(
                        each.site(),
                        Integer.parseInt(arguments[0]),
                        40,
                        asRecorded,
                        arrived ? log -> {} : each.behaviour());
                System.out.printf(
                        Locale.ROOT,
                        "%-12s lost %4.1f%%  median total %.2f (%.2f to %.2f)  median error %2.0f%%  in range: days %.0f%%, totals %.0f%%  %s%n",
                        name,
                        100 * score.shareLost(),
                        score.medianRatio(),
                        score.ratios().get(0),
                        score.ratios().get(score.ratios().size() - 1),
                        100 * score.medianError(),
                        100 * score.daysInRange(),
                        100 * score.totalsInRange(),
                        score.notes());
            }
        });
    }
}
