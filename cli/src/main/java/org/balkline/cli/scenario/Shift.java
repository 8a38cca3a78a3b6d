package org.balkline.cli.scenario;

import org.balkline.Period;
import org.balkline.cli.scenario.Rules.Rule;
import org.jspecify.annotations.Nullable;

/** A period as it was written, inline or as a table's row, in the scenario's unit of time. */
record Shift(
        Origin origin,
        double until,
        @Nullable Double arrivalRate,
        @Nullable Double joined,
        @Nullable Integer servers,
        @Nullable Double serviceMean,
        @Nullable Rule rule) {

    static Shift read(Field item, Rules rules) {
        // Messages call the keys of a period by their own names, as the library does.
        Field period = new Field(
                "", item.withKeys(Keys.PERIOD, "{until: 30, arrival_rate: 2}").node());
        return new Shift(
                period.origin(),
                period.require("until").positive(),
                period.get("arrival_rate").map(Field::nonNegative).orElse(null),
                period.get("joined").map(Field::nonNegative).orElse(null),
                period.get("servers").map(Field::count).orElse(null),
                period.get("service_mean").map(Field::positive).orElse(null),
                period.get("join_probability").map(rules::read).orElse(null));
    }

    Shift fitted(double rate) {
        return new Shift(origin, until, rate, null, servers, serviceMean, rule);
    }

    Period toPeriod() {
        Period period = Period.until(until);
        period = arrivalRate == null ? period : period.arrivalRate(arrivalRate);
        period = servers == null ? period : period.servers(servers);
        period = serviceMean == null ? period : period.serviceMean(serviceMean);
        return rule == null ? period : period.joinProbability(rule.function());
    }
}
