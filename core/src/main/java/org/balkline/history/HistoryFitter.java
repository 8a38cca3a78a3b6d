package org.balkline.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;
import org.balkline.InvalidInputException;
import org.balkline.Warning;
import org.balkline.Warning.Kind;
import org.balkline.history.RoughFit.ImpossibleDays;
import org.balkline.history.Uncertainty.End;
import org.balkline.history.Uncertainty.Outcome;
import org.balkline.history.likelihood.Likelihood;
import org.balkline.history.transfer.ExactTransfers;
import org.balkline.optimizer.Ascent;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;

/** The steps of a fit, in order. */
public final class HistoryFitter {
    /** The most rates in one profile. The work of a step grows with its cube. */
    private static final int MOST_RATES = 1500;

    /** In the log-likelihood. The parameters are then within a thirtieth of a standard error of the top. */
    private static final double TOLERANCE = 5e-4;

    /** With fewer days than this for each rate, the rates soak up much of the variation between days. */
    private static final int FEW_DAYS = 10;

    private final Slots slots;
    private final Simplification simplified;
    private final FitRequest request;
    private final boolean withSensitivity;
    private final Workspace workspace;

    /** The first interval whose count cannot happen, on each day that has one. */
    private final Map<Integer, Integer> impossible = new TreeMap<>();

    private HistoryFitter(FitRequest given, boolean withSensitivity, Workspace workspace) {
        slots = new Slots(given.days());
        for (int slot = 0; slot < slots.all.size() && !given.ratesStated(); slot++) {
            if (slot - slots.all.get(slot).first() >= MOST_RATES) {
                throw new InvalidInputException(
                        "history",
                        "has more than the limit of " + MOST_RATES + " distinct intervals in the profile "
                                + slots.all.get(slot).profile() + "; use longer ones, at the same times each day");
            }
        }
        given.uncertainty()
                .requireDays(given.days().stream().map(ObservedDay::label).toList());
        for (End end : given.uncertainty().ends()) {
            if (!(end.input().mean(given.days()) > 0)) {
                throw new InvalidInputException(
                        "uncertain",
                        "has a range for " + end.input().key
                                + ", so state its likeliest value too, as a finite number");
            }
        }
        simplified = new Simplification(given, slots);
        request = simplified.request;
        this.withSensitivity = withSensitivity;
        this.workspace = workspace;
    }

    public static FitResult fit(FitRequest request, boolean withSensitivity, Workspace workspace, Progress progress) {
        HistoryFitter fitter = new HistoryFitter(request, withSensitivity, workspace);
        while (true) {
            try {
                return fitter.attempt(progress);
            } catch (ImpossibleDays found) {
                fitter.leaveOut(found.intervals);
            }
        }
    }

    private void leaveOut(Map<Integer, Integer> days) {
        impossible.putAll(days);
        if (impossible.size() == request.days().size()) {
            var first = impossible.entrySet().iterator().next();
            ObservedDay day = request.days().get(first.getKey());
            throw new InvalidInputException(
                    "history",
                    "has no day whose counts can happen: on " + day.label() + ", "
                            + Conclusions.cannotHappen(request, day, first.getValue())
                            + "; check the staff, the service time and its unit");
        }
    }

