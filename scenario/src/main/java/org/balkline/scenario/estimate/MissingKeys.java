package org.balkline.scenario.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;

/** The keys that a fit to counts needs and a scenario lacks. They are named all at once, with a call to copy. */
final class MissingKeys {
    /** A key, what to put in it, and a value that only shows the form. */
    private record Key(String name, String meaning, String example) {}

    private final InputValue root;
    private final List<Key> missing = new ArrayList<>();

    /** Takes a test of whether a key is known, from the scenario or from the records. */
    MissingKeys(InputValue root, Predicate<String> isKnown) {
        this.root = root;
        Unit unit = root.get("time_unit").map(Unit::read).orElse(Unit.MINUTE);
        String units = unit.word() + "s";
        if (root.get("time_unit").isEmpty() && !isKnown.test("time_unit")) {
            missing.add(new Key("time_unit", "the unit of the scenario's times", "minute"));
        }
        if (!isKnown.test("servers")) {
            missing.add(new Key("servers", "how many serve at once", "2"));
        }
        if (!isKnown.test("service.mean")) {
            missing.add(new Key("service.mean", "the " + units + " that one service takes", minutes(3, unit)));
        }
        if (!isKnown.test("patience") && !isKnown.test("join_probability")) {
            missing.add(new Key(
                    "patience",
                    "the " + units + " that customers will wait, or else join_probability",
                    minutes(5, unit)));
        }
    }

    /** For a scenario that lacks only a way for customers to be lost. */
    static MissingKeys ofPatience(InputValue root) {
        return new MissingKeys(root, key -> !key.equals("patience") && !key.equals("join_probability"));
    }

    /** Adds the opening hours. */
    MissingKeys andOpeningHours() {
        missing.add(new Key("history.open", "the opening hours", "08:00-17:00"));
        return this;
    }

    boolean has(String key) {
        return missing.stream().anyMatch(each -> each.name().equals(key));
    }

    /** The error, which blames the first key. Its reason is a clause such as "the log has no times of service". */
    BadInput error(String reason, Caller caller) {
        List<String> names = missing.stream().map(Key::name).toList();
        return root.origin()
                .bad(
                        names.get(0),
                        "is missing"
                                + (names.size() == 1
                                        ? ""
                                        : (names.size() == 2 ? ", and so is " : ", and so are ")
                                                + and(names.subList(1, names.size())))
                                + "; " + reason + ". " + advice(caller));
    }

    /** As in "State ..., with your own values: ...". */
    String advice(Caller caller) {
        return "State "
                + and(missing.stream()
                        .map(key -> key.name() + " (" + key.meaning() + ")")
                        .toList())
                + ", with your own values: " + call(caller);
    }

    /** The user's call with a value for each key. */
    String call(Caller caller) {
        Map<String, String> examples = new LinkedHashMap<>();
        missing.forEach(key -> examples.put(key.name(), key.example()));
        return caller.again(examples);
    }

    private static String minutes(int minutes, Unit unit) {
        return Numbers.significant(60.0 * minutes / unit.seconds, 2);
    }

    private static String and(List<String> words) {
        int last = words.size() - 1;
        return last == 0 ? words.get(0) : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
    }
}
