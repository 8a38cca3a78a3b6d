package org.balkline.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.balkline.InvalidInputException;
import org.balkline.PhaseType;
import org.balkline.Warning;
import org.balkline.history.transfer.ModelCatalog;
import org.balkline.history.transfer.MomentTransfers;
import org.balkline.runtime.Limits;

/** Makes a history small enough to fit: by rounding its mean service times, and then by giving service fewer stages. */
final class Simplification {
    /** More distinct mean service times than this are rounded, so that intervals share their matrices. */
    private static final int FEW_MEANS = 24;

    /** The steps in the logarithm of a rounded mean, in the order tried. */
    private static final double[] ROUNDINGS = {0.02, 0.04};

    /** In products for one moment: what is worth simplifying the model to stay under, and what is refused. */
    private static final double COMFORTABLE = 2e10;

    private static final double MOST_WORK = 1e12;

    /** The most rows times their band. Past this the work is never comfortable, so the rows are not even built. */
    private static final double MOST_ENTRIES = 2e6;

    /** An interval forgets how its services began if it lasts this many times their mean time still to run. */
    private static final double LONG_ENOUGH = 3;

    final FitRequest request;
    private final List<Warning> warnings = new ArrayList<>();

    Simplification(FitRequest given, Slots slots) {
        boolean varied =
                services(given).stream().map(PhaseType::mean).distinct().count() > FEW_MEANS;
        FitRequest rounded = given;
        for (int i = 0; varied && i < ROUNDINGS.length && (i == 0 || !comfortable(rounded, slots)); i++) {
            double step = ROUNDINGS[i];
            rounded = given.withQueues(queue ->
                    Restatement.withServiceMeans(queue, mean -> Math.exp(step * Math.rint(Math.log(mean) / step))));
        }
        int stages = services(given).stream().mapToInt(PhaseType::stages).max().orElse(1);
        FitRequest chosen = rounded;
        int kept = stages;
        while (kept > 1 && !comfortable(chosen, slots)) {
            kept = kept > 8 ? kept / 2 : kept - 1;
            int most = kept;
            chosen = rounded.withQueues(queue -> Restatement.withServiceShape(queue, time -> simpler(time, most)));
        }
        request = chosen;
        if (kept < stages) {
            warnings.add(new Warning(
                    Warning.Kind.SIMPLIFIED_MODEL,
                    "service in " + stages + " stages has too many states with this many servers, so the fit uses "
                            + (kept == 1 ? "exponential service (cv 1)" : kept + " stages") + " with the same mean; "
                            + (services(given).get(0).cv() < 1
                                    ? "that tends to overstate the losses"
                                    : "that can misstate the losses")));
        }
    }

    static void requireAffordable(ModelCatalog catalog) {
        double work = MomentTransfers.work(catalog);
        if (work > MOST_WORK) {
            throw new InvalidInputException(
                    "history",
                    "is too large to fit: " + catalog.size() + " kinds of interval with up to " + catalog.cap
                            + " customers present need about " + Limits.rough(work) + " products, past the limit of "
                            + Limits.rough(MOST_WORK)
                            + "; use fewer distinct staff levels and service times, or a rule that ends the line sooner");
        }
    }

    /** What was simplified, here or between the intervals of a catalog. */
    List<Warning> warnings(ModelCatalog catalog) {
        List<Warning> all = new ArrayList<>(warnings);
        if (catalog.aggregation.forgetsStages() && servicesOutlastIntervals()) {
            all.add(
                    new Warning(
                            Warning.Kind.SIMPLIFIED_MODEL,
                            "the intervals are short against the service times, and the fit does not carry a service's"
                                    + " progress from one to the next, so the losses can be off by a quarter or more; use longer intervals"));
        }
        if (catalog.aggregation.forgetsStages()
                && request.days().stream()
                        .anyMatch(
                                day -> day.size() > 1 && day.queue().service(0).isEmpty())) {
            all.add(new Warning(
                    Warning.Kind.SIMPLIFIED_MODEL,
                    "the line is too long for the fit to carry the mechanism's phase from one interval to the"
                            + " next, so the losses are off if a phase lasts about as long as an interval"));
        }
        return all;
    }

    /** Whether it matters that the stages of the services under way are drawn afresh between intervals. */
    private boolean servicesOutlastIntervals() {
        double length = request.days().stream()
                .filter(day -> day.size() > 1)
                .mapToDouble(day -> day.queue().horizon() / day.size())
                .average()
                .orElse(Double.POSITIVE_INFINITY);
        return services(request).stream()
                .filter(time -> time.stages() > 1)
                .anyMatch(time -> LONG_ENOUGH * time.mean() * (1 + Math.pow(time.cv(), 2)) / 2 > 1.001 * length);
    }

    private static List<PhaseType> services(FitRequest request) {
        return request.days().stream()
                .flatMap(day -> IntStream.range(0, day.queue().periodCount())
                        .boxed()
                        .flatMap(period -> day.queue().service(period).stream()))
                .toList();
    }

    private static boolean comfortable(FitRequest request, Slots slots) {
        Layout layout = new Layout(request, slots, Set.of());
        int cap = layout.firstCap();
        for (ObservedDay day : request.days()) {
            for (int period = 0; period < day.queue().periodCount(); period++) {
                int stages = day.queue().service(period).map(PhaseType::stages).orElse(1);
                double phases = 1;
                for (int stage = 1; stage < stages; stage++) {
                    phases *= (Math.min(day.queue().servers(period), cap) + (double) stage) / stage;
                }
                if (cap * phases * phases > MOST_ENTRIES) {
                    return false;
                }
            }
        }
        return MomentTransfers.work(layout.catalog(cap)) <= COMFORTABLE;
    }

    /** The law with at most this many stages whose cv is nearest. */
    private static PhaseType simpler(PhaseType time, int stages) {
        if (time.stages() <= stages) {
            return time;
        }
        return stages == 1
                ? PhaseType.exponential(time.mean())
                : PhaseType.ofMeanAndCv(time.mean(), Math.max(time.cv(), (1 + 1e-9) / Math.sqrt(stages)));
    }
}
