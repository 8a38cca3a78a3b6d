package org.balkline.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.balkline.Engine;
import org.balkline.HistoryFit.Loss;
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
import org.jspecify.annotations.Nullable;

/** The steps of a fit, in order. */
public final class HistoryFitter {
    /** The most rates in one profile. The work of a step grows with its cube. */
    private static final int MOST_RATES = 1500;

    /** The products for one moment that go into exact matrices: about a second of a core, or a minute if asked for. */
    private static final double EXACT_WORK = 3e9;

    private static final double ASKED_EXACT_WORK = 1.5e11;

    /** In the log-likelihood. The parameters are then within a thirtieth of a standard error of the top. */
    private static final double TOLERANCE = 5e-4;

    /** In standard errors. One right model in seven passes it. */
    private static final double SUSPECT = 1.5;

    private final Slots slots;
    private final Simplification simplified;
    private final FitRequest request;
    private final boolean withSensitivity;
    private final @Nullable Engine engine;
    private final Workspace workspace;

    /** The first interval whose count cannot happen, on each day that has one. */
    private final Map<Integer, Integer> impossible = new TreeMap<>();

    private HistoryFitter(FitRequest given, boolean withSensitivity, @Nullable Engine engine, Workspace workspace) {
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
        this.engine = engine;
        this.workspace = workspace;
    }

    public static FitResult fit(
            FitRequest request,
            boolean withSensitivity,
            @Nullable Engine engine,
            Workspace workspace,
            Progress progress) {
        HistoryFitter fitter = new HistoryFitter(request, withSensitivity, engine, workspace);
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
                whole.part(0, withSensitivity || !request.uncertainty().ends().isEmpty() ? 0.6 : 1);
        double exactWork = engine == Engine.COUNTS ? ASKED_EXACT_WORK : EXACT_WORK;
        Layout layout = new Layout(request, slots, impossible.keySet());
        RoughFit rough = RoughFit.of(
                layout,
                catalog -> ExactTransfers.allAffordable(catalog, exactWork) ? 1 : 2,
                null,
                workspace,
                progress.part(0, 0.35));
        rough.bounds.unbounded.stream()
                .forEach(slot -> rough.demand.space.fix(slot, rough.top().logRate(slot)));

        Likelihood likelihood = new Likelihood(
                rough.days,
                rough.demand.blocks,
                ExactTransfers.whereAffordable(rough.catalog, exactWork, workspace, rough.transfers),
                workspace);
        Ascent near = RoughFit.climb(
                layout, likelihood.quick(), rough.demand, rough.top(), TOLERANCE, progress.part(0.35, 0.6));
        Ascent ascent = RoughFit.climb(
                layout,
                likelihood,
                rough.demand,
                rough.demand.blocks.at(near.top().at),
                TOLERANCE,
                progress.part(0.6, 0.7));
        Conclusions conclusions =
                new Conclusions(rough, likelihood, ascent, impossible, workspace, progress.part(0.7, 1));

        List<Warning> warnings = new ArrayList<>(simplified.warnings(rough.catalog));
        warnings.addAll(new Caveats(rough, conclusions, impossible).warnings);
        if (engine != null && engine != Engine.COUNTS) {
            warnings.add(
                    new Warning(
                            Kind.SIMPLIFIED_MODEL,
                            "the engine " + engine
                                    + " was not used, because it cannot give the transfer matrices that a fit needs; only counts can"));
        }
        if (!ascent.converged() || rough.demand.ranAway(ascent.top().at)) {
            warnings.add(new Warning(Kind.NOT_SETTLED, "the fit did not settle, so its results should not be trusted"));
        }
        return questioned(
                conclusions,
                new Refits(rough, impossible.keySet(), conclusions.total, workspace),
                warnings,
                whole.part(0.6, 1));
    }

    /** Adds what other assumptions give: the sensitivity, the checks of the model, and the user's own doubts. */
    private FitResult questioned(Conclusions conclusions, Refits refits, List<Warning> warnings, Progress progress) {
        Loss total = conclusions.total;
        List<Outcome> outcomes = refits.each(
                total == null ? List.of() : request.uncertainty().ends(),
                end -> refits.at(end, end.input().mean(request.days())),
                progress.part(0, 0.3));
        Sensitivity sensitivity = withSensitivity && total != null
                ? new Sensitivity(request, refits, total, conclusions.logLikelihood, progress.part(0.3, 0.9))
                : null;

        DispersionCheck dispersion = new DispersionCheck(conclusions.spreads);
        // Refits are dear. Unless they are there anyway, they wait for a sign that the counts spread wrongly.
        boolean suspect = Math.abs(dispersion.strength) > SUSPECT
                || warnings.stream()
                        .anyMatch(warning -> warning.kind().lowerBound() || warning.kind() == Kind.IMPLAUSIBLE_COUNTS);
        ModelCheck.firstFault(
                        new DayKindCheck(conclusions.days),
                        new SpacingCheck(request, conclusions.days),
                        dispersion,
                        withSensitivity || suspect
                                ? new CapacityCheck(refits, Input.SERVERS.mean(request.days()))
                                : Optional::empty)
                .ifPresent(warnings::add);

        FitResult result = new FitResult(
                request.counted(),
                conclusions.demandCv,
                conclusions.intervalCv,
                conclusions.logLikelihood,
                conclusions.demandError(),
                conclusions.rates,
                conclusions.days,
                total,
                sensitivity == null ? List.of() : sensitivity.variations,
                sensitivity == null ? List.of() : sensitivity.influences,
                warnings,
                conclusions.dayWarnings,
                conclusions.cvs());
        return request.uncertainty().apply(result, outcomes);
    }
}
