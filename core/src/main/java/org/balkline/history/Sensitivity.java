package org.balkline.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.balkline.HistoryFit.Assumption;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;
import org.balkline.day.DaySpan;
import org.balkline.history.Refits.Change;
import org.balkline.history.Refits.Refit;
import org.balkline.history.Uncertainty.Outcome;
import org.balkline.runtime.Progress;

/** The total lost with the staff, the service time and the patience each moved both ways, by about what a guess is off. */
final class Sensitivity {
    final List<Variation> variations = new ArrayList<>();
    final List<Influence> influences;

    private final FitRequest request;

    Sensitivity(FitRequest request, Refits refits, Loss total, double logLikelihood, Progress progress) {
        this.request = request;
        Input patience = request.days().stream().anyMatch(day -> DaySpan.hasPatience(day.queue()))
                ? Input.PATIENCE
                : Input.JOIN_PROBABILITY;
        List<Change> changes = List.of(
                Change.staff(-1),
                Change.staff(1),
                Change.scaling(Input.SERVICE_MEAN, 1.1),
                Change.scaling(Input.SERVICE_MEAN, 0.9),
                Change.scaling(patience, 0.5),
                Change.scaling(patience, 2));
        List<Refit> fits = refits.each(
                changes,
                change ->
                        obstacle(change).map(why -> Refit.none(Double.NaN, why)).orElseGet(() -> refits.refit(change)),
                progress);
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            Change change = changes.get(i);
            Refit fit = fits.get(i);
            double stated = change.input().mean(request.days());
            double varied = change.servers() == 0
                    ? stated * change.factor()
                    : Input.SERVERS.mean(request.withQueues(change::apply).days());
            outcomes.add(fit.at(varied));
            variations.add(new Variation(
                    assumption(change.input()),
                    words(change),
                    outcomes.get(i).total(),
                    logLikelihood + fit.gain(),
                    fit.trouble(),
                    fit.lowerBound() || total.lowerBound(),
                    stated,
                    varied));
        }
        List<Influence> found = new ArrayList<>();
        for (int i = 0; i < changes.size(); i += 2) {
            int low = outcomes.get(i).value() <= outcomes.get(i + 1).value() ? 0 : 1;
            if (Double.isFinite(outcomes.get(i).value())) {
                found.add(Influences.of(changes.get(i).input(), outcomes.get(i + low), outcomes.get(i + 1 - low)));
            }
        }
        influences = Influences.ranked(found, total.mean());
    }

    private static Assumption assumption(Input input) {
        return switch (input) {
            case SERVERS -> Assumption.STAFF;
            case SERVICE_MEAN, SERVICE_CV -> Assumption.SERVICE;
            case PATIENCE, JOIN_PROBABILITY -> Assumption.PATIENCE;
        };
    }

    private String words(Change change) {
        boolean limited = change.servers() < 0 && anyStaff(staff -> staff > 1) && anyStaff(staff -> staff == 1);
        return change.words() + (limited ? ", but at least one" : "");
    }

    /** Why there is nothing to vary, if there is not. */
    private Optional<String> obstacle(Change change) {
        if (assumption(change.input()) != Assumption.PATIENCE
                && request.days().stream()
                        .anyMatch(day -> day.queue().service(0).isEmpty())) {
            return Optional.of("a service mechanism of one's own cannot be varied");
        }
        if (change.servers() != 0 && Double.isNaN(Input.SERVERS.mean(request.days()))) {
            return Optional.of("the servers are unlimited");
        }
        return change.servers() < 0 && !anyStaff(staff -> staff > 1)
                ? Optional.of("there is only one server")
                : Optional.empty();
    }

    private boolean anyStaff(IntPredicate test) {
        return request.days().stream()
                .anyMatch(day -> IntStream.range(0, day.queue().periodCount())
                        .map(day.queue()::servers)
                        .anyMatch(test));
    }
}
