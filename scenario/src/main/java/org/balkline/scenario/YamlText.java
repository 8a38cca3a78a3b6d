package org.balkline.scenario;

import java.util.List;
import java.util.StringJoiner;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.yaml.InputValue;

/** Writes a scenario with inline periods, so that it needs no other file. Every number reads back exactly. */
final class YamlText {
    private YamlText() {}

    static String of(Settings settings, List<Shift> shifts) {
        InputValue root = settings.root;
        var out = new StringJoiner("\n", "", "\n");
        settings.unit.ifPresent(unit -> out.add("time_unit: " + unit.word()));
        settings.clockStart.ifPresent(second -> out.add("clock_start: \"" + Stamp.clock(second) + '"'));
        for (String key : List.of("horizon", "joined", "arrival_rate", "servers", "moments", "tolerance")) {
            root.get(key)
                    .filter(field -> !(settings.forFit && key.equals("arrival_rate")))
                    .ifPresent(field -> out.add(key + ": " + Numbers.exact(field.number())));
        }
        settings.service.ifPresent(service -> out.add("service: " + service.yaml()));
        settings.rule.ifPresent(rule -> out.add("join_probability: " + rule.yaml()));
        root.get("times")
                .map(times -> times.isMapping()
                        ? "{step: " + Numbers.exact(times.require("step").number()) + "}"
                        : Numbers.list(settings.times))
                .ifPresent(times -> out.add("times: " + times));
        if (!shifts.isEmpty()) {
            out.add("periods:");
            shifts.forEach(shift -> out.add("  - " + of(shift)));
        }
        return out.toString();
    }

    private static String of(Shift shift) {
        return "{until: " + Numbers.exact(shift.until())
                + (shift.arrivalRate() == null ? "" : ", arrival_rate: " + Numbers.exact(shift.arrivalRate()))
                + (shift.joined() == null ? "" : ", joined: " + Numbers.exact(shift.joined()))
                + (shift.servers() == null ? "" : ", servers: " + shift.servers())
                + (shift.serviceMean() == null ? "" : ", service_mean: " + Numbers.exact(shift.serviceMean()))
                + (shift.rule() == null
                        ? ""
                        : ", join_probability: " + shift.rule().yaml())
                + "}";
    }
}