    private FitResult attempt(Progress whole) throws ImpossibleDays {
        Progress progress =
                whole.part(0, withSensitivity || !request.uncertainty().ends().isEmpty() ? 0.4 : 1);
        Layout layout = new Layout(request, slots, impossible.keySet());
        RoughFit rough = RoughFit.of(
                layout,
                catalog -> ExactTransfers.allAffordable(catalog) ? 1 : 2,
                null,
                workspace,
                progress.part(0, 0.35));
        rough.bounds.unbounded.stream()
                .forEach(slot -> rough.demand.space.fix(slot, rough.top().logRate(slot)));

        Likelihood likelihood = new Likelihood(
                rough.days,
                rough.demand.blocks,
                ExactTransfers.whereAffordable(rough.catalog, workspace, rough.transfers),
                workspace);
        Ascent near = RoughFit.climb(
                layout, likelihood.quick(), rough.demand, rough.top(), TOLERANCE, progress.part(0.35, 0.6));
        Ascent ascent = RoughFit.climb(
                layout,
                likelihood,
                rough.demand,
                rough.demand.blocks.at(near.top().at),
                TOLERANCE,
                progress.part(0.6, 0.8));
        Conclusions conclusions =
                new Conclusions(rough, likelihood, ascent, impossible, workspace, progress.part(0.8, 1));

        Loss total = conclusions.total;
        List<End> ends = request.uncertainty().ends();
        List<Variation> variations = List.of();
        List<Influence> influences = List.of();
        List<Outcome> outcomes = List.of();
        if (total != null && (withSensitivity || !ends.isEmpty())) {
            Refits refits = new Refits(rough, impossible.keySet(), total.mean(), workspace);
            outcomes = refits.each(
                    ends, (end, own) -> refits.at(end, end.input().mean(request.days()), own), whole.part(0.4, 0.6));
            if (withSensitivity) {
                Sensitivity sensitivity =
                        new Sensitivity(request, refits, total, conclusions.logLikelihood, whole.part(0.6, 1));
                variations = sensitivity.variations;
                influences = sensitivity.influences;
            }
        }
        FitResult result = new FitResult(
                request.counted(),
                conclusions.demandCv,
                conclusions.intervalCv,
                conclusions.logLikelihood,
                conclusions.demandError(),
                conclusions.rates,
                conclusions.days,
                total,
                variations,
                influences,
                warnings(rough, ascent, conclusions),
                conclusions.dayWarnings);
        return request.uncertainty().apply(result, outcomes);
    }

    private List<Warning> warnings(RoughFit rough, Ascent ascent, Conclusions conclusions) {
        List<Warning> warnings = new ArrayList<>(simplified.warnings);
        if (rough.catalog.junctions.forgetsStages() && simplified.servicesOutlastIntervals()) {
            warnings.add(
                    new Warning(
                            Kind.SIMPLIFIED_MODEL,
                            "the intervals are short against the service times, and the fit does not carry a service's"
                                    + " progress from one to the next, so the losses can be off by a quarter or more; use longer intervals"));
        }
        if (!rough.catalog.losesAnyone()) {
            warnings.add(new Warning(
                    Kind.NOBODY_LOST,
                    "nobody is ever lost in this model, because everyone joins and waits; give a joining rule or a"
                            + " patience"));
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
            boolean several = slots.all.get(slots.all.size() - 1).first() > 0;
            Places places = new Places(place ->
                    request.span(place) + (several ? " on " + place.profile().orElseThrow() : ""));
            rough.bounds.unbounded.stream()
                    .forEach(slot -> places.add(slots.all.get(slot).place()));
            warnings.add(places.warn(
                    Kind.UNBOUNDED_DEMAND,
                    "the counts cannot bound the demand ",
                    conclusions.total == null || !rough.catalog.losesAnyone()
                            ? ""
                            : "; the total leaves that out, and so is too low"));
        }
        boolean fitsLevels =
                request.demandCv().isEmpty() || request.intervalCv().isEmpty();
        double daysForARate = rough.layout.seen.stream()
                .filter(seen -> seen.days() > 0)
                .mapToInt(Layout.Seen::days)
                .average()
                .orElse(0);
        if (fitsLevels && !rough.demand.replicated) {
            warnings.add(new Warning(
                    Kind.FEW_DAYS,
                    "one day for each rate cannot show how demand varies, so a cv that was not stated is taken as"
                            + " 0, and the ranges may be too narrow"));
        } else if (fitsLevels && daysForARate < FEW_DAYS) {
            warnings.add(new Warning(
                    Kind.FEW_DAYS,
                    String.format(
                            Locale.ROOT,
                            "each rate rests on only %.1f days, so the fitted cv's tend to be too small; use more days or"
                                    + " fewer profiles",
                            daysForARate)));
        }
        int fitted = rough.days.size();
        long badlyExplained = conclusions.dayWarnings.values().stream()
                .flatMap(List::stream)
                .filter(warning -> warning.kind() == Kind.IMPLAUSIBLE_COUNTS)
                .count();
        if (badlyExplained > Math.max(0.1 * fitted, 1)) {
            warnings.add(new Warning(
                    Kind.IMPLAUSIBLE_COUNTS,
                    "the model explains " + badlyExplained + " of " + fitted
                            + " days badly; check the staff, the service time and the opening hours"));
        }
        if (!ascent.converged() || rough.demand.ranAway(ascent.top().at)) {
            warnings.add(new Warning(Kind.NOT_SETTLED, "the fit did not settle, so its results should not be trusted"));
        }
        return warnings;
    }
}
