package org.balkline.frequencies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.SolveException;
import org.balkline.chain.Chain;
import org.balkline.chain.Problem;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.engine.LawReader;
import org.balkline.engine.WindowEngine;
import org.balkline.frequencies.ColumnSum.OrderedSums;
import org.balkline.frequencies.ForwardColumns.Load;
import org.balkline.frequencies.FrequencyEngine.Resources;
import org.balkline.guide.Slab;
import org.balkline.kernel.ColumnTile.RowValues;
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
    private final List<Load> strands;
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
        Lanes fewer = Strand.feeding(resources.plan().problem, lanes);
        strands = loads(lanes);
        feeding = fewer.order() == lanes.order() && fewer.count() == lanes.count() ? strands : loads(fewer);
        dropped = new double[backward.length * strands.size()];
        unfinished = new ForwardColumns[dropped.length];
    }

    private List<Load> loads(Lanes some) {
        SlabStencils stencils = SlabStencils.forward(columns.timetable, some, resources.stencilBytes(lanes));
        List<Load> loads = new ArrayList<>();
        for (Strand strand : Strand.all(resources.plan().problem, some)) {
            loads.add(new Load(strand, stencils));
        }
        return loads;
    }

    /** Reads the laws up to the last output. */
    WindowEngine.Loss run(int lastOutput, double[] atStart, LawReader reader) {
        // A tile whose q was dropped on its way back to the last output adds nothing to any.
        int[] tasks = IntStream.range(0, dropped.length)
                .filter(task -> backward[task / strands.size()].countsAt(lastOutput))
                .toArray();
        double lawBytes = Double.BYTES * lanes.size() * (double) resources.forecast().mostRows + 200;
        int atOnce = (int) Math.min(0.2 * resources.spare(lanes) / lawBytes / (resources.threads(lanes) + 1), 1e6);
        List<Law> unread = new ArrayList<>(List.of(startingLaw(atStart)));
        List<Slab> slabs = resources.plan().slabs;
        double centre = lanes.carried().centre();
        int read = 0;
        int crossed = 0;
        while (read <= lastOutput) {
            int from = Math.max(read, 1);
            for (ColumnSum sum : round(tasks, from, Math.min(from + atOnce, lastOutput), lastOutput)) {
                Slab slab;
                do {
                    slab = slabs.get(crossed++);
                    centre += lanes.usualRate(slab) * slab.duration;
                } while (slab.last.output != sum.output);
                checkRounding(sum, centre, read > 0 && !(reader instanceof LawReader.Unordered));
                Chain chain = resources.plan().guide.chain;
                unread.add(new Law(
                        slab.last.endTime,
                        chain.rows(slab.last.period),
                        sum.lo,
                        sum.lanes(),
                        centre,
                        meanCount(sum),
                        null));
            }
            for (Law law : unread) {
                reader.read(read++, law);
            }
            unread.clear();
            tasks = IntStream.of(tasks).filter(task -> unfinished[task] != null).toArray();
        }
        return new WindowEngine.Loss(columns.dropPrice * mostDropped(), cancelled);
    }

    /** A task is one strand of one tile. */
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
                int index = task / strands.size();
                int strand = task % strands.size();
                double own = columns.allowance(index, allowance);
                tile = new ForwardColumns(columns, backward[index], strands.get(strand), feeding.get(strand), own);
            }
            sums.add(place, tile.sweep(from, to, worker));
            dropped[task] = tile.lost();
            unfinished[task] = tile.isAlive() && to < lastOutput ? tile : null;
        });
        return totals;
    }

    /** Each value comes from strands of its own, so only the strand that dropped most counts. */
    private double mostDropped() {
        double[] byStrand = new double[strands.size()];
        double most = 0;
        for (int task = 0; task < dropped.length; task++) {
            byStrand[task % byStrand.length] += dropped[task];
            most = Math.max(most, byStrand[task % byStrand.length]);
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

    /** Rounding must not show where the condition fixes the count. */
    private double meanCount(ColumnSum sum) {
        Problem problem = resources.plan().problem;
        boolean known = problem.conditioned() && sum.output == problem.times.length - 1;
        return known ? problem.count() : Math.min(Math.max(Law.clean(sum.meanCount()), 0), problem.mostCounted());
    }

    private Law startingLaw(double[] atStart) {
        RowValues mass = columns.past[0];
        double[][] byRow = new double[lanes.size()][mass.hi];
        for (int lane = 0; lane < byRow.length; lane++) {
            for (int row = 0; row < mass.hi; row++) {
                byRow[lane][row] = mass.at(row) == 0 ? 0 : mass.at(row) * atStart[row] * lanes.atStart(lane, row);
            }
        }
        Chain chain = resources.plan().guide.chain;
        return new Law(
                chain.problem.times[0],
                chain.rows(-1),
                0,
                byRow,
                lanes.carried().centre(),
                0,
                null);
    }
}
