package org.balkline.scenario.model;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.balkline.scenario.yaml.YamlNode;

/** Writes a scenario with inline periods, so that it needs no other file. Every number reads back exactly. */
public final class YamlText {
    private static final String INFINITE = ".inf";

    private final StringJoiner out = new StringJoiner("\n", "", "\n");

    /** A whole scenario, with these periods. A batch's journal holds digests of this text, so its order must stay. */
    public static String of(Settings settings, List<Shift> shifts) {
        return of(settings, shifts, false);
    }

    /** A scenario with these staff in its periods, and without its counts, which were taken under other staff. */
    public static String staffed(Settings settings, int[] servers) {
        List<Shift> shifts = settings.shifts.isEmpty()
                ? List.of(
                        new Shift(settings.root.origin(), settings.queue.horizon(), null, null, null, null, null, null))
                : settings.shifts;
        return of(
                settings,
                IntStream.range(0, servers.length)
                        .mapToObj(i -> shifts.get(i).staffed(servers[i]))
                        .toList(),
                true);
    }

    private static String of(Settings settings, List<Shift> shifts, boolean restaffed) {
        InputValue root = settings.root;
        YamlText text = new YamlText().clock(settings.unit, settings.clockStart).numbers(root, "horizon");
        settings.counts.yaml().filter(unused -> !restaffed).ifPresent(text::line);
        if (!settings.forFit) {
            text.numbers(root, "arrival_rate", "arrivals");
        }
        if (!restaffed) {
            text.numbers(root, "servers");
        }
        text.numbers(root, "moments", "tolerance").model(settings.model);
        settings.waitTarget.ifPresent(target -> text.line("wait_target: " + Numbers.exact(target)));
        root.get("times")
                .map(times -> times.isMapping()
                        ? "{step: " + Numbers.exact(times.require("step").number()) + "}"
                        : Numbers.list(settings.times))
                .ifPresent(times -> text.line("times: " + times));
        return text.copy(root, List.of(UnboundedDemand.KEY))
                .copy(root, Keys.PLANNING)
                .periods(shifts)
                .toString();
    }

    /** The model that a scenario states, on one line and to six decimals. It is empty if none is stated. */
    public static String stated(InputValue root, ModelValues model) {
        String lines = new YamlText().numbers(root, "servers").model(model).toString();
        return lines.strip().replace("\n", "; ").replaceAll("(\\.\\d{6})\\d+", "$1");
    }

    public YamlText line(String line) {
        out.add(line);
        return this;
    }

    /** Adds the unit of time, and the second of the day at time 0. */
    public YamlText clock(Optional<Unit> unit, Optional<Integer> start) {
        unit.ifPresent(known -> line("time_unit: " + known.word()));
        start.ifPresent(second -> line("clock_start: \"" + Stamp.clock(second) + '"'));
        return this;
    }

    /** Copies those of these top-level numbers that are there. */
    public YamlText numbers(InputValue root, String... keys) {
        for (String key : keys) {
            root.get(key)
                    .ifPresent(field ->
                            line(key + ": " + (field.isInfinite() ? INFINITE : Numbers.exact(field.number()))));
        }
        return this;
    }

    /** Copies those of these top-level values that are there, whatever they hold. */
    public YamlText copy(InputValue root, List<String> keys) {
        keys.forEach(key -> root.get(key).ifPresent(value -> line(key + ": " + flow(value.node()))));
        return this;
    }

    /** Adds the model's top-level values, but for {@code servers}, which {@link #numbers} copies. */
    public YamlText model(ModelValues model) {
        model.yaml().forEach(this::line);
        return this;
    }

    public YamlText periods(List<Shift> shifts) {
        if (!shifts.isEmpty()) {
            line("periods:");
            shifts.forEach(shift -> line("  - " + of(shift)));
        }
        return this;
    }

    @Override
    public String toString() {
        return out.toString();
    }

    static String number(double value) {
        return Double.isInfinite(value) ? INFINITE : Numbers.exact(value);
    }

    private static String flow(YamlNode node) {
        if (node instanceof YamlNode.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> scalar(entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node instanceof YamlNode.Sequence list) {
            return list.items().stream().map(YamlText::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        return node instanceof YamlNode.Scalar scalar ? scalar(scalar.text()) : "null";
    }

    private static String scalar(String text) {
        return text.matches("(?!(?i)null$)[\\w.][\\w.+-]*")
                ? text
                : "'" + BadInput.oneLine(text).replace("'", "''") + "'";
    }

    private static String of(Shift shift) {
        return "{until: " + Numbers.exact(shift.until())
                + (shift.arrivalRate() == null ? "" : ", arrival_rate: " + Numbers.exact(shift.arrivalRate()))
                + (shift.joined() == null ? "" : ", joined: " + Numbers.exact(shift.joined()))
                + (shift.servers() == null
                        ? ""
                        : ", servers: "
                                + (shift.servers() == BalkingQueue.UNLIMITED_SERVERS
                                        ? INFINITE
                                        : shift.servers().toString()))
                + (shift.serviceMean() == null ? "" : ", service_mean: " + Numbers.exact(shift.serviceMean()))
                + (shift.patience() == null ? "" : ", patience: " + number(shift.patience()))
                + (shift.rule() == null
                        ? ""
                        : ", join_probability: " + shift.rule().yaml())
                + "}";
    }
}
