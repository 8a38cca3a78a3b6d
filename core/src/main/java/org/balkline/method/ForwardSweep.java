package org.balkline.method;

/**
 * Sweeps the payload from time 0, pruned at each cut to the cells that hold conditional mass p·q.
 *
 * <p>The factorial moments of the number who balked are the plain moments of its mean given the queue's path. Once
 * that is large, a centred payload takes them about the guide's estimate of it, or the variance would be lost to
 * rounding.
 */
final class ForwardSweep {
    private static final double CENTRE_FROM = 30;

    private final Plan plan;
    private final Crew crew;
    private final Payload payload;
    private final Problem problem;
    private final double allowance;

    /** Loses at most {@code allowance} in all. */
    ForwardSweep(Plan plan, Crew crew, Payload payload, double allowance) {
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
    double run(Futures futures, int lastOutput, Reader reader, Progress progress) {
        int slabs = 0;
        double total = 0;
        for (int reached = 0; reached < lastOutput; slabs++) {
            total += plan.work(slabs, payload);
            reached = Math.max(reached, plan.slabs.get(slabs).last.output);
        }
        Lookahead jobs = new Lookahead(this::prepare);
        Product start = atStart(plan.guide, payload, futures.at(0));
        Runnable unread = () -> reader.read(0, start);
        Window window = start.window;
        double centre = 0;
        double done = 0;
        double lost = 0;
        for (int index = 0; index < slabs; index++) {
            Slab slab = plan.slabs.get(index);
            double work = plan.work(index, payload);
            Runnable reading = unread;
            int following = index + 1 < slabs ? index + 1 : -1;
            Runnable meanwhile = () -> {
                reading.run();
                jobs.prepare(following);
            };
            Window.Pruned crossed = new Crossing(crew, window, jobs.take(index), allowance / 3)
                    .run(meanwhile, progress.part(done / total, (done + work) / total));
            crew.give(window);
            Future future = futures.at(index + 1);
            Window wide = crossed.window();
            Window.Pruned pruned = wide.prune(tile -> Product.mass(wide, tile, future), allowance / 6, crew);
            done += work;
            lost += crossed.lost() + pruned.lost();
            centre += usualBalking(slab) * slab.duration;
            window = pruned.window();
            unread = reading(reader, slab.last, window, future, centre);
        }
        unread.run();
        return lost;
    }

    private Runnable reading(Reader reader, Guide.Stretch end, Window window, Future future, double centre) {
        return () -> {
            if (end.output >= 0) {
                reader.read(end.output, new Product(end.endTime, plan.guide.chain.rows, window, future, centre));
            }
        };
    }

    private double usualBalking(Slab slab) {
        return payload.centred && slab.last.balked > CENTRE_FROM ? slab.balked() / slab.duration : 0;
    }

    private Crossing.Job prepare(int index, double[] spare) {
        Slab slab = plan.slabs.get(index);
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
