package org.balkline.chain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.balkline.day.DayCounts;
import org.balkline.day.DaySpan;
import org.jspecify.annotations.Nullable;

/**
 * Which rows each interval of a day can start in, given the counts before it.
 *
 * @param starts for each interval, 1 in those rows and 0 in the rest; the first has the law at opening
 * @param refusal why a count cannot happen, or null if all can
 */
public record Supports(List<double[]> starts, @Nullable String refusal) {
    public static Supports of(DaySpan day, DayCounts counts) {
        List<double[]> starts = new ArrayList<>();
        double[] start = Chain.opening(day.queue);
        for (DayCounts.Part part : counts.parts()) {
            starts.add(start);
            DaySpan span = day.between(part.from(), part.to());
            Chain chain = new Chain(
                    new Problem(span, part.condition(), new double[0], Scale.of(start), null), day.longest(), false);
            int most = Feasibility.mostCounted(chain);
            if (most < part.condition().count()) {
                String where = counts.parts().size() == 1
                        ? " "
                        : " in interval " + starts.size() + ", from " + show(part.from()) + " to " + show(part.to())
                                + ", ";
                String earlier = starts.size() > 1 && most > 0 ? " after the earlier counts" : "";
                return new Supports(
                        starts, part.condition().count() + where + Feasibility.why(part.condition(), most) + earlier);
            }
            if (starts.size() < counts.parts().size()) {
                start = Feasibility.endings(chain);
            }
        }
        return new Supports(starts, null);
    }

    private static String show(double time) {
        return BigDecimal.valueOf(time).stripTrailingZeros().toPlainString();
    }
}
