package org.balkline.guide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.balkline.chain.Problem;

/**
 * The tilts of problems that differ only in their level of demand. Searching for a tilt takes longer than the rest of
 * the guide, and log r is nearly straight in the level's logarithm. So most levels take their tilt from the line through
 * two searches nearby. A poor tilt costs time, and no accuracy.
 */
public final class TiltCurve {
    /**
     * How far a line is followed, in units of 1/σ. log r moves no faster than about the level's logarithm, so even a
     * sharp bend leaves the tilted mean within this many standard deviations of K.
     */
    private static final double REACH = 1.5;

    /** The same in the level's logarithm, for small counts. The variance of the count does not stay on a line for long. */
    private static final double FARTHEST = 0.3;

    /** A search that ended further than this many standard deviations from K found no tilt with that mean. */
    private static final double MOST_MISS = 0.5;

    /** The result of one search, in logarithms. */
    private record Point(double arrivals, double ratio, double variance) {}

    private final List<Point> points = new ArrayList<>();

    /** By the expected arrivals. A problem that is planned again starts as before, and so gets the same bits. */
    private final Map<Double, Tilt.Hint> given = new HashMap<>();

    /** A copy for a level that is solved beside others, so that its tilt does not depend on which of them ends first. */
    public TiltCurve fork() {
        TiltCurve copy = new TiltCurve();
        copy.points.addAll(points);
        return copy;
    }

    /** Learns what a fork has. */
    public void join(TiltCurve fork) {
        fork.points.forEach(this::add);
    }

    Tilt.Hint hint(Problem problem) {
        Tilt.Hint hint = given.get(problem.arrivals);
        if (hint == null) {
            hint = points.isEmpty() ? Tilt.Hint.from(Tilt.start(problem)) : near(Math.log(problem.arrivals));
            given.put(problem.arrivals, hint);
        }
        return hint;
    }

    private Tilt.Hint near(double arrivals) {
        points.sort(Comparator.comparingDouble(point -> Math.abs(point.arrivals - arrivals)));
        Point nearest = points.get(0);
        double away = arrivals - nearest.arrivals;
        if (points.size() == 1) {
            // This keeps the tilted rate of arrivals, which is right where nobody is lost.
            return Tilt.Hint.from(Math.exp(nearest.ratio - away));
        }
        Point next = points.get(1);
        double apart = next.arrivals - nearest.arrivals;
        double slope = (next.ratio - nearest.ratio) / apart;
        double ratio = Math.exp(nearest.ratio + away * Math.max(Math.min(slope, 0), -1.5));
        double reach = Math.min(REACH / Math.exp(nearest.variance / 2), FARTHEST);
        // Far past its two points, a line would magnify their own errors.
        if (Math.abs(away) > Math.min(reach, 2.5 * Math.abs(apart))) {
            return Tilt.Hint.from(ratio);
        }
        return new Tilt.Hint(ratio, Math.exp(nearest.variance + away / apart * (next.variance - nearest.variance)));
    }

    /** Learns from the tilt that a problem ended up with, if that came from a search. */
    void add(Problem problem, Tilt tilt) {
        double arrivals = Math.log(problem.arrivals);
        boolean sound = tilt.variance() >= 1 && Math.abs(tilt.correction()) * Math.sqrt(tilt.variance()) <= MOST_MISS;
        if (sound && Double.isFinite(arrivals)) {
            add(new Point(arrivals, Math.log(tilt.ratio()) + tilt.correction(), Math.log(tilt.variance())));
        }
    }

    private void add(Point found) {
        if (points.stream().noneMatch(point -> point.arrivals == found.arrivals)) {
            points.add(found);
        }
    }
}
