package org.balkline.cli.scenario;

import static org.balkline.cli.table.BadInput.quote;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.balkline.cli.table.BadInput;

/** A node with its dotted key, read as the type that the key calls for. The root's key is empty. */
record Field(String key, Node node) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    /** Octal to older YAML, and what is left of 1,000 in a list. */
    private static final Pattern LEADING_ZERO = Pattern.compile("[+-]?0\\d++");

    Origin origin() {
        return node.origin();
    }

    BadInput bad(String problem) {
        return key.isEmpty() ? origin().bad(problem) : origin().bad(key, problem);
    }

    BadInput expected(String what) {
        return bad("must be " + what + ", but is " + described());
    }

    boolean isList() {
        return node instanceof Node.Sequence;
    }

    boolean isMapping() {
        return node instanceof Node.Mapping;
    }

    boolean isNumber() {
        return node instanceof Node.Scalar scalar
                && NUMBER.matcher(scalar.text()).matches();
    }

    String text(String what) {
        if (node instanceof Node.Scalar scalar && !scalar.text().isEmpty()) {
            return scalar.text();
        }
        throw expected(what);
    }

    double number() {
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

    double positive() {
        double number = number();
        if (number <= 0) {
            throw expected("positive");
        }
        return number;
    }

    double nonNegative() {
        double number = number();
        if (number < 0) {
            throw expected("at least 0");
        }
        return number;
    }

    int count() {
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

    List<Field> items(String what) {
        if (node instanceof Node.Sequence list && !list.items().isEmpty()) {
            return list.items().stream().map(item -> new Field(key, item)).toList();
        }
        throw expected(what);
    }

    double[] numbers() {
        return items("a list of numbers").stream().mapToDouble(Field::number).toArray();
    }

    /** Checks that this is a mapping with no other keys than these. */
    Field withKeys(List<String> known, String example) {
        if (!(node instanceof Node.Mapping mapping)) {
            throw expected("keys and values such as " + example);
        }
        for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
            if (!known.contains(entry.getKey())) {
                throw new Field(key, entry.getValue()).unknown(entry.getKey(), known);
            }
        }
        return this;
    }

    /** Whether the key is written here, if only as null. */
    boolean mentions(String name) {
        return node instanceof Node.Mapping mapping && mapping.entries().containsKey(name);
    }

    Optional<Field> get(String name) {
        Node child = node instanceof Node.Mapping mapping ? mapping.entries().get(name) : null;
        return child == null || child instanceof Node.Null
                ? Optional.empty()
                : Optional.of(new Field(keyOf(name), child));
    }

    Field require(String name) {
        return get(name).orElseThrow(() -> origin().bad(keyOf(name), "is missing"));
    }

    private String keyOf(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }

    private BadInput unknown(String name, List<String> known) {
        boolean bare = node instanceof Node.Scalar scalar && scalar.text().isEmpty();
        String advice;
        if (bare && name.contains(":")) {
            advice = "put a space after the colon";
        } else if (bare && !name.matches("[A-Za-z_]{2,}")) {
            advice = "inside { } a comma ends a value, so put a formula in quotes and write numbers with no comma";
        } else {
            advice = Keys.advice(name, known);
        }
        return bad("unknown key " + quote(name) + "; " + advice);
    }

    private String described() {
        if (node instanceof Node.Scalar scalar) {
            return scalar.text().isEmpty() ? "empty" : quote(scalar.text());
        }
        if (node instanceof Node.Sequence list) {
            return list.items().isEmpty() ? "an empty list" : "a list";
        }
        return node instanceof Node.Null ? "null" : "a mapping";
    }
}
