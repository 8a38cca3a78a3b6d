package org.balkline.method;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps the payload across some slabs, pruned at each cut to the cells that hold conditional mass p·q.
 *
 * <p>The factorial moments of the number who balked are the plain moments of its mean given the queue's path. Once
 * that is large, a centred payload takes them about the guide's estimate of it, or the variance would be lost to
 * rounding.
 */
final class ForwardSweep {
    private static final double CENTRE_FROM = 30;

    private final Plan plan;
    private final List<Slab> slabs;
    private final Crew crew;
    private final Payload payload;
    private final Problem problem;
    private final double allowance;
    private final Reader reader;
    private final Lookahead jobs = new Lookahead(this::prepare);

    private int crossed;
    private Window window;
    private double centre;
    private double lost;
    /** q at an output time that the reader has yet to see. */
    private @Nullable Future unread;

    /** Loses at most {@code allowance} a slab. */
    ForwardSweep(Plan plan, List<Slab> slabs, Window start, double centre, Crew crew, double allowance, Reader reader) {
        this.plan = plan;
        this.slabs = slabs;
        this.centre = centre;
        this.crew = crew;
        this.allowance = allowance;
        this.reader = reader;
        window = start;
        payload = start.payload;
        problem = plan.guide.chain.problem;
    }

    static Product atStart(Guide guide, Payload payload, Future future) {
        Window window = Window.start(payload, 0, Guide.startingMass(guide.chain, guide.start));
        return new Product(0, guide.chain.rows, window, future, 0);
    }

    Window window() {
        return window;
    }

    double centre() {
        return centre;
    }

    /** Crosses the next slab. It asks for q at its end only once the last time has been read. */
    void cross(Supplier<Future> end, Progress progress) {
        Slab slab = slabs.get(crossed);
        Runnable meanwhile = () -> {
            read();
            jobs.prepare(crossed + 1 < slabs.size() ? crossed + 1 : -1);
        };
        Window.Pruned after = new Crossing(crew, window, jobs.take(crossed), allowance / 3).run(meanwhile, progress);
        crew.give(window);
        Future future = end.get();
        Window wide = after.window();
        Window.Pruned pruned = wide.prune(tile -> Product.mass(wide, tile, future), allowance / 6, crew);
        lost += after.lost() + pruned.lost();
        centre += usualBalking(slab) * slab.duration;
        window = pruned.window();
        unread = slab.last.output >= 0 ? future : null;
        crossed++;
    }

    /** Reads the time reached, if that is still to do. Otherwise it is read while the next slab is crossed. */
    void read() {
        if (unread != null) {
            Guide.Stretch end = slabs.get(crossed - 1).last;
            reader.read(end.output, new Product(end.endTime, plan.guide.chain.rows, window, unread, centre));
            unread = null;
        }
    }

    /** Returns the mass dropped. */
    double finish() {
        read();
        return lost;
    }

    private double usualBalking(Slab slab) {
        return payload.centred && slab.last.balked > CENTRE_FROM ? slab.balked() / slab.duration : 0;
    }

    private Crossing.Job prepare(int index, double[] spare) {
        Slab slab = slabs.get(index);
        Step step = slab.step();
        Slab.Series series = slab.series(step, allowance / 6, payload.block - 1);
        return new Crossing.Job(
                payload.forward(step, usualBalking(slab)),
                series,
                slab.lo,
                slab.entry(step),
                Scale.ones(slab.rows()).mantissa,
                step.worth(false, slab.future(), series.terms().weights, spare),
                payload.laneCosts(problem.mostBalked(slab.last.endTime)),
                payload.countsJoins ? (int) Math.min(problem.mostJoined, 1 << 30) / payload.columns : 0);
    }
}
