package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.Learnt.Value;
import org.balkline.Warning;
import org.balkline.history.Input;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.balkline.visits.Attendance;
import org.balkline.visits.VisitDay;
import org.balkline.visits.VisitLog;

/**
 * Reads a log that has starts and ends, but no arrivals. A service that starts just as its server becomes ready shows that
 * somebody was waiting, and runs of those show how long the line was. Each pass of a {@link StartFilter} improves both the
 * demand and the servers' {@link Readiness}.
 */
final class StartMethod {
    /** The passes end when the total moves by less than this share of itself, or by a customer. */
    private static final double SETTLED = 0.01;

    /** The same for a fit that only shows how far another patience would move the total. */
    private static final double ROUGHLY_SETTLED = 0.1;

    private static final int FEWEST_PASSES = 4;
    private static final int MOST_PASSES = 25;

    /** After this many the counts are near enough to choose how cells share their rates and levels. */
    private static final int PASSES_TO_POOL = 3;

    /** Each pass makes idle moments about e times rarer, so after these the log would still have had some. */
    private static final int PASSES_TO_BOUND = 2;

    /** A search that lasts longer swings about its end, and halving its steps stops that. */
    private static final int PASSES_TO_DAMP = 8;

    /** With fewer starts of customers who had not waited, on all days together, an interval's demand has no bound. */
    private static final double FEWEST_AT_ONCE = 2;

    /** Starts say little of patience. Unless it is stated it is taken as 2 mean services, give or take a factor of 5. */
    private static final double USUAL_PATIENCE = 2;

    private static final double PATIENCE_DOUBT = 1;

    private final Cells cells;
    private final Workspace workspace;
    private final double[] starts;

    /** Where the first fit ended, from which later ones start. */
    private Levels demand;

    private Readiness readiness;
    private boolean pooled;

    StartMethod(Cells cells, Stated stated, Workspace workspace) {
        this.workspace = workspace;
        this.cells = cells;
        starts = new double[cells.size()];
        for (int number = 0; number < cells.days(); number++) {
            VisitDay day = cells.log.days().get(number);
            int cell = cells.first[number];
            for (double start : day.start) {
                cell = cells.at(number, start, cell);
                starts[cell] += cells.open[cell] > 0 ? 1 : 0;
            }
        }
        demand = CoxFit.best(cells, starts, cells.open, Spread.start(stated.demandCv(), stated.intervalCv()), false)
                .levels;
        readiness = Readiness.guess(cells.log);
    }

    /** With a stated patience or joining rule. */
    Reading given(Stated behaviour, Progress progress) {
        Levels levels = demand;
        Readiness law = readiness;
        CoxFit fit;
        int passes = 0;
        boolean settled;
        do {
            StartFilter pass = new StartFilter(behaviour, levels, law, false, workspace);
            law = pass.census.table();
            passes++;
            if (pooled || passes > PASSES_TO_BOUND) {
                hold(pass, levels, passes > PASSES_TO_DAMP ? 0.5 : 0);
            }
            if (!pooled && passes == PASSES_TO_POOL) {
                fit = CoxFit.best(cells, pass.counts, pass.time, levels.spread, false);
            } else {
                fit = CoxFit.withSpread(levels.pooling, pass.counts, pass.time, levels.spread);
            }
            double arrivals = arrivals(fit.levels);
            settled = Math.abs(arrivals - arrivals(levels))
                    < 1 + (pooled ? ROUGHLY_SETTLED : SETTLED) * Math.abs(arrivals - cells.log.size());
            levels = fit.levels;
            progress.report(1 - Math.pow(0.8, passes));
        } while (passes < MOST_PASSES && !(settled && (pooled || passes >= FEWEST_PASSES)));
        if (!pooled) {
            pooled = true;
            demand = levels;
            readiness = law;
        }
        StartFilter last = new StartFilter(behaviour, levels, law, true, workspace);
        Set<Integer> unbounded = unbounded(last.atOnce);
        int servers =
                cells.log.days().stream().mapToInt(day -> day.servers).max().orElse(1);
        return new Reading(
                blurred(levels, last),
                fit,
                unbounded,
                last.waited,
                Behaviour.stated(behaviour, longestShown(), servers, 2.0 * servers + 10),
                settled || !unbounded.isEmpty()
                        ? List.of()
                        : List.of(new Warning(
                                Warning.Kind.NOT_SETTLED,
                                "the search for the likeliest demand did not settle, so the losses are rough")));
    }

