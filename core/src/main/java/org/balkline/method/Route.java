package org.balkline.method;

import java.util.ArrayList;
import java.util.List;
import org.balkline.method.Plan.Leg;

/**
 * Takes the forward sweep to each output time. Where the reader allows, it crosses a leg of very short slabs in one go,
 * and leaves the times inside to {@link Branches}.
 */
final class Route {
    private final Plan plan;
    private final Crew crew;
    private final Payload payload;
    private final Futures futures;
    private final double allowance;

    /** Loses at most {@code allowance} in all. */
    Route(Plan plan, Crew crew, Payload payload, Futures futures, double allowance) {
        this.plan = plan;
        this.crew = crew;
        this.payload = payload;
        this.futures = futures;
        // A branch stops a slab short of its leg's end, so there are as many crossings as slabs.
        this.allowance = allowance / plan.size();
    }

    /** Goes as far as the time with index {@code lastOutput}, and returns the mass dropped. */
    double run(int lastOutput, Reader reader, Progress progress) {
        List<Leg> hops = hops(lastOutput, reader instanceof Reader.Unordered);
        double total =
                hops.stream().mapToDouble(hop -> workNow(hop) + workLater(hop)).sum();
        Product start = ForwardSweep.atStart(plan.guide, payload, futures.at(0));
        reader.read(0, start);
        List<Slab> slabs = hops.stream().map(Leg::whole).toList();
        ForwardSweep sweep = new ForwardSweep(plan, slabs, start.window, 0, crew, allowance, reader);
        Branches branches = new Branches(plan, crew, futures, allowance, reader);
        double done = 0;
        double putOff = 0;
        for (int index = 0; index < hops.size(); index++) {
            Leg hop = hops.get(index);
            double work = workNow(hop);
            if (hop.isLong()) {
                sweep.read();
                branches.add(hop, sweep.window(), sweep.centre(), futures.atEndOfLeg());
                putOff += workLater(hop);
            }
            sweep.cross(() -> futures.at(hop.to()), progress.part(done / total, (done + work) / total));
            done += work;
            if (branches.full() || index + 1 == hops.size()) {
                branches.run(progress.part(done / total, (done + putOff) / total));
                done += putOff;
                putOff = 0;
            }
        }
        return sweep.finish() + branches.lost();
    }

    private List<Leg> hops(int lastOutput, boolean mayBranch) {
        List<Leg> hops = new ArrayList<>();
        int reached = 0;
        for (Leg leg : plan.legs) {
            boolean branches = mayBranch && plan.branches(leg);
            for (int cut = leg.from(); cut < leg.to() && reached < lastOutput; ) {
                Leg hop = branches ? leg : new Leg(plan.slabs.get(cut), cut, cut + 1);
                hops.add(hop);
                reached = Math.max(reached, hop.whole().last.output);
                cut = hop.to();
            }
        }
        return hops;
    }

    private double workNow(Leg hop) {
        return hop.isLong() ? plan.forwardWork(hop.whole(), payload) : plan.work(hop.from(), hop.to(), payload);
    }

    private double workLater(Leg hop) {
        return hop.isLong() ? plan.work(hop.from(), hop.to(), payload) : 0;
    }
}
