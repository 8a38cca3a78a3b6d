package org.balkline.history;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.PhaseType;
import org.balkline.runtime.Limits;

/** An input that the user states and may be unsure of, with the way to find it out. */
public enum Input {
    SERVERS(
            "servers",
            "count those who are serving, and not those on the roster, in each half hour of a few busy days"),
    SERVICE_MEAN(
            "service.mean",
            "time 100 customers at a busy hour, from the start of one service until the server can take the next"),
    SERVICE_CV("service.cv", "time 100 services, and divide their standard deviation by their mean"),
    PATIENCE("patience", "count those who leave the line on three busy days, and give the counts as known_lost"),
    /** It is varied by stretching it, and has no value of its own. */
    JOIN_PROBABILITY(
            "join_probability", "count those who turn away on three busy days, and give the counts as known_lost");

    /** Its name in a scenario. */
    public final String key;

    public final String howToSettle;

    Input(String key, String howToSettle) {
        this.key = key;
        this.howToSettle = howToSettle;
    }

    /** The input that a range can be given for under this name. */
    static Input withRange(String key) {
        List<Input> allowed = Arrays.stream(values())
                .filter(input -> input != JOIN_PROBABILITY)
                .toList();
        return allowed.stream()
                .filter(input -> input.key.equals(key))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "uncertain",
                        "has no input " + key + "; use one of "
                                + allowed.stream().map(input -> input.key).collect(Collectors.joining(", "))));
    }

    /** Its mean over the open time of the days, or NaN if it has no finite value in any of that time. */
    double mean(List<ObservedDay> days) {
        double sum = 0;
        double time = 0;
        for (ObservedDay day : days) {
            BalkingQueue queue = day.queue();
            for (int period = 0; period < queue.periodCount(); period++) {
                double value = in(queue, period);
                if (queue.arrivalRate(period) > 0 && Double.isFinite(value)) {
                    double length = queue.periodEnd(period) - (period == 0 ? 0 : queue.periodEnd(period - 1));
                    sum += length * value;
                    time += length;
                }
            }
        }
        return sum / time;
    }

    private double in(BalkingQueue queue, int period) {
        Optional<PhaseType> service = queue.service(period);
        return switch (this) {
            case SERVERS ->
                service.isEmpty() || queue.servers(period) > Limits.SERVERS ? Double.NaN : queue.servers(period);
            case SERVICE_MEAN -> service.map(PhaseType::mean).orElse(Double.NaN);
            case SERVICE_CV -> service.map(PhaseType::cv).orElse(Double.NaN);
            case PATIENCE -> queue.patience(period);
            case JOIN_PROBABILITY -> 1;
        };
    }

    /** A queue with this input multiplied by a factor in every period. */
    BalkingQueue times(BalkingQueue queue, double factor) {
        return switch (this) {
            case SERVERS -> Restatement.withStaff(queue, staff -> Math.round(staff * factor));
            case SERVICE_MEAN -> Restatement.withServiceMeans(queue, mean -> mean * factor);
            case SERVICE_CV ->
                Restatement.withServiceShape(queue, time -> PhaseType.ofMeanAndCv(time.mean(), time.cv() * factor));
            case PATIENCE -> Restatement.withPatienceTimes(queue, factor);
            case JOIN_PROBABILITY -> Restatement.withRules(queue, rule -> new StretchedRule(rule, factor));
        };
    }
}
