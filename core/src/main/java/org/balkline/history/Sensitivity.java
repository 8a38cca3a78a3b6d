package org.balkline.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit.Assumption;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;
import org.balkline.day.DaySpan;
import org.balkline.history.Refits.Refit;
import org.balkline.history.Uncertainty.Outcome;
import org.balkline.runtime.Progress;

/** The total lost with the staff, the service time and the patience each moved both ways, by about what a guess is off. */
final class Sensitivity {
    /** {@code obstacle} says why there is nothing to vary, if there is not. */
    private record Change(
            Assumption assumption,
            Input input,
            String words,
            UnaryOperator<BalkingQueue> apply,
            Optional<String> obstacle) {}

    final List<Variation> variations = new ArrayList<>();
    final List<Influence> influences;

    private final FitRequest request;

    Sensitivity(FitRequest request, Refits refits, Loss total, double logLikelihood, Progress progress) {
        this.request = request;
        List<Change> changes = changes();
        List<Refit> fits = refits.each(
                changes,
                (change, workspace) -> change.obstacle()
                        .map(why -> Refit.none(Double.NaN, why))
                        .orElseGet(() -> refits.refit(change.apply(), workspace)),
                progress);
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            Change change = changes.get(i);
            Refit fit = fits.get(i);
            double stated = change.input().mean(request.days());
            double varied = change.input() == Input.JOIN_PROBABILITY
                    ? (i % 2 == 0 ? 0.5 : 2)
                    : change.input().mean(request.withQueues(change.apply()).days());
            outcomes.add(fit.at(varied));
            variations.add(new Variation(
                    change.assumption(),
                    change.words(),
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

    /** In pairs, of which each moves one input both ways. */
    private List<Change> changes() {
        Optional<String> own =
                anyPeriod(queue -> period -> queue.service(period).isEmpty())
                        ? Optional.of("a service mechanism of one's own cannot be varied")
                        : Optional.empty();
        Optional<String> fixedStaff = own.or(() -> Double.isNaN(Input.SERVERS.mean(request.days()))
                ? Optional.of("the servers are unlimited")
                : Optional.empty());
        boolean several = anyPeriod(queue -> period -> queue.servers(period) > 1);
        boolean single = anyPeriod(queue -> period -> queue.servers(period) == 1);
        boolean reneging = request.days().stream().anyMatch(day -> DaySpan.hasPatience(day.queue()));
        Input patience = reneging ? Input.PATIENCE : Input.JOIN_PROBABILITY;
        String customers = reneging ? "customers wait " : "customers accept a line ";
        return List.of(
                new Change(
                        Assumption.STAFF,
                        Input.SERVERS,
                        several && single ? "one server fewer, but at least one" : "one server fewer",
                        queue -> Restatement.withStaff(queue, staff -> staff - 1L),
                        fixedStaff.or(() -> several ? Optional.empty() : Optional.of("there is only one server"))),
                new Change(
                        Assumption.STAFF,
                        Input.SERVERS,
                        "one server more",
                        queue -> Restatement.withStaff(queue, staff -> staff + 1L),
                        fixedStaff),
                scaling(Assumption.SERVICE, Input.SERVICE_MEAN, "service 10% slower", 1.1, own),
                scaling(Assumption.SERVICE, Input.SERVICE_MEAN, "service 10% faster", 0.9, own),
                scaling(Assumption.PATIENCE, patience, customers + "half as long", 0.5, Optional.empty()),
                scaling(Assumption.PATIENCE, patience, customers + "twice as long", 2, Optional.empty()));
    }

    private static Change scaling(
            Assumption assumption, Input input, String words, double factor, Optional<String> obstacle) {
        return new Change(assumption, input, words, queue -> input.times(queue, factor), obstacle);
    }

    private boolean anyPeriod(Function<BalkingQueue, IntPredicate> test) {
        return request.days().stream()
                .anyMatch(day -> IntStream.range(0, day.queue().periodCount()).anyMatch(test.apply(day.queue())));
    }
}
