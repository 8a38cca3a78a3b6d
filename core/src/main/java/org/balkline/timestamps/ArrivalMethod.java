package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.balkline.Learnt.Deterrent;
import org.balkline.Learnt.Point;
import org.balkline.Warning;
import org.balkline.runtime.Progress;
import org.balkline.visits.Attendance;
import org.balkline.visits.VisitDay;
import org.balkline.visits.VisitLog;

/**
 * Reads a log that records arrivals. Customers who will be served come more slowly when the line is long, and how much more
 * slowly tells what share it puts off. Several curves for that share are fitted, and averaged by their evidence.
 */
final class ArrivalMethod {
    /** A curve with less of the weight is left out. */
    private static final double LEAST_WEIGHT = 0.02;

    /**
     * The prior odds that customers are put off while a server is free. Demand then rests on the curve's shape alone, so the
     * log must call for it.
     */
    private static final double ODDS_OF_PRESENT = 0.05;

    /** Curves are shown up to the deterrent that this share of the served exceeded. */
    private static final double SHOWN_TAIL = 0.005;

    /** Fewer waits leave the share who stay through one in doubt by more than a tenth. */
    private static final int FEWEST_WAITS = 100;

    /** A curve at its likeliest, and the logarithm of its weight. */
    private record Candidate(InverseWeighting weighting, SurvivalCurve curve, CoxFit fit, double evidence) {
        DoubleUnaryOperator staying(double[] values) {
            return x -> curve.staying(values, x);
        }
    }

    /** A curve at one point of its posterior. */
    private record Draw(double weight, InverseWeighting weighting, DoubleUnaryOperator staying) {}

    private final Cells cells;
    private final Stated stated;
    private final List<boolean[]> waited;
    private final Timeline timeline;

    ArrivalMethod(Cells cells, Stated stated) {
        this.cells = cells;
        this.stated = stated;
        VisitLog log = cells.log;
        waited = log.days().stream().map(day -> waited(log, day)).toList();
        timeline = new Timeline(cells, new Attendance(log, waited).medianWrapUp(), stated);
    }

    private static boolean[] waited(VisitLog log, VisitDay day) {
        boolean[] waited = new boolean[day.size()];
        for (int i = 0; i < waited.length; i++) {
            waited[i] = log.delay(day, i) > 0;
        }
        return waited;
    }

    private InverseWeighting weighting(Deterrent deterrent, Deterrent forecast) {
        return new InverseWeighting(
                timeline, deterrent, forecast, deterrent == Deterrent.WAIT ? cells.log.meanService() : 1);
    }

    private Spread firstSpread() {
        return Spread.start(stated.demandCv(), stated.intervalCv());
    }

    /** With the stated joining rule, if there is one, and an exponential patience. */
    Reading given(Stated behaviour) {
        InverseWeighting weighting = weighting(Deterrent.WAIT, Deterrent.WAIT);
        DoubleUnaryOperator staying = wait -> Math.max(Math.exp(-wait * behaviour.renegeRate()), SurvivalCurve.LEAST);
        double[] doubt = new double[cells.size()];
        double[] time = keptTime(weighting, staying, timeline.joining, doubt);
        CoxFit demand = CoxFit.best(cells, weighting.exposure.inCell, time, firstSpread(), false);
        double[] present = timeline.met[Timeline.PRESENT];
        double[] places = timeline.met[Timeline.PLACE];
        double servers = IntStream.range(0, places.length)
                .filter(i -> places[i] > 0)
                .mapToDouble(i -> present[i] - places[i] + 1)
                .average()
                .orElse(1);
        return new Reading(
                List.of(explanation(1, demand.levels, doubt)),
                demand,
                Set.of(),
                waited,
                Behaviour.stated(
                        behaviour,
                        weighting.exceededBy(SHOWN_TAIL),
                        (int) Math.max(Math.round(servers), 1),
                        Arrays.stream(present).max().orElse(0)),
                List.of());
    }

