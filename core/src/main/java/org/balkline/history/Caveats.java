package org.balkline.history;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.balkline.Warning;
import org.balkline.Warning.Kind;

/** The warnings on what a fit had to leave out, or could not learn. */
final class Caveats {
    /** With so few days for each rate, the rates soak up over a fifth of the variance between days. */
    private static final int FEW_DAYS = 4;

    /** Fewer badly explained days than this share are odd days, each with its own warning, and no fault of the model. */
    private static final double MANY_DAYS = 0.1;

    final List<Warning> warnings = new ArrayList<>();

    private final RoughFit rough;
    private final FitRequest request;

    /** {@code impossible} gives the interval at fault on each day that was left out. */
    Caveats(RoughFit rough, Conclusions conclusions, Map<Integer, Integer> impossible) {
        this.rough = rough;
        request = rough.layout.request;
        if (!rough.layout.losesAnyone) {
            warnings.add(
                    new Warning(
                            Kind.NOBODY_LOST,
                            "nobody is ever lost in this model, because everyone joins and waits; give a joining rule or a patience"));
        }
        if (!impossible.isEmpty()) {
            Places places = new Places(
                    place -> request.span(place) + " on " + place.day().orElseThrow());
            impossible.forEach(
                    (number, interval) -> places.add(request.days().get(number).place(interval)));
            warnings.add(places.warn(
                    Kind.IMPOSSIBLE_COUNTS,
                    "counts that cannot happen in this model were left out, with their days: ",
                    ""));
        }
        if (!rough.bounds.unbounded.isEmpty()) {
            boolean lowersTotal = conclusions.total != null && rough.layout.losesAnyone;
            warnings.add(places(rough.bounds.unbounded)
                    .warn(
                            Kind.UNBOUNDED_DEMAND,
                            "the counts cannot bound the demand ",
                            lowersTotal ? "; the total leaves that out, and so is too low" : ""));
        }
        if (!rough.bounds.unseen.isEmpty()) {
            warnings.add(places(rough.bounds.unseen)
                    .warn(
                            Kind.UNIDENTIFIED,
                            "those who come ",
                            " are mostly served after the last count, so their rate is taken to be that of the interval before;"
                                    + " count customers as they join to learn it"));
        }
        if (request.demandCv().isEmpty() || request.intervalCv().isEmpty()) {
            addFewDays();
        }
        long badlyExplained = conclusions.dayWarnings.values().stream()
                .flatMap(List::stream)
                .filter(warning -> warning.kind() == Kind.IMPLAUSIBLE_COUNTS)
                .count();
        if (badlyExplained > Math.max(MANY_DAYS * rough.days.size(), 1)) {
            warnings.add(new Warning(
                    Kind.IMPLAUSIBLE_COUNTS,
                    "the model explains " + badlyExplained + " of " + rough.days.size()
                            + " days badly; check the staff, the service time and the opening hours"));
        }
    }

    private Places places(BitSet numbers) {
        List<Slots.Slot> slots = rough.layout.slots.all;
        boolean several = slots.get(slots.size() - 1).first() > 0;
        Places places = new Places(place ->
                request.span(place) + (several ? " on " + place.profile().orElseThrow() : ""));
        numbers.stream().forEach(slot -> places.add(slots.get(slot).place()));
        return places;
    }

    /** A rate counts by its customers, so that a few stray hours do not lower the mean. */
    private void addFewDays() {
        double customers =
                rough.layout.seen.stream().mapToDouble(Layout.Seen::count).sum();
        double daysForARate = rough.layout.seen.stream()
                .mapToDouble(seen -> seen.days() * (seen.count() / customers))
                .sum();
        if (!rough.demand.replicated) {
            warnings.add(new Warning(
                    Kind.FEW_DAYS,
                    "one day for each rate cannot show how demand varies, so a cv that was not stated is taken as"
                            + " 0, and the ranges may be too narrow"));
        } else if (Math.rint(daysForARate) <= FEW_DAYS) {
            warnings.add(new Warning(
                    Kind.FEW_DAYS,
                    String.format(
                            Locale.ROOT,
                            "each rate rests on only %.1f days, so the fitted cv's tend to be too small; use more days or fewer profiles",
                            daysForARate)));
        }
    }
}
