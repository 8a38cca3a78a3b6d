package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.balkline.runtime.Progress;
import org.balkline.runtime.SideBySide;
import org.balkline.runtime.Workspace;
import org.balkline.timestamps.HiddenLine.Verdict;
import org.balkline.visits.VisitDay;

/**
 * One forward pass over the starts and ends of a log, near a fitted demand. For each cell it gives the count and the time of a
 * Poisson process whose likelihood matches the cell's at three rates, so that demand can be fitted as if arrivals were known.
 * Arrays are by cell.
 */
final class StartFilter {
    /** Gauss and Hermite's rule of three points, whose outer ones lie √3 standard deviations out. */
    private static final double[] WEIGHTS = {1 / 6.0, 2 / 3.0, 1 / 6.0};

    /** Nearer nodes would show the likelihood's curvature only at one point, and farther ones would miss its peak. */
    private static final double NEAREST = 0.08;

    private static final double FARTHEST = 0.7;

    /** A cell that is never idle has a flat likelihood. It is given this share of its starts' curvature, which damps a step. */
    private static final double LEAST_CURVATURE = 0.02;

    /** A start that the stated rule forbids is taken as this likely. */
    private static final double FORBIDDEN = 1e-3;

    final double[] counts;
    final double[] time;
    final double[] lost;
    final double[] slope;
    final double[] noise;

    /** The mean number of starts whose customer had not waited, each server's first aside. */
    final double[] atOnce;

    final List<boolean[]> waited;
    final Readiness.Census census;

    private final Cells cells;
    private final Stated stated;
    private final Levels demand;
    private final Readiness readiness;
    private final boolean withLosses;

