package org.balkline.columns;

import java.util.ArrayList;
import java.util.List;
import org.balkline.Complex;
import org.balkline.chain.Problem;
import org.balkline.day.TransitionKind;
import org.balkline.engine.Lanes;
import org.balkline.engine.WindowEngine;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.ColumnTile.RowValues;
import org.balkline.kernel.FrequencyStencil.RowLayout;

/**
 * Those of a law's lanes that go through the forward sweep together. All the moments are one group.
 *
 * <p>A generating function has a group for the probability, and two for each point w. The lower half of the circle is
 * then no longer the conjugate of the upper half, but of the upper half at the conjugate of w.
 *
 * @param w the weight of each unit of the tally
 * @param lawLanes for each lane of a tile, the lane of the law that takes its real part. The count comes after them all.
 * @param side the sign with which the law's next lane takes the imaginary part, or 0 if it stands for both halves
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LaneGroup(Complex w, int[] lawLanes, int side) {
    public static final Complex ONE = new Complex(1, 0);

    /** What the rows of every group hold. */
    public static RowLayout layout(Problem problem, Lanes lanes) {
        if (lanes.count() == Lanes.CountDetail.JOINT) {
            throw new WindowEngine.Declined("the frequency window does not give the joint law");
        }
        boolean wraps = !lanes.points().isEmpty();
        if (!talliesCount(problem, lanes)) {
            // At the two ends a condition fixes the count, so only a time between them needs its lane.
            boolean unknown = !problem.conditioned() || problem.times.length > 2;
            return new RowLayout(lanes.order(), !wraps && unknown && lanes.count() == Lanes.CountDetail.MEAN, wraps);
        }
        if (lanes.order() != 1 || lanes.count() == Lanes.CountDetail.MEAN) {
            throw new WindowEngine.Declined("the frequency window gives only the mean of the events that it counts");
        }
        return new RowLayout(0, true, false);
    }

    /** Whether the tally is the count itself, so that the count's lane carries its mean. */
    private static boolean talliesCount(Problem problem, Lanes lanes) {
        TransitionKind counted = problem.condition.counted();
        return lanes.size() > 1 && counted != null && lanes.tally().marks(counted);
    }

    /**
     * The lanes that others gain from: all but the highest order and the count.
     *
     * <p>Those two only collect. What they hold at a cut adds to a later sum over rows exactly its product with q at
     * that cut. So up to the cut where a tile's q was dropped they are paid for already, and can be left out. That
     * does not hold for single rows, which a span with a terminal vector hands on to the next.
     */
    public static Lanes feeding(Problem problem, Lanes lanes) {
        if (problem.terminal != null || !lanes.points().isEmpty()) {
            return lanes;
        }
        int order = Math.max(lanes.order() - 1, 0);
        return new Lanes(lanes.tally(), order, List.of(), lanes.centred(), Lanes.CountDetail.NONE, lanes.carried());
    }

    public static List<LaneGroup> all(Problem problem, Lanes lanes) {
        RowLayout layout = layout(problem, lanes);
        int[] moments = new int[layout.size()];
        int first = layout.count() ? 1 : 0;
        for (int order = 0; order <= layout.order(); order++) {
            moments[first + order] = order;
        }
        if (layout.count()) {
            moments[0] = talliesCount(problem, lanes) ? 1 : lanes.size();
        }
        List<LaneGroup> groups = new ArrayList<>(List.of(new LaneGroup(ONE, moments, 0)));
        for (int j = 0; j < lanes.points().size(); j++) {
            Complex w = lanes.points().get(j);
            int[] lane = {2 * j + 1};
            if (w.im() == 0 && lanes.carried().perRow().length == 0) {
                groups.add(new LaneGroup(w, lane, 0));
            } else {
                groups.add(new LaneGroup(w, lane, 1));
                groups.add(new LaneGroup(new Complex(w.re(), -w.im()), lane, -1));
            }
        }
        return groups;
    }

    /** This group at the start, in a tile's first columns. */
    public ColumnTile start(RowLayout layout, Lanes lanes, RowValues mass, int columns) {
        ColumnTile tile = new ColumnTile(layout, mass.lo, mass.hi);
        for (int row = mass.lo; row < mass.hi; row++) {
            for (int own = 0; mass.at(row) != 0 && own < lawLanes.length; own++) {
                int lane = lawLanes[own];
                double re = lane == lanes.size() ? 0 : lanes.atStart(lane, row);
                double im = side == 0 ? 0 : side * lanes.atStart(lane + 1, row);
                tile.fill(row, own, columns, mass.at(row) * re, mass.at(row) * im);
            }
        }
        return tile;
    }
}