    /** With how customers behave learnt from the log, whatever is stated. */
    Reading learn(Progress progress) {
        // The levels of demand and the curve depend on each other a little, so the first are found twice.
        InverseWeighting byWait = weighting(Deterrent.WAIT, Deterrent.WAIT);
        SurvivalCurve plain = new SurvivalCurve(
                Deterrent.WAIT, SurvivalCurve.Shape.PARETO, SurvivalCurve.Entry.DROP, byWait.usual, byWait.most);
        Pooling coarse = new Pooling(cells, cells.parts, true, cells.parts);
        Levels rough = demandOf(new CoxFit(coarse, byWait.exposure, byWait.thinning(plain), firstSpread())).levels;
        List<Candidate> first = candidates(rough, progress.part(0, 0.5));
        Levels demand = demandOf(first.get(0).fit()).levels;
        List<Candidate> candidates = candidates(demand, progress.part(0.5, 0.9));
        List<Draw> draws = draws(candidates);
        Candidate best = candidates.get(0);
        double doubt = disagreement(best, demand);
        List<Explanation> explanations = draws.stream()
                .flatMap(draw -> explanation(draw, demand).inDoubtBy(doubt))
                .toList();
        CoxFit likeliest = CoxFit.of(demand.pooling, demand.counts, best.fit().levels.time, demand.spread);
        return new Reading(
                explanations,
                likeliest,
                Set.of(),
                waited,
                behaviour(best, draws),
                fewWaits(best.curve().deterrent()));
    }

    private Explanation explanation(Draw draw, Levels demand) {
        double[] doubt = new double[cells.size()];
        double[] time = keptTime(draw.weighting(), draw.staying(), draw.weighting().exposure, doubt);
        return explanation(draw.weight(), CoxFit.of(demand.pooling, demand.counts, time, demand.spread).levels, doubt);
    }

    /**
     * If the model is right, a curve gives the same total on another forecast, up to chance, as in Hausman's test. This is the
     * standard deviation of the totals' logarithms that two standard errors of their difference do not explain.
     */
    private double disagreement(Candidate best, Levels demand) {
        Mixture own = logTotal(best, demand);
        Deterrent deterrent = best.curve().deterrent();
        // The number present is never the other, as it forecasts nothing where the staff change.
        Deterrent forecast = deterrent == Deterrent.PLACE_IN_LINE ? Deterrent.WAIT : Deterrent.PLACE_IN_LINE;
        Mixture other = logTotal(fitted(weighting(deterrent, forecast), best.curve(), demand), demand);
        double unexplained = Math.pow(other.mean() - own.mean(), 2) - 4 * Math.abs(other.variance() - own.variance());
        // A difference has twice the variance of each of its terms.
        return Math.min(Math.sqrt(Math.max(unexplained, 0) / 2), 1);
    }

    private Mixture logTotal(Candidate candidate, Levels demand) {
        Mixture total = new Mixture();
        for (Draw draw : draws(List.of(candidate))) {
            total.add(
                    draw.weight(),
                    Math.log1p(Arrays.stream(explanation(draw, demand).lost()).sum()),
                    0);
        }
        return total;
    }

    private List<Warning> fewWaits(Deterrent deterrent) {
        long waits = Arrays.stream(timeline.met[Timeline.WAIT])
                .filter(wait -> wait > 0)
                .count();
        return waits >= FEWEST_WAITS || deterrent == Deterrent.NUMBER_PRESENT
                ? List.of()
                : List.of(new Warning(
                        Warning.Kind.UNIDENTIFIED,
                        (waits == 0 ? "none" : "only " + waits)
                                + " of those served had to wait, so how a line puts customers off is a guess; state"
                                + " `patience` or `join_probability` before you plan with fewer staff"));
    }

    private CoxFit demandOf(CoxFit fit) {
        return CoxFit.best(cells, fit.levels.counts, fit.levels.time, firstSpread(), false);
    }

    /** All curves, the likeliest first. */
    private List<Candidate> candidates(Levels demand, Progress progress) {
        List<Candidate> all = new ArrayList<>();
        for (Deterrent deterrent : Deterrent.values()) {
            InverseWeighting own = weighting(deterrent, deterrent);
            List<Candidate> family = SurvivalCurve.candidates(deterrent, own.usual, own.most).stream()
                    .map(curve -> fitted(own, curve, demand))
                    .sorted(Comparator.comparingDouble(Candidate::evidence).reversed())
                    .toList();
            // A sharper forecast raises the likelihood of any curve. So deterrents are compared on all the forecasts
            // alike.
            Candidate best = family.get(0);
            double onAll = Arrays.stream(Deterrent.values())
                    .map(other -> other == deterrent ? best : fitted(weighting(deterrent, other), best.curve(), demand))
                    .mapToDouble(Candidate::evidence)
                    .average()
                    .orElseThrow();
            double odds = (deterrent == Deterrent.NUMBER_PRESENT ? ODDS_OF_PRESENT : 1) / family.size();
            for (Candidate each : family) {
                double evidence = each.evidence() - best.evidence() + onAll + Math.log(odds);
                all.add(new Candidate(own, each.curve(), each.fit(), evidence));
            }
            progress.report((Timeline.DETERRENTS.indexOf(deterrent) + 1.0) / Timeline.KINDS);
        }
        all.sort(Comparator.comparingDouble(Candidate::evidence).reversed());
        return all;
    }

