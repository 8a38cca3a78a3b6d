package org.balkline.scenario.estimate;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.history.TypicalDay;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Overrides;
import org.jspecify.annotations.Nullable;

/** Chooses the method that {@code history.method} asks for, and refuses a scenario that lacks what it needs. */
public final class Methods {
    static final String COUNTS = "counts";
    static final String TIMES = "times";
    private static final String AUTO = "auto";

    /** With none of these, a scenario states no length of time, so its unit makes no difference. */
    private static final List<String> LENGTHS = List.of(
            "service",
            "patience",
            "periods",
            "horizon",
            "wait_target",
            "arrival_rate",
            "uncertain",
            "shifts",
            "history.step");

    private final InputValue root;
    private final SiteHistories records;
    private final Overrides overrides;
    private final Remarks remarks;
    private final Doubts doubts;

    private Methods(InputValue root, SiteHistories all, Optional<LocalDate> end, Overrides overrides, Remarks remarks) {
        this.root = root;
        records = end.map(all::before).orElse(all);
        this.overrides = overrides;
        this.remarks = remarks;
        doubts = new Doubts(root, all, end.orElse(LocalDate.MAX));
    }

    /** Whether a scenario needs a {@code time_unit} only to write its results in. */
    public static boolean takesAnyUnit(InputValue root) {
        return root.get("time_unit").isEmpty() && statesNoLength(root);
    }

    private static boolean statesNoLength(InputValue root) {
        return LENGTHS.stream().allMatch(key -> root.find(key).isEmpty());
    }

    /** Adds the other keys that a scenario lacks to an error about one that its records cannot be read without. */
    public static BadInput withOtherMissingKeys(BadInput error, InputValue root, Caller caller) {
        String key = error.key().orElse("");
        boolean lacksUnit = key.equals("time_unit") && root.get(key).isEmpty();
        boolean lacksHours = key.equals("history.open") && root.find(key).isEmpty();
        // Periods may hold any of the others.
        if ((!lacksUnit && !lacksHours)
                || root.get("periods").isPresent()
                || wanted(root).equals(TIMES)) {
            return error;
        }
        var missing = new MissingKeys(
                root,
                other -> root.find(other.equals("service.mean") ? "service" : other)
                        .isPresent());
        String advice = (lacksHours ? missing.andOpeningHours() : missing).advice(caller);
        String unlessLearnt =
                !lacksHours && missing.has("service.mean") && wanted(root).equals(AUTO)
                        ? " That is all, if the log has the start and the end of each service. If not, more is missing."
                        : "";
        return new BadInput(error.getMessage() + "." + unlessLearnt + " " + advice, key);
    }

    /**
     * The method for these records.
     *
     * @param end the first day that is left out, if any is
     * @param logAlone whether the records came with no scenario
     */
    public static FitMethod choose(
            InputValue root,
            SiteHistories records,
            Optional<LocalDate> end,
            boolean logAlone,
            Overrides overrides,
            Remarks remarks) {
        return new Methods(root, records, end, overrides, remarks).choose(logAlone);
    }

    private FitMethod choose(boolean logAlone) {
        String wanted = wanted(root);
        if (wanted.equals(TIMES) && !records.hasTimes()) {
            throw root.require("history")
                    .require("method")
                    .bad("times needs the start and the end of each service, or one of them and its duration; name"
                            + " their columns, as in "
                            + overrides.caller().settings(Map.of("history.columns", "{start: 2, end: 3}")));
        }
        if (logAlone && !overrides.sets("time_unit") && !statesNoLength(root)) {
            remarks.note("The lengths of time that were stated are in minutes, unless they have a unit, as 90s has.");
        }
        // A scenario that states the service has always been fitted to its counts, and keeps its answer.
        boolean keepsCounts = !logAlone && isStated("service.mean");
        if (wanted.equals(TIMES) || (wanted.equals(AUTO) && records.hasTimes() && !keepsCounts)) {
            return new TimesMethod(root, records, doubts, overrides.caller(), remarks);
        }
        if (wanted.equals(AUTO) && records.hasTimes()) {
            remarks.note(
                    "Only the counts are used, since the scenario states the service. The log's own times show when"
                            + " the line was long, and usually give a closer estimate: add "
                            + overrides.caller().settings(Map.of("history.method", TIMES)) + ".");
        }
        return counts(
                logAlone,
                records.hasTimes()
                        ? "the method counts learns only the demand"
                        : "only a log with the start and the end of each service shows such things");
    }

    private static String wanted(InputValue root) {
        String choices = "counts, times or auto";
        return root.find("history.method")
                .map(field -> {
                    String word = Names.fold(field.text(choices));
                    if (!List.of(COUNTS, TIMES, AUTO).contains(word)) {
                        throw field.expected(choices);
                    }
                    return word;
                })
                .orElse(AUTO);
    }

    private FitMethod counts(boolean logAlone, String whyNeeded) {
        var missing = new MissingKeys(root, key -> isStated(key) || isUncertain(key));
        // A scenario in which nobody can be lost has always had an answer, with a warning.
        if (missing.has("service.mean") || (logAlone && missing.has("patience"))) {
            throw missing.error(whyNeeded, overrides.caller());
        }
        return new CountsMethod(withMiddles(), records, doubts, overrides, remarks);
    }

    private boolean isUncertain(String key) {
        return doubts.ranges().stream().anyMatch(range -> range.key().equals(key));
    }

    private boolean isStated(String key) {
        TypicalDay typical = records.typical();
        return typical.states(key)
                || switch (key) {
                    case "time_unit" -> true;
                    case "servers" -> records.hasServers() || inAPeriod(Shift::servers);
                    case "service.mean" ->
                        records.hasServiceMeans() || root.get("service").isPresent();
                    case "service.cv" -> root.find("service.generator").isPresent();
                    case "patience" -> inAPeriod(Shift::patience);
                    case "join_probability" -> inAPeriod(Shift::rule);
                    default -> false;
                };
    }

    private boolean inAPeriod(Function<Shift, @Nullable Object> value) {
        return records.typical().shifts().stream().map(value).anyMatch(Objects::nonNull);
    }

    /** The scenario, in which an input that has a range and no value takes the middle of the range. */
    private InputValue withMiddles() {
        Map<String, String> middles = new TreeMap<>();
        for (Doubts.Range range : doubts.ranges()) {
            if (!isStated(range.key())) {
                String middle = Numbers.significant(range.middle(), 4);
                middles.put(range.key(), middle);
                remarks.note(range.key() + " is taken as " + middle + ", the middle of its range.");
            }
        }
        return root.with(middles);
    }
}
