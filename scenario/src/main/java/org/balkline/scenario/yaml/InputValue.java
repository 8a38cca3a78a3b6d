package org.balkline.scenario.yaml;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.balkline.BalkingQueue;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.text.Numbers;

/** A node with its dotted key, read as the type that the key calls for. The root's key is empty. */
public record InputValue(String key, YamlNode node) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    /** Octal to older YAML, and what is left of 1,000 in a list. */
    private static final Pattern LEADING_ZERO = Pattern.compile("[+-]?0\\d++");

    private static final Set<String> INFINITE = Set.of(".inf", "+.inf", "inf", "infinity", "∞");

    public Origin origin() {
        return node.origin();
    }

    public BadInput bad(String problem) {
        return key.isEmpty() ? origin().bad(problem) : origin().bad(key, problem);
    }

    public BadInput expected(String what) {
        return bad("must be " + what + ", but is " + described());
    }

    public boolean isList() {
        return node instanceof YamlNode.Sequence;
    }

    public boolean isMapping() {
        return node instanceof YamlNode.Mapping;
    }

    public boolean isNumber() {
        return node instanceof YamlNode.Scalar scalar
                && NUMBER.matcher(scalar.text()).matches();
    }

    public String text(String what) {
        if (node instanceof YamlNode.Scalar scalar && !scalar.text().isEmpty()) {
            return scalar.text();
        }
        throw expected(what);
    }

    public double number() {
        String text = text("a number");
        if (!isNumber()) {
            throw expected(text.matches("[\\d.]*+,[\\d.,]++") ? "a number with no comma, such as 1234.5" : "a number");
        }
        if (LEADING_ZERO.matcher(text).matches()) {
            throw expected("a number with no leading zero or thousands separator");
        }
        double number = Double.parseDouble(text);
        if (Double.isInfinite(number) || (number == 0 && text.matches("[^eE1-9]*+[1-9].*"))) {
            throw bad(quote(text) + " is too " + (number == 0 ? "small" : "large"));
        }
        return number == 0 ? 0 : number;
    }

    public double positive() {
        double number = number();
        if (number <= 0) {
            throw expected("positive");
        }
        return number;
    }

    public double nonNegative() {
        double number = number();
        if (number < 0) {
            throw expected("at least 0");
        }
        return number;
    }

    public int count() {
        double number = nonNegative();
        String text = text("a number");
        if (number != Math.rint(number) || (text.endsWith(".000") && text.matches("[1-9]\\d{0,2}\\.000"))) {
            throw expected("a whole number" + (text.matches(".*\\.\\d{3}") ? " with no thousands separator" : ""));
        }
        if (number > Integer.MAX_VALUE) {
            throw bad(quote(text) + " is too large");
        }
        return (int) number;
    }

    /** Whether this is YAML's {@code .inf}, or the word for it. */
    public boolean isInfinite() {
        return node instanceof YamlNode.Scalar scalar
                && INFINITE.contains(scalar.text().toLowerCase(Locale.ROOT));
    }

    /** A number of servers, where {@code .inf} is a server for everyone. */
    public int servers() {
        if (isInfinite()) {
            return BalkingQueue.UNLIMITED_SERVERS;
        }
        double number = nonNegative();
        if (number != Math.rint(number)) {
            throw bad("must be a whole number, but is " + described() + "; if that is an average, try "
                    + Numbers.exact(Math.floor(number)) + " and " + Numbers.exact(Math.ceil(number))
                    + " and compare, or give each period the staff it had");
        }
        return count();
    }

    public List<InputValue> items(String what) {
        if (node instanceof YamlNode.Sequence list && !list.items().isEmpty()) {
            return list.items().stream().map(item -> new InputValue(key, item)).toList();
        }
        throw expected(what);
    }

    public double[] numbers() {
        return items("a list of numbers").stream()
                .mapToDouble(InputValue::number)
                .toArray();
    }

    /** Checks that this is a mapping with no other keys than these. */
    public InputValue withKeys(List<String> known, String example) {
        if (!(node instanceof YamlNode.Mapping mapping)) {
            throw expected("keys and values such as " + example);
        }
        for (Map.Entry<String, YamlNode> entry : mapping.entries().entrySet()) {
            if (!known.contains(entry.getKey())) {
                throw new InputValue(key, entry.getValue()).unknown(entry.getKey(), known);
            }
        }
        return this;
    }

    /** The values of a mapping whose keys are the user's own, in order and without those that are null. */
    public Map<String, InputValue> entries(String example) {
        if (!(node instanceof YamlNode.Mapping mapping)) {
            throw expected("keys and values such as " + example);
        }
        Map<String, InputValue> entries = new LinkedHashMap<>();
        mapping.entries().keySet().forEach(name -> get(name).ifPresent(value -> entries.put(name, value)));
        return entries;
    }

    /** A copy of the top level, with plain values under some dotted keys. */
    public InputValue with(Map<String, String> plain) {
        Map<String, YamlNode> values = new TreeMap<>();
        plain.forEach((name, text) -> values.put(name, new YamlNode.Scalar(origin(), text)));
        return new InputValue(key, new Overrides(values, Caller.JAVA).applyTo(node));
    }

    /** Whether the key is written here, if only as null. */
    public boolean mentions(String name) {
        return node instanceof YamlNode.Mapping mapping && mapping.entries().containsKey(name);
    }

    public Optional<InputValue> get(String name) {
        YamlNode child =
                node instanceof YamlNode.Mapping mapping ? mapping.entries().get(name) : null;
        return child == null || child instanceof YamlNode.Null
                ? Optional.empty()
                : Optional.of(new InputValue(keyOf(name), child));
    }

    /** The value under a dotted key, such as {@code service.mean}. */
    public Optional<InputValue> find(String dotted) {
        Optional<InputValue> value = Optional.of(this);
        for (String name : dotted.split("\\.", -1)) {
            value = value.flatMap(parent -> parent.get(name));
        }
        return value;
    }

    public InputValue require(String name) {
        return get(name).orElseThrow(() -> origin().bad(keyOf(name), "is missing"));
    }

    private String keyOf(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }

    private BadInput unknown(String name, List<String> known) {
        boolean bare = node instanceof YamlNode.Scalar scalar && scalar.text().isEmpty();
        String advice;
        if (bare && name.contains(":")) {
            advice = "put a space after the colon";
        } else if (bare && !name.matches("[A-Za-z_]{2,}")) {
            advice = "inside { } a comma ends a value, so put a formula in quotes and write numbers with no comma";
        } else {
            advice = Keys.advice(name, known);
        }
        return new BadInput(
                String.valueOf(bad("unknown key " + quote(name) + "; " + advice).getMessage()), keyOf(name));
    }

    private String described() {
        if (node instanceof YamlNode.Scalar scalar) {
            return scalar.text().isEmpty() ? "empty" : quote(scalar.text());
        }
        if (node instanceof YamlNode.Sequence list) {
            return list.items().isEmpty() ? "an empty list" : "a list";
        }
        return node instanceof YamlNode.Null ? "null" : "a mapping";
    }
}