    private static Candidate fitted(InverseWeighting weighting, SurvivalCurve curve, Levels demand) {
        CoxFit fit = new CoxFit(demand.pooling, weighting.exposure, weighting.thinning(curve), demand.spread);
        return new Candidate(weighting, curve, fit, fit.logEvidence());
    }

    /** Two points for each parameter, which have the mean and covariance of its curve's posterior. */
    private static List<Draw> draws(List<Candidate> candidates) {
        double top = candidates.get(0).evidence();
        List<Candidate> likely = candidates.stream()
                .filter(each -> Math.exp(each.evidence() - top) > LEAST_WEIGHT)
                .toList();
        double sum = likely.stream()
                .mapToDouble(each -> Math.exp(each.evidence() - top))
                .sum();
        List<Draw> draws = new ArrayList<>();
        for (Candidate each : likely) {
            double weight = Math.exp(each.evidence() - top) / sum;
            double[] centre = each.fit().values;
            double[][] root = each.fit().valuesRoot();
            if (centre.length == 0) {
                draws.add(new Draw(weight, each.weighting(), each.staying(centre)));
            }
            for (int point = 0; point < 2 * centre.length; point++) {
                int axis = point / 2;
                double reach = (point % 2 == 0 ? 1 : -1) * Math.sqrt(centre.length);
                double[] values = new double[centre.length];
                Arrays.setAll(values, k -> centre[k] + reach * root[k][axis]);
                draws.add(new Draw(weight / (2 * centre.length), each.weighting(), each.staying(values)));
            }
        }
        return draws;
    }

    private double[] keptTime(InverseWeighting weighting, DoubleUnaryOperator staying, Exposure of, double[] doubt) {
        double[] time = weighting.keptTime(staying, of, doubt);
        Arrays.setAll(time, cell -> Math.min(time[cell], cells.open[cell]));
        return time;
    }

    /** Given the rate, those lost are a Poisson process that is independent of those served. */
    private Explanation explanation(double weight, Levels levels, double[] doubt) {
        double[] lost = new double[cells.size()];
        Arrays.setAll(lost, cell -> levels.rate[cell] * (cells.open[cell] - levels.time[cell]));
        double[] noise = new double[lost.length];
        Arrays.setAll(noise, cell -> lost[cell] + doubt[cell]);
        return new Explanation(weight, levels, lost, lost, noise);
    }

    private static Behaviour behaviour(Candidate best, List<Draw> draws) {
        Deterrent deterrent = best.curve().deterrent();
        List<Draw> alike = draws.stream()
                .filter(draw -> draw.weighting().deterrent == deterrent)
                .toList();
        List<Point> staying = new ArrayList<>();
        for (double x : Behaviour.points(deterrent, best.weighting().exceededBy(SHOWN_TAIL))) {
            Mixture share = new Mixture();
            alike.forEach(draw -> share.add(draw.weight(), draw.staying().applyAsDouble(x), 0));
            staying.add(new Point(x, share.range(0, 1)));
        }
        if (deterrent != Deterrent.WAIT) {
            double[] values = best.fit().values;
            return new Behaviour(
                    deterrent,
                    staying,
                    Optional.empty(),
                    best.curve().rule(values),
                    Optional.of(best.curve().formula(values)));
        }
        Mixture patience = new Mixture();
        alike.forEach(draw -> patience.add(
                draw.weight(), Math.log(draw.weighting().equalPatience(draw.staying(), best.fit().levels.rate)), 0));
        return new Behaviour(deterrent, staying, Optional.of(patience.exponentiated()), null, Optional.empty());
    }
}
