package org.balkline.dense;

import java.util.ArrayList;
import java.util.List;
import org.balkline.SolveException;

/**
 * The trapezoid rule in the logarithm of a gamma level with mean 1.
 *
 * <p>Given the number of arrivals n, nothing else depends on the level. So whatever is integrated is a mixture over n
 * of gamma densities of shape s = 1/cv² + n. On one of those, a step h errs by 2|Γ(s + 2πi/h)|/Γ(s). That lets the step
 * be chosen beforehand, with no need to compare two grids.
 */
final class LevelGrid {
    record Point(double level, double weight) {}

    private static final int MOST_POINTS = 5_000;

    private LevelGrid() {}

    /**
     * Points whose rule errs by about {@code error} on any probability.
     *
     * @param arrivals the expected number at level 1
     */
    static List<Point> of(double cv, double arrivals, double error) {
        // Below this, the level's variance is lost in rounding.
        if (cv < 1e-12) {
            return List.of(new Point(1, 1));
        }
        double shape = 1 / (cv * cv);
        for (double step = Math.min(2 * cv, 1); ; step *= 0.95) {
            List<Point> points = points(shape, step, error);
            double found = 0;
            for (Point point : points) {
                double mean = arrivals * point.level();
                found += point.weight() * aliasing(shape + mean + 3 * Math.sqrt(mean) + 3, 2 * Math.PI / step);
            }
            if (found <= error) {
                return points;
            }
        }
    }

    private static List<Point> points(double shape, double step, double error) {
        List<Point> points = new ArrayList<>();
        for (int direction : new int[] {1, -1}) {
            for (int j = Math.min(direction, 0); ; j += direction) {
                double weight = Math.exp(shape * (j * step - Math.expm1(j * step)));
                points.add(new Point(Math.exp(j * step), weight));
                if (weight < error) {
                    break;
                }
                if (points.size() > MOST_POINTS) {
                    throw new SolveException("the dense reference would need over " + MOST_POINTS
                            + " levels of demand; use a smaller cv, or fewer arrivals");
                }
            }
        }
        double total = points.stream().mapToDouble(Point::weight).sum();
        return points.stream()
                .map(point -> new Point(point.level(), point.weight() / total))
                .toList();
    }

    /** 2|Γ(s + iω)|/Γ(s), by Stirling's formula. */
    private static double aliasing(double s, double omega) {
        double ratio = omega / s;
        return 2 * Math.exp((s - 0.5) / 2 * Math.log1p(ratio * ratio) - omega * Math.atan(ratio));
    }
}
