package org.balkline.cli.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.Learnt;
import org.balkline.Learnt.Value;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.text.Numbers;

/** What was learnt from the timestamps of one site, in the words that the command and the report share. */
public final class LearntWords {
    /** One thing that was learnt, and how sure it is. */
    public record Finding(String name, String value, String doubt) {}

    private final Estimate estimate;
    private final Learnt learnt;

    public LearntWords(Estimate estimate, Learnt learnt) {
        this.estimate = estimate;
        this.learnt = learnt;
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        // The records bound the staff: by those seen serving, and by those who could have been ready.
        Value staff = staff();
        findings.add(new Finding(
                "Staff on duty, on average",
                Numbers.fixed(staff.estimate(), 1),
                "at least " + Numbers.fixed(staff.low(), 1) + ", at most " + Numbers.fixed(staff.high(), 1)));
        findings.add(finding("A service takes, on average", learnt.serviceMean(), estimate::duration));
        findings.add(finding("That time varies by", learnt.serviceCv(), cv -> Math.round(100 * cv) + "%"));
        findings.add(finding("Wrap-up after a service", learnt.wrapUp(), estimate::duration));
        learnt.patience()
                .ifPresent(patience -> findings.add(finding("Patience, on average", patience, estimate::duration)));
        List<Learnt.Point> points = learnt.staying();
        // Two points show the curve's fall. The report has all of it.
        IntStream.of(points.size() / 3, 2 * points.size() / 3)
                .filter(index -> index > 0)
                .distinct()
                .mapToObj(points::get)
                .forEach(point -> findings.add(finding(staying(point.at()), point.share(), Words::percent)));
        return findings;
    }

    /** The model's waits against the recorded ones, if the log has those. */
    public Optional<String> check() {
        Learnt.Histogram waits = learnt.waits();
        return waits.recorded().isEmpty() || waits.modelled().isEmpty()
                ? Optional.empty()
                : Optional.of("Of those served, "
                        + Words.percent(1 - waits.recorded().get(0)) + " had to wait. In the model, "
                        + Words.percent(1 - waits.modelled().get(0)) + " would have.");
    }

    private String staying(double at) {
        return switch (learnt.deterrent()) {
            case WAIT -> "Stay for a wait of " + estimate.duration(at);
            case PLACE_IN_LINE -> "Stay as number " + Numbers.significant(at, 3) + " in the line";
            case NUMBER_PRESENT -> "Stay with " + Numbers.significant(at, 3) + " others present";
        };
    }

    /** The mean over the intervals in which anyone worked. One way of counting serves them all, so they err together. */
    private Value staff() {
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
