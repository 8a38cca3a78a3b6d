package org.balkline.history;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit.Assumption;
import org.balkline.HistoryFit.Variation;
import org.balkline.InvalidInputException;
import org.balkline.JoinRule;
import org.balkline.day.DaySpan;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;

/**
 * The total lost under other assumptions. Each is a whole new fit, because other staff would need other demand to give
 * the same counts. They are rough fits, so each is scaled by the ratio of the main fit's total to its rough total.
 */
final class Sensitivity {
    private static final double SERVICE_CHANGE = 0.1;
    private static final double PATIENCE_FACTOR = 2;

    /** {@code obstacle} says why there is nothing to vary, if there is not. */
    private record Change(
            Assumption varied, String words, UnaryOperator<BalkingQueue> apply, Optional<String> obstacle) {}

    private final RoughFit base;
    private final Set<Integer> leftOut;
    private final Workspace workspace;
    private final double scale;
    private final double logLikelihoodShift;

    Sensitivity(RoughFit base, Set<Integer> leftOut, double total, double logLikelihood, Workspace workspace) {
        this.base = base;
        this.leftOut = leftOut;
        this.workspace = workspace;
        double rough = base.lostWhereBounded(base);
        scale = rough > 0 ? total / rough : 1;
        logLikelihoodShift = logLikelihood - base.ascent.top().value();
    }

    List<Variation> variations(Progress progress) {
        List<Change> changes = changes();
        List<Variation> variations = new ArrayList<>();
        for (Change change : changes) {
            double done = variations.size();
            variations.add(change.obstacle()
                    .map(why -> without(change, Double.NaN, why))
                    .orElseGet(() -> refit(change, progress.part(done / changes.size(), (done + 1) / changes.size()))));
        }
        return variations;
    }

    private List<Change> changes() {
        Optional<String> own =
                anyPeriod(queue -> period -> queue.service(period).isEmpty())
                        ? Optional.of("a service mechanism of one's own cannot be varied")
                        : Optional.empty();
        boolean several = anyPeriod(queue -> period -> queue.servers(period) > 1);
        boolean single = anyPeriod(queue -> period -> queue.servers(period) == 1);
        List<Change> changes = new ArrayList<>();
        changes.add(new Change(
                Assumption.STAFF,
                several && single ? "one server fewer, but at least one" : "one server fewer",
                queue -> Restatement.withStaff(queue, staff -> staff > 1 && staff < Limits.SERVERS ? staff - 1 : staff),
                own.or(() -> several ? Optional.empty() : Optional.of("there is only one server"))));
        changes.add(new Change(
                Assumption.STAFF,
                "one server more",
                queue -> Restatement.withStaff(queue, staff -> staff > 0 && staff < Limits.SERVERS ? staff + 1 : staff),
                own));
        for (int sign : new int[] {1, -1}) {
            changes.add(new Change(
                    Assumption.SERVICE,
                    "service " + Math.round(100 * SERVICE_CHANGE) + "% " + (sign > 0 ? "slower" : "faster"),
                    queue -> Restatement.withServiceMeans(queue, mean -> mean * (1 + sign * SERVICE_CHANGE)),
                    own));
        }
        boolean reneging = base.layout.request.days().stream().anyMatch(day -> DaySpan.hasPatience(day.queue()));
        for (double factor : new double[] {1 / PATIENCE_FACTOR, PATIENCE_FACTOR}) {
            String times = factor < 1 ? "half" : "twice";
            changes.add(new Change(
                    Assumption.PATIENCE,
                    reneging ? "customers wait " + times + " as long" : "customers accept a line " + times + " as long",
                    queue -> reneging
                            ? Restatement.withPatienceTimes(queue, factor)
                            : Restatement.withRules(queue, rule -> new Stretched(rule, factor)),
                    Optional.empty()));
        }
        return changes;
    }

    private boolean anyPeriod(Function<BalkingQueue, IntPredicate> test) {
        return base.layout.request.days().stream()
                .anyMatch(day -> IntStream.range(0, day.queue().periodCount()).anyMatch(test.apply(day.queue())));
    }

    /** A rule under which each place in the line puts people off as the place {@code factor} times nearer did. */
    private record Stretched(JoinRule rule, double factor) implements JoinRule {
        @Override
        public double probability(int inSystem, int servers) {
            if (inSystem < servers) {
                return rule.probability(inSystem, servers);
            }
            int served = Math.max(servers - 1, 0);
            double length = served + (inSystem - served) / factor;
            int below = (int) length;
            // A rule is never asked beyond the length at which it ends the line.
            if (below > served + 1 && factor < 1 && rule.probability(below - 1, servers) == 0) {
                return 0;
            }
            double near = rule.probability(below, servers);
            return near == 0 || length == below
                    ? near
                    : near + (length - below) * (rule.probability(below + 1, servers) - near);
        }
    }

    private Variation refit(Change change, Progress progress) {
        FitRequest request = base.layout.request.withQueues(change.apply());
        RoughFit fit;
        try {
            Layout layout = new Layout(request, base.layout.slots, leftOut);
            var catalog = layout.catalog(layout.firstCap());
            Simplification.requireAffordable(catalog);
            fit = RoughFit.of(layout, catalog, any -> 1, base.top(), workspace, progress);
        } catch (RoughFit.ImpossibleDays impossible) {
            var first = impossible.intervals.entrySet().iterator().next();
            ObservedDay day = request.days().get(first.getKey());
            return without(
                    change,
                    Double.NEGATIVE_INFINITY,
                    "the count of " + day.label() + " " + request.span(day.place(first.getValue()))
                            + " could not happen");
        } catch (InvalidInputException refused) {
            return without(change, Double.NaN, String.valueOf(refused.getMessage()));
        }
        double logLikelihood = fit.ascent.top().value() + logLikelihoodShift;
        BitSet newlyUnbounded = (BitSet) fit.bounds.unbounded.clone();
        newlyUnbounded.andNot(base.bounds.unbounded);
        String warning = fit.ascent.converged() ? null : "the fit did not settle";
        if (!newlyUnbounded.isEmpty()) {
            warning = "at least: the counts then cannot bound the demand in " + newlyUnbounded.cardinality()
                    + " of the " + base.layout.slots.all.size() + " intervals";
        }
        return new Variation(
                change.varied(),
                change.words(),
                OptionalDouble.of(scale * fit.lostWhereBounded(base)),
                logLikelihood,
                Optional.ofNullable(warning));
    }

    private static Variation without(Change change, double logLikelihood, String why) {
        return new Variation(change.varied(), change.words(), OptionalDouble.empty(), logLikelihood, Optional.of(why));
    }
}
