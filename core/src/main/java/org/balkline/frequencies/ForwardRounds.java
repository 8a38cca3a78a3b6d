package org.balkline.frequencies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.SolveException;
import org.balkline.columns.ColumnLaws;
import org.balkline.columns.ColumnSum;
import org.balkline.columns.ColumnSum.OrderedSums;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.engine.LawReader;
import org.balkline.engine.WindowEngine;
import org.balkline.frequencies.ForwardColumns.Load;
import org.balkline.frequencies.FrequencyEngine.Resources;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * One forward sweep of all the tiles. A law is complete only when every tile has passed its time, so the tiles go in
 * rounds, each through as many output times as there is room to hold. There is usually one round.
 */
final class ForwardRounds {
    private final Resources resources;
    private final ColumnPlan columns;
    private final BackwardColumns[] backward;
    private final Lanes lanes;
    private final double allowance;
    private final TileWorker.Team team;
    private final List<Load> groups;
    private final List<Load> feeding;
    private final @Nullable ForwardColumns[] unfinished;
    private final double[] dropped;
    private double cancelled;

    ForwardRounds(
            Resources resources,
            ColumnPlan columns,
            BackwardColumns[] backward,
            Lanes lanes,
            double allowance,
            Progress progress) {
        this.resources = resources;
        this.columns = columns;
        this.backward = backward;
        this.lanes = lanes;
        this.allowance = allowance;
        team = resources.team(lanes, resources.forecast().forward(lanes), progress);
        Lanes fewer = LaneGroup.feeding(resources.plan().problem, lanes);
        groups = loads(lanes);
        feeding = fewer.order() == lanes.order() && fewer.count() == lanes.count() ? groups : loads(fewer);
        dropped = new double[backward.length * groups.size()];
        unfinished = new ForwardColumns[dropped.length];
    }

    private List<Load> loads(Lanes some) {
        SlabStencils stencils = SlabStencils.forward(resources.plan(), some, resources.stencilBytes(lanes));
        List<Load> loads = new ArrayList<>();
        for (LaneGroup group : LaneGroup.all(resources.plan().problem, some)) {
            loads.add(new Load(group, stencils));
        }
        return loads;
    }

    /** Reads the laws up to the last output. */
    WindowEngine.Loss run(int lastOutput, double[] atStart, LawReader reader) {
        // A tile whose q was dropped on its way back to the last output adds nothing to any.
        int[] tasks = IntStream.range(0, dropped.length)
                .filter(task -> backward[task / groups.size()].countsAt(lastOutput))
                .toArray();
        double lawBytes = Double.BYTES * lanes.size() * (double) resources.forecast().mostRows + 200;
        int atOnce = (int) Math.min(0.2 * resources.spare(lanes) / lawBytes / (resources.threads(lanes) + 1), 1e6);
        ColumnLaws laws = new ColumnLaws(resources.plan(), lanes);
        List<Law> unread = new ArrayList<>(List.of(laws.first(atStart)));
        int read = 0;

        while (read <= lastOutput) {
            int from = Math.max(read, 1);
            for (ColumnSum sum : round(tasks, from, Math.min(from + atOnce, lastOutput), lastOutput)) {
                Law law = laws.next(sum);
                checkRounding(sum, law.centre(), read > 0 && !(reader instanceof LawReader.Unordered));
                unread.add(law);
            }
            for (Law law : unread) {
                reader.read(read++, law);
            }
            unread.clear();
            tasks = IntStream.of(tasks).filter(task -> unfinished[task] != null).toArray();
        }
        return new WindowEngine.Loss(columns.dropPrice * mostDropped(), cancelled);
    }

    /** A task is one group of one tile. */
    private List<ColumnSum> round(int[] tasks, int from, int to, int lastOutput) {
        List<ColumnSum> totals = new ArrayList<>();
        for (int output = from; output <= to; output++) {
            totals.add(new ColumnSum(output, lanes.size(), columns.rowsAt(output)));
        }
        OrderedSums sums = new OrderedSums(totals);
        team.run(tasks.length, (place, worker) -> {
            int task = tasks[place];
            ForwardColumns tile = unfinished[task];
            if (tile == null) {
                int index = task / groups.size();
                int group = task % groups.size();
                double own = columns.allowance(index, allowance);
                tile = new ForwardColumns(columns, backward[index], groups.get(group), feeding.get(group), own);
            }
            sums.add(place, tile.sweep(from, to, worker));
            dropped[task] = tile.lost();
            unfinished[task] = tile.isAlive() && to < lastOutput ? tile : null;
        });
        return totals;
    }

    /** Each value comes from groups of its own, so only the group that dropped most counts. */
    private double mostDropped() {
        double[] byGroup = new double[groups.size()];
        double most = 0;
        for (int task = 0; task < dropped.length; task++) {
            byGroup[task % byGroup.length] += dropped[task];
            most = Math.max(most, byGroup[task % byGroup.length]);
        }
        return most;
    }

    private void checkRounding(ColumnSum sum, double centre, boolean tooLateToDecline) {
        cancelled = Math.max(cancelled, sum.cancelled(resources.noise(), lanes.order(), centre));
        try {
            resources.checkRounding(cancelled);
        } catch (WindowEngine.Declined e) {
            if (tooLateToDecline) {
                throw new SolveException(e.getMessage() + "; ask for the count window or a looser tolerance");
            }
            throw e;
        }
    }
}