    /** Demand that has no bound would rise with each pass. It is held where it is, so that its losses are lower bounds.
     * The other cells keep a share of what they had. */
    private void hold(StartFilter pass, Levels before, double damping) {
        Set<Integer> unbounded = unbounded(pass.atOnce);
        for (int cell = 0; cell < cells.size(); cell++) {
            double kept = unbounded.contains(cells.slot[cell]) ? 1 : damping;
            pass.counts[cell] += kept * (before.counts[cell] - pass.counts[cell]);
            pass.time[cell] += kept * (before.time[cell] - pass.time[cell]);
        }
    }

    /**
     * The longer that wrap-up takes, the less a start tells whether somebody was waiting for it. So the losses are in doubt by
     * a further factor, whose logarithm has wrap-up's share of a service as its standard deviation: twice that, if the log
     * names no servers.
     */
    private List<Explanation> blurred(Levels levels, StartFilter pass) {
        VisitLog log = cells.log;
        double share = new Attendance(log, pass.waited).meanWrapUp() / log.meanService();
        double doubt = Math.min(log.hasServers() ? share : 2 * share, 1);
        return new Explanation(1, levels, pass.lost, pass.slope, pass.noise)
                .inDoubtBy(doubt)
                .toList();
    }

    /** Servers who are always busy start as many services however many come. */
    private Set<Integer> unbounded(double[] atOnce) {
        double[] idle = new double[cells.slots.size()];
        double[] all = new double[idle.length];
        for (int cell = 0; cell < cells.size(); cell++) {
            idle[cells.slot[cell]] += atOnce[cell];
            all[cells.slot[cell]] += starts[cell];
        }
        return IntStream.range(0, idle.length)
                .filter(slot -> idle[slot] < FEWEST_AT_ONCE && all[slot] > 10 * FEWEST_AT_ONCE)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private double longestShown() {
        return 3 * cells.log.meanService();
    }

    private double arrivals(Levels levels) {
        double sum = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            sum += levels.rate[cell] * cells.open[cell];
        }
        return sum;
    }

    /** With a patience that is only known roughly, at the three points of Gauss and Hermite's rule in its logarithm. */
    Reading guess(Stated stated, Progress progress) {
        double middle = USUAL_PATIENCE * cells.log.meanService();
        Reading main = given(stated.withPatience(middle), progress.part(0, 0.5));
        List<Explanation> explanations = new ArrayList<>();
        main.explanations().forEach(each -> explanations.add(each.weighted(2 / 3.0)));
        for (int side = 0; side < 2; side++) {
            double patience = middle * Math.exp((2 * side - 1) * Math.sqrt(3) * PATIENCE_DOUBT);
            Reading other = given(stated.withPatience(patience), progress.nth(2 + side, 4));
            other.explanations().forEach(each -> explanations.add(each.weighted(1 / 6.0)));
        }
        Value patience = new Mixture()
                .add(1, Math.log(middle), PATIENCE_DOUBT * PATIENCE_DOUBT)
                .exponentiated();
        Warning warning = new Warning(
                Warning.Kind.UNIDENTIFIED,
                "a log with no arrivals does not show how long customers will wait, so their patience is taken to lie between "
                        + stated.duration().apply(patience.low()) + " and "
                        + stated.duration().apply(patience.high())
                        + ", and the ranges are wide; state `patience` or `join_probability`, or "
                        + Input.PATIENCE.howToSettle);
        return new Reading(
                explanations,
                main.likeliest(),
                main.unbounded(),
                main.waited(),
                Behaviour.of(patience, null, longestShown()),
                Stream.concat(Stream.of(warning), main.warnings().stream()).toList());
    }
}
