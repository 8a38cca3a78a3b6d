package org.balkline.cli.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.HistoryFit;
import org.balkline.Learnt;
import org.balkline.Learnt.Value;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.model.OfferedLoad;
import org.balkline.scenario.text.Numbers;

/** What was learnt of one site, in the words that the command and the report share. */
public final class LearntWords {
    /** One thing that was learnt, and how sure it is. */
    public record Finding(String name, String value, String doubt) {}

    /** The standard deviations from a normal law's mean to its 95% quantile. */
    private static final double Z95 = 1.645;

    private final Estimate estimate;
    private final HistoryFit fit;

    public LearntWords(Estimate estimate, HistoryFit fit) {
        this.estimate = estimate;
        this.fit = fit;
    }

    /** The demand, which every method learns unless it is stated. */
    public List<Finding> ofDemand() {
        List<Finding> findings = new ArrayList<>();
        if (fit.complete()) {
            double mean = fit.days().stream()
                    .mapToDouble(day -> OfferedLoad.arrivals(day.queue()))
                    .average()
                    .orElseThrow();
            double factor = Math.exp(Z95 * fit.demandError());
            var arrivals = new Value(mean, mean / factor, mean * factor, fit.demandError() == 0);
            findings.add(finding("Come on an average day", arrivals, Words::amount));
        }
        findings.add(variation("Demand varies between days by", fit.demandCv(), fit.demandCvRange()));
        if (fit.days().stream().anyMatch(day -> day.intervals().size() > 1)) {
            findings.add(variation("And between intervals by", fit.intervalCv(), fit.intervalCvRange()));
        }
        return findings;
    }

    private static Finding variation(String name, double cv, Optional<Value> range) {
        return range.map(known -> finding(name, known, LearntWords::percent))
                .orElse(new Finding(name, percent(cv), ""));
    }

    private static String percent(double cv) {
        return Math.round(100 * cv) + "%";
    }

    /** The staff, the service and the customers, which only a log's times show. */
    public List<Finding> ofQueue() {
        return fit.learnt().map(this::ofQueue).orElse(List.of());
    }

    private List<Finding> ofQueue(Learnt learnt) {
        List<Finding> findings = new ArrayList<>();
        // The records bound the staff: by those seen serving, and by those who could have been ready.
        Value staff = staff(learnt);
        findings.add(new Finding(
                "Staff on duty, on average",
                Numbers.fixed(staff.estimate(), 1),
                "at least " + Numbers.fixed(staff.low(), 1) + ", at most " + Numbers.fixed(staff.high(), 1)));
        findings.add(finding("A service takes, on average", learnt.serviceMean(), estimate::duration));
        findings.add(finding("That time varies by", learnt.serviceCv(), LearntWords::percent));
        findings.add(finding("Wrap-up after a service", learnt.wrapUp(), estimate::duration));
        learnt.patience()
                .ifPresent(patience -> findings.add(finding("Patience, on average", patience, estimate::duration)));
        List<Learnt.Point> points = learnt.staying();
        // Two points show the curve's fall. The report has all of it.
        IntStream.of(points.size() / 3, 2 * points.size() / 3)
                .filter(index -> index > 0)
                .distinct()
                .mapToObj(points::get)
                .forEach(point -> findings.add(finding(staying(learnt, point.at()), point.share(), Words::percent)));
        return findings;
    }

    /** The model's waits against the recorded ones, if the log has those. */
    public Optional<String> check() {
        return fit.learnt().map(Learnt::waits).flatMap(LearntWords::check);
    }

    private static Optional<String> check(Learnt.Histogram waits) {
        return waits.recorded().isEmpty() || waits.modelled().isEmpty()
                ? Optional.empty()
                : Optional.of("Of those served, "
                        + Words.percent(1 - waits.recorded().get(0)) + " had to wait. In the model, "
                        + Words.percent(1 - waits.modelled().get(0)) + " would have.");
    }

    private String staying(Learnt learnt, double at) {
        return switch (learnt.deterrent()) {
            case WAIT -> "Stay for a wait of " + estimate.duration(at);
            case PLACE_IN_LINE -> "Stay as number " + Numbers.significant(at, 3) + " in the line";
            case NUMBER_PRESENT -> "Stay with " + Numbers.significant(at, 3) + " others present";
        };
    }

    /** The mean over the intervals in which anyone worked. One way of counting serves them all, so they err together. */
    private static Value staff(Learnt learnt) {
        List<Value> staffed = learnt.duty().stream()
                .flatMap(day -> day.servers().stream())
                .filter(servers -> servers.estimate() > 0)
                .toList();
        ToDoubleFunction<ToDoubleFunction<Value>> mean =
                part -> staffed.stream().mapToDouble(part).average().orElse(0);
        return new Value(
                mean.applyAsDouble(Value::estimate),
                mean.applyAsDouble(Value::low),
                mean.applyAsDouble(Value::high),
                staffed.stream().allMatch(Value::stated));
    }

    private static Finding finding(String name, Value value, DoubleFunction<String> words) {
        return new Finding(
                name,
                words.apply(value.estimate()),
                value.stated() && value.low() == value.high()
                        ? "as stated"
                        : words.apply(value.low()) + " to " + words.apply(value.high()));
    }
}
