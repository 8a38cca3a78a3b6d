package org.balkline.method;

import java.util.function.IntFunction;

/**
 * Sweeps the payload from time 0, pruned at each cut to the cells that hold conditional mass p·q.
 *
 * <p>The factorial moments of the number who balked are the plain moments of its mean given the queue's path. Once
 * that is large, they are taken about the guide's estimate of it, or the variance would be lost to rounding.
 */
final class ForwardSweep {
    /** With more moments, undoing the shift could itself lose digits. */
    static final int MOST_CENTRED_ORDER = 8;

    private static final double CENTRE_FROM = 300;

    /** Receives the law at each of the problem's times. */
    interface Reader {
        /** Returns whether it holds on to the product, whose memory is otherwise reused. */
        boolean read(int output, Product product);
    }

    private final Plan plan;
    private final Crew crew;
    private final Payload payload;
    private final Problem problem;
    private final double allowance;
    private final boolean centred;
    private double[] worth = {};
    private double centre;

    /** Loses at most {@code allowance} in all. {@code typical} says whether the guide's means are near those given K. */
    ForwardSweep(Plan plan, Crew crew, Payload payload, double allowance, boolean typical) {
        centred = typical && payload.block > 2 && payload.block <= MOST_CENTRED_ORDER + 1;
        this.plan = plan;
        this.crew = crew;
        this.payload = payload;
        this.allowance = allowance / plan.size();
        problem = plan.guide.chain.problem;
    }

    static Product atStart(Guide guide, Payload payload, Future future) {
        Window window = Window.start(payload, 0, Guide.startingMass(guide.chain, guide.start));
        return new Product(0, guide.chain.rows, window, future, 0);
    }

    /** Sweeps as far as the time with index {@code lastOutput}, and returns the mass dropped. */
    double run(IntFunction<Future> futures, int lastOutput, Reader reader, Progress progress) {
        int slabs = 0;
        double total = 0;
        for (int reached = 0; reached < lastOutput; slabs++) {
            total += plan.forwardWork(slabs, payload);
            reached = Math.max(reached, plan.slabs.get(slabs).last.output);
        }
        Product start = atStart(plan.guide, payload, futures.apply(0));
        boolean held = reader.read(0, start);
        Window window = start.window;
        double done = 0;
        double lost = 0;
        for (int index = 0; index < slabs; index++) {
            Slab slab = plan.slabs.get(index);
            double work = plan.forwardWork(index, payload);
            Window.Pruned crossed = cross(slab, window, progress.part(done / total, (done + work) / total));
            done += work;
            if (!held) {
                crew.give(window);
            }
            Future future = futures.apply(index + 1);
            Window wide = crossed.window();
            Window.Pruned pruned = wide.prune(tile -> Product.mass(wide, tile, future), allowance / 6);
            lost += crossed.lost() + pruned.lost();
            window = pruned.window();
            held = slab.last.output >= 0
                    && reader.read(
                            slab.last.output,
                            new Product(slab.last.endTime, plan.guide.chain.rows, window, future, centre));
        }
        return lost;
    }

    private Window.Pruned cross(Slab slab, Window from, Progress progress) {
        double usual = centred && slab.last.balked > CENTRE_FROM ? slab.balked() / slab.duration : 0;
        centre += usual * slab.duration;
        Step step = slab.step();
        Slab.Series series = slab.series(step, allowance / 6, payload.block - 1);
        worth = step.worth(false, slab.future(), series.terms().weights, worth);
        var job = new Crossing.Job(
                payload.forward(step, usual),
                series.terms(),
                slab.lo,
                slab.entry(step),
                worth,
                payload.laneCosts(problem.mostBalked(slab.last.endTime)),
                payload.countsJoins ? (int) Math.min(problem.mostJoined, 1 << 30) / payload.columns : 0);
        Window.Pruned crossed =
                new Crossing(crew, from, job, allowance / 3).run(Scale.ones(slab.rows()).mantissa, progress);
        return new Window.Pruned(crossed.window(), series.lost() + crossed.lost());
    }
}
