package org.balkline.scenario.yaml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.scenario.text.Names;

/** The keys of a scenario file. */
public final class Keys {
    public static final List<String> TOP = List.of(
            "horizon",
            "joined",
            "arrival_rate",
            "service",
            "join_probability",
            "servers",
            "moments",
            "times",
            "tolerance",
            "periods",
            "time_unit",
            "clock_start",
            "served",
            "counts",
            "patience",
            "initial_in_system",
            "arrivals",
            "demand_cv",
            "interval_cv",
            "wait_target",
            "history",
            "demand_unbounded",
            "uncertain",
            "money",
            "shifts",
            "shrinkage",
            "max_occupancy",
            "events");
    /** The keys about money and plans, which change no solve. A scenario that a command writes keeps them as they are. */
    public static final List<String> PLANNING = List.of("money", "shifts", "shrinkage", "max_occupancy", "events");

    public static final List<String> MONEY = List.of("per_customer", "per_server_hour", "currency");
    public static final List<String> UNCERTAIN = List.of("servers", "service.mean", "service.cv", "patience");
    public static final List<String> SHIFTS = List.of("lengths", "start_every", "break");
    public static final List<String> BREAK = List.of("in_shifts_over", "lasts");
    public static final List<String> EVENT = List.of("name", "dates", "demand", "open", "closed");

    /** The keys that say what was counted, of which a scenario has at most one. */
    public static final List<String> CONDITIONS = List.of("joined", "served", "counts");

    public static final List<String> COUNTS = List.of("served", "joined", "until");
    public static final List<String> SERVICE = List.of("mean", "cv", "initial", "generator");
    public static final List<String> TIMES = List.of("step");
    public static final List<String> PERIOD =
            List.of("until", "arrival_rate", "servers", "service_mean", "patience", "join_probability", "joined");
    public static final List<String> TABLE = List.of("file", "sheet", "rate_per", "columns", "units", "date_order");
    public static final List<String> UNITS =
            List.of("start", "until", "period", "mean_iat", "service_mean", "patience");
    public static final List<String> HISTORY = List.of(
            "file",
            "sheet",
            "counts",
            "columns",
            "where",
            "open",
            "step",
            "profiles",
            "units",
            "date_order",
            "time_zone",
            "missing",
            "repeated",
            "rates",
            "first_date",
            "skip_dates",
            "method",
            "known_lost");
    public static final List<String> HISTORY_COLUMNS = List.of(
            "date",
            "time",
            "start",
            "until",
            "ticket",
            "till",
            "served",
            "joined",
            "servers",
            "service_mean",
            "site",
            "arrived",
            "end",
            "wait",
            "duration",
            "server",
            "agent",
            "outcome",
            "amount",
            "year",
            "month",
            "day",
            "hour",
            "minute",
            "second");
    public static final List<String> HISTORY_UNITS = List.of("time", "service_mean", "wait", "duration");
    public static final List<String> COLUMNS = List.of(
            "start",
            "until",
            "period",
            "arrival_rate",
            "arrivals",
            "mean_iat",
            "joined",
            "servers",
            "service_mean",
            "patience",
            "join_probability");

    /** What an override can name. */
    public static final List<String> DOTTED = Stream.of(
                    TOP.stream(),
                    under("service", SERVICE),
                    under("times", TIMES),
                    under("counts", COUNTS),
                    under("periods", TABLE),
                    under("periods.columns", COLUMNS),
                    under("periods.units", UNITS),
                    under("money", MONEY),
                    under("uncertain", UNCERTAIN),
                    under("shifts", SHIFTS),
                    under("shifts.break", BREAK),
                    under("history", HISTORY),
                    under("history.columns", HISTORY_COLUMNS),
                    under("history.units", HISTORY_UNITS))
            .flatMap(keys -> keys)
            .toList();

    private static final Map<String, String> BY_FOLD =
            DOTTED.stream().collect(Collectors.toMap(Names::fold, key -> key));

    /** The paper's symbols and other words that no spelling check would find, folded. */
    private static final Map<String, String> MEANT = Map.ofEntries(
            Map.entry("k", "joined"),
            Map.entry("t", "horizon"),
            Map.entry("j", "moments"),
            Map.entry("lambda", "arrival_rate"),
            Map.entry("arrivals", "arrival_rate"),
            Map.entry("rate", "arrival_rate"),
            Map.entry("demand", "arrivals"),
            Map.entry("offered", "arrivals"),
            Map.entry("callsoffered", "arrivals"),
            Map.entry("incomingcalls", "arrivals"),
            Map.entry("answered", "served"),
            Map.entry("answeredcalls", "served"),
            Map.entry("agents", "servers"),
            Map.entry("tills", "servers"),
            Map.entry("aht", "service.mean"),
            Map.entry("handletime", "service.mean"),
            Map.entry("servicetime", "service.mean"),
            Map.entry("talkduration", "service.mean"),
            Map.entry("reneging", "patience"),
            Map.entry("abandonment", "patience"),
            Map.entry("beta", "join_probability"),
            Map.entry("end", "until"),
            Map.entry("staff", "servers"),
            Map.entry("mean", "service.mean"),
            Map.entry("cv", "service.cv"),
            Map.entry("step", "times.step"));

    private Keys() {}

    /** The dotted key that a name stands for, whatever its letter case and spacing. */
    public static Optional<String> dotted(String name) {
        return Optional.ofNullable(BY_FOLD.get(Names.fold(name)));
    }

    /** As {@link #dotted}, for a batch's header. A column of "events" or "shifts" stays a label, as it changes no solve. */
    public static Optional<String> ofColumn(String name) {
        return dotted(name).filter(key -> {
            String top = key.split("\\.", 2)[0];
            return !PLANNING.contains(top) && !top.equals("uncertain");
        });
    }

    /** The key that another word for it stands for, such as {@code servers} for "Agents". */
    public static Optional<String> meant(String word) {
        // In a table, these are more often what they say.
        return Optional.of(Names.fold(word))
                .filter(folded -> !List.of("t", "j", "step").contains(folded))
                .map(MEANT::get);
    }

    /** What to write in place of an unknown key. */
    public static String advice(String typed, List<String> known) {
        String meant = dotted(typed)
                .filter(key -> known.contains(key) || key.contains("."))
                .orElse(MEANT.getOrDefault(Names.fold(typed), ""));
        if (known.contains(meant)) {
            return "did you mean " + meant + "?";
        }
        if (known.equals(TOP) && meant.contains(".")) {
            return "did you mean " + meant.replaceFirst("\\.", ": {") + ": ...}?";
        }
        return Names.suggest(typed, known);
    }

    private static Stream<String> under(String parent, List<String> keys) {
        return keys.stream().map(key -> parent + "." + key);
    }
}
