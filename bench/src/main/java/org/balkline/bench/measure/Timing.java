package org.balkline.bench.measure;

import java.util.Comparator;
import java.util.List;

/** The time of one operation, with its work, or 0 where that is not counted. */
public record Timing(double seconds, double updates, double multiplyAdds) {
    /** The middle one, or the quicker of the middle two. */
    public static Timing median(List<Timing> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Timing::seconds))
                .toList()
                .get((runs.size() - 1) / 2);
    }

    public double over(Timing other) {
        return seconds / other.seconds;
    }
}
