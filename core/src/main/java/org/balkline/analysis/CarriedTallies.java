package org.balkline.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.balkline.day.DaySpan;
import org.balkline.day.Tally;
import org.balkline.day.TransitionKind;
import org.balkline.engine.Lanes;
import org.balkline.inference.Marginal;
import org.balkline.inference.Question;

/** The tallies that a solve must carry through the day, and how all that is reported follows from them. */
final class CarriedTallies {
    /** The first tells of the count. */
    final List<Lanes> lanes = new ArrayList<>();

    private final Question question;
    private final int order;
    private final boolean reneging;
    private final boolean centred;

    /**
     * Chooses the lanes.
     *
     * @param order J
     * @param centred whether second moments are about the mean
     * @param joint whether the first lanes must hold the joint law with the moments of the number who balked
     */
    CarriedTallies(Question question, int order, boolean waits, boolean centred, boolean joint) {
        this.question = question;
        this.order = order;
        this.centred = centred;
        DaySpan day = question.outline.span;
        reneging = day.hasReneging();
        boolean balking = joint || !reneging || day.hasBalking();
        if (balking) {
            add(Tally.BALKED, order, joint);
        }
        // Where services are counted, the joins follow from those who reneged.
        if (reneging && (order > 0 || !balking || question.counts.kind() == TransitionKind.SERVICE)) {
            add(Tally.RENEGED, Math.max(Math.min(order, 2), 1), joint);
        }
        if (reneging && balking && order > 1) {
            add(Tally.LOST, 2, joint);
        }
        if (question.counts.hasGaps()) {
            add(Tally.JOINED, 1, joint);
        }
        if (waits) {
            add(Tally.TIME_WAITED, 1, joint);
            add(Tally.TIME_IN_SERVICE, 1, joint);
        }
    }

    private void add(Tally tally, int highest, boolean joint) {
        Lanes.CountDetail first = joint ? Lanes.CountDetail.JOINT : Lanes.CountDetail.MEAN;
        Lanes own = Lanes.moments(tally, highest, lanes.isEmpty() ? first : Lanes.CountDetail.NONE);
        lanes.add(centred && highest == 2 ? own.aboutTheMean() : own);
    }

    /** {@code laws} has one entry for each of the lanes. */
    Summary summary(List<Marginal> laws) {
        Map<Tally, TallyMoments> tallies = new EnumMap<>(Tally.class);
        for (int i = 0; i < lanes.size(); i++) {
            tallies.put(lanes.get(i).tally(), TallyMoments.of(lanes.get(i).tally(), laws.get(i)));
        }
        complete(tallies);
        Marginal law = laws.get(0);
        int atOpening = question.queue.initialInSystem();
        double joined = law.meanCount();
        if (question.counts.hasGaps()) {
            joined = Summary.of(tallies, Tally.JOINED).mean();
        } else if (question.counts.kind() == TransitionKind.SERVICE) {
            joined = Math.max(joined + Summary.of(tallies, Tally.RENEGED).mean() + (law.meanInSystem() - atOpening), 0);
        }
        DaySpan day = question.outline.span;
        int servers = day.servers(day.periodAt(law.time()));
        return new Summary(
                law.time(),
                law.meanInSystem(),
                law.varInSystem(),
                Math.min(law.mean(length -> Math.min(length, 1)), 1),
                law.mean(length -> Math.max(length - servers, 0)),
                law.mean(length -> Math.min(length, servers)),
                joined,
                Math.max(joined + atOpening - law.meanInSystem(), 0),
                tallies);
    }

    /** Fills in those of the three kinds of loss that were not carried because they follow from the others. */
    private void complete(Map<Tally, TallyMoments> tallies) {
        tallies.putIfAbsent(Tally.BALKED, TallyMoments.poisson(order, 0, 0, 0));
        if (!reneging) {
            tallies.put(Tally.RENEGED, TallyMoments.poisson(2, 0, 0, 0));
        }
        TallyMoments balked = Summary.of(tallies, Tally.BALKED);
        TallyMoments reneged = Summary.of(tallies, Tally.RENEGED);
        tallies.computeIfAbsent(Tally.LOST, unused -> {
            if (order < 2) {
                return TallyMoments.poisson(order, balked.mean() + reneged.mean(), 0, balked.range() + reneged.range());
            }
            return reneging ? reneged : balked;
        });
    }

    /** The least that each value could plausibly be, for choosing allowances before the values are known. */
    Summary guess(double time, Function<Lanes, TallyMoments> guess) {
        Map<Tally, TallyMoments> tallies = new EnumMap<>(Tally.class);
        lanes.forEach(own -> tallies.put(own.tally(), guess.apply(own)));
        complete(tallies);
        return new Summary(time, 0, 0, 0, 0, 0, 0, 0, tallies);
    }
}