    StartFilter(Stated stated, Levels demand, Readiness readiness, boolean withLosses, Workspace workspace) {
        this.stated = stated;
        this.demand = demand;
        this.readiness = readiness;
        this.withLosses = withLosses;
        cells = demand.pooling.cells;
        counts = new double[cells.size()];
        time = new double[cells.size()];
        lost = new double[cells.size()];
        slope = new double[cells.size()];
        noise = new double[cells.size()];
        atOnce = new double[cells.size()];
        census = readiness.new Census();
        List<Seen> days = SideBySide.run(
                workspace,
                workspace.threads,
                cells.days(),
                (day, unused) -> new DayFilter(day).run(),
                Progress.silent());
        days.forEach(day -> census.add(day.census()));
        waited = days.stream().map(Seen::waited).toList();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Seen(boolean[] waited, Readiness.Census census) {}

    /** It writes only to its own day's cells. */
    private final class DayFilter {
        private final Readiness.Census ownCensus = readiness.new Census();
        private final int number;
        private final VisitDay day;
        private final IdleServers servers;
        private final HiddenLine line = new HiddenLine(withLosses, stated.renegeRate());
        private final List<Double> ended = new ArrayList<>();
        private double now;

        /** Those who were busy at the last start. */
        private int staff;

        DayFilter(int number) {
            this.number = number;
            day = cells.log.days().get(number);
            now = day.size() > 0 ? Math.min(day.opens(), day.start[0]) : day.opens();
            servers = new IdleServers(cells.log, day, readiness, now);
        }

        Seen run() {
            boolean[] hadWaited = new boolean[day.size()];
            int visit = 0;
            for (int cell = cells.first[number]; cell < cells.first[number + 1]; cell++) {
                double variance = 1 / demand.shape[cell];
                double reach = Math.max(NEAREST, Math.min(FARTHEST, Math.sqrt(3 * variance)));
                double rate = demand.rate[cell];
                line.enter(new double[] {rate * Math.exp(-reach), rate, rate * Math.exp(reach)}, WEIGHTS);
                int first = visit;
                atOnce[cell] = 0;
                for (; visit < day.size() && cells.at(number, day.start[visit], cell) == cell; visit++) {
                    Verdict verdict = start(visit);
                    hadWaited[visit] = verdict.waited() > 0.5;
                    atOnce[cell] += day.previous[visit] < 0 ? 0 : 1 - verdict.waited();
                }
                cross(Math.max(cells.until[cell], now));
                servers.merge(line.pause());
                match(cell, visit - first, reach);
                if (withLosses) {
                    addLosses(cell, reach, Math.min(variance, reach * reach / 3));
                }
            }
            return new Seen(hadWaited, ownCensus);
        }

        private Verdict start(int visit) {
            cross(day.start[visit]);
            Verdict verdict = line.start(
                    servers.hazard(visit),
                    Math.max(stated.joins(servers.busy(), staff + 1, now), FORBIDDEN),
                    servers.choice(visit, false),
                    servers.choice(visit, true));
            if (verdict.waited() > 1e-6) {
                servers.count(visit, verdict.waitedAllAlong(), verdict.waited(), ownCensus);
            }
            servers.merge(verdict.freshShare());
            servers.start(visit, verdict.waited());
            staff = servers.busy();
            return verdict;
        }

        private void cross(double until) {
            double from = now;
            int busy = servers.busy();
            ended.clear();
            while (servers.nextEnd() <= until) {
                ended.add(servers.nextEnd());
                servers.endNext();
            }
            now = until;
            servers.advance(until);
            DoubleToIntFunction given = stated.servers();
            int full =
                    stated.rule() == null ? 0 : given != null ? Math.min(given.applyAsInt(from), day.servers) : staff;
            line.cross(
                    open(from, servers.firstReady),
                    open(servers.firstReady, until),
                    servers.noneReady,
                    full,
                    waiting -> stated.joins(full + waiting, full, from));
            line.nobodyJoins(
                    open(from, until),
                    meanJoins(from, busy),
                    open(servers.firstReady, until),
                    meanJoins(servers.firstReady, busy));
        }

        /** The mean chance of joining from a time until now, if a server was ready. So many were busy before the last ends. */
        private double meanJoins(double from, int busy) {
            if (stated.rule() == null || now <= from) {
                return 1;
            }
            double sum = 0;
            double since = from;
            for (int i = 0; i <= ended.size(); i++) {
                double until = Math.max(i < ended.size() ? ended.get(i) : now, since);
                sum += (until - since) * stated.joins(busy - i, staff + 1, since);
                since = until;
            }
            return sum / (now - from);
        }

        private double open(double from, double until) {
            return Math.max(cells.openBetween(number, Math.max(from, day.opens()), Math.min(until, day.closes())), 0);
        }

        /** Fits N·log(rate) − rate·T + constant to the three nodes. */
        private void match(int cell, int starts, double reach) {
            time[cell] = cells.open[cell];
            if (cells.open[cell] == 0 || CoxLikelihood.isClosed(demand.logRates[demand.pooling.rate[cell]])) {
                return;
            }
            double up = line.logChance[2] - line.logChance[1];
            double down = line.logChance[0] - line.logChance[1];
            double rise = (up - down) / (2 * reach);
            double stretch = Math.sinh(reach) / reach;
            double least = LEAST_CURVATURE * starts;
            double mean =
                    Math.max(-(up + down) / (2 * (Math.cosh(reach) - 1)), Math.max(least, (least - rise) / stretch));
            counts[cell] = Math.max(rise + mean * stretch, 0);
            time[cell] = mean / demand.rate[cell];
        }

        /** The mean of a parabola through the nodes, over the logarithm of the cell's rate. */
        private void addLosses(int cell, double reach, double variance) {
            slope[cell] = Math.max((line.lost(2) - line.lost(0)) / (2 * reach), 0);
            double bend = (line.lost(2) - 2 * line.lost(1) + line.lost(0)) / (reach * reach);
            lost[cell] = Math.max(line.lost(1) + (bend - slope[cell]) * variance / 2, 0);
            noise[cell] = line.lostVariance(1);
        }
    }
}
