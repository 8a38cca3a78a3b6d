package org.balkline.timestamps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.JoinRule;
import org.balkline.Learnt.Deterrent;
import org.balkline.Learnt.Point;
import org.balkline.Learnt.Value;
import org.jspecify.annotations.Nullable;

/** How customers behave, as the results show it and the fitted queues have it. {@code Learnt} documents each value. */
record Behaviour(
        Deterrent deterrent,
        List<Point> staying,
        Optional<Value> patience,
        @Nullable JoinRule rule,
        Optional<String> formula) {
    private static final int POINTS = 20;

    /** The values of a deterrent at which a curve is shown. */
    static double[] points(Deterrent deterrent, double largest) {
        double step = deterrent == Deterrent.WAIT ? largest / POINTS : Math.ceil((largest + 1) / (2 * POINTS));
        int steps = deterrent == Deterrent.WAIT ? POINTS : (int) Math.ceil((largest + 1) / step);
        return IntStream.rangeClosed(0, steps).mapToDouble(i -> i * step).toArray();
    }

    /** An exponential patience, with any stated rule beside it. */
    static Behaviour of(Value patience, @Nullable JoinRule rule, double longestWait) {
        List<Point> staying = Arrays.stream(points(Deterrent.WAIT, longestWait))
                .mapToObj(wait -> new Point(
                        wait,
                        new Value(
                                Math.exp(-wait / patience.estimate()),
                                Math.exp(-wait / patience.low()),
                                Math.exp(-wait / patience.high()),
                                patience.stated())))
                .toList();
        return new Behaviour(Deterrent.WAIT, staying, Optional.of(patience), rule, Optional.empty());
    }

    /** A stated rule is shown for a usual number of servers. */
    static Behaviour stated(Stated stated, double longestWait, int servers, double mostPresent) {
        JoinRule rule = stated.rule();
        double patience = stated.patience().orElse(Double.POSITIVE_INFINITY);
        if (rule == null || Double.isFinite(patience)) {
            return of(new Value(patience, patience, patience, true), rule, longestWait);
        }
        List<Point> joining = Arrays.stream(points(Deterrent.NUMBER_PRESENT, mostPresent))
                .mapToObj(present -> {
                    double share = Math.max(0, Math.min(1, rule.probability((int) present, servers)));
                    return new Point(present, new Value(share, share, share, true));
                })
                .toList();
        return new Behaviour(Deterrent.NUMBER_PRESENT, joining, Optional.empty(), rule, Optional.empty());
    }
}
