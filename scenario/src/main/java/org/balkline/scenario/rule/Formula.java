package org.balkline.scenario.rule;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.balkline.BalkingQueue;
import org.balkline.JoinRule;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.yaml.InputValue;

/**
 * Compiles a joining formula to a tree of pure functions, by recursive descent:
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number | variable | function "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 *
 * <p>No small library fits: exp4j reads {@code 2n} as a product and keeps its variables in the shared expression, and
 * Javaluator parses the text again for every value.
 */
final class Formula {
    /** Also bounds the depth of the compiled rule. */
    private static final int LONGEST = 1000;
    /** Parsing takes several frames a level, and compiled frames can be large. */
    private static final int DEEPEST = 100;

    private static final Pattern TOKEN =
            Pattern.compile("(?<number>(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?)|(?<name>[A-Za-z_]\\w*)|\\*\\*|\\S");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\w.])\\d++(,)(?=\\d++(?!\\.))");
    private static final List<String> NAMES = List.of("n", "servers", "waiting", "min", "max", "exp", "log", "sqrt");

    private final InputValue field;
    private final String text;
    private final Matcher tokens;
    /** The next token, or empty at the end. */
    private String token = "";

    private int depth;

    private Formula(InputValue field, String text) {
        this.field = field;
        this.text = text;
        tokens = TOKEN.matcher(text);
    }

    static JoinRule compile(InputValue field, String text) {
        if (text.length() > LONGEST) {
            throw field.bad("the formula is longer than the limit of " + LONGEST + " characters");
        }
        var formula = new Formula(field, text);
        formula.advance();
        JoinRule rule = formula.sum();
        if (!formula.token.isEmpty()) {
            throw formula.unexpected("an operator (+ - * / ^)");
        }
        return rule;
    }

    private JoinRule sum() {
        JoinRule left = product();
        while (token.equals("+") || token.equals("-")) {
            DoubleBinaryOperator operator = advance().equals("+") ? (a, b) -> a + b : (a, b) -> a - b;
            left = combine(left, operator, product());
        }
        return left;
    }

    private JoinRule product() {
        JoinRule left = signed();
        while (token.equals("*") || token.equals("/")) {
            DoubleBinaryOperator operator = advance().equals("*") ? (a, b) -> a * b : (a, b) -> a / b;
            left = combine(left, operator, signed());
        }
        return left;
    }

    private JoinRule signed() {
        if (depth++ > DEEPEST) {
            throw field.bad("the formula is nested deeper than the limit of " + DEEPEST + " levels");
        }
        JoinRule rule = signOrPower();
        depth--;
        return rule;
    }

    private JoinRule signOrPower() {
        if (accept("-")) {
            return apply(x -> -x, signed());
        }
        if (accept("+")) {
            return signed();
        }
        JoinRule base = atom();
        return accept("^") ? combine(base, StrictMath::pow, signed()) : base;
    }

    private JoinRule atom() {
        if (accept("(")) {
            JoinRule inner = sum();
            expect(")");
            return inner;
        }
        if (!token.isEmpty() && tokens.group("number") != null) {
            double value = Double.parseDouble(advance());
            return (n, servers) -> value;
        }
        if (token.isEmpty() || tokens.group("name") == null) {
            throw unexpected("a number, a name or (");
        }
        String name = advance();
        return switch (name) {
            case "n" -> (n, servers) -> n;
            case "servers" ->
                (n, servers) -> servers == BalkingQueue.UNLIMITED_SERVERS ? Double.POSITIVE_INFINITY : servers;
            case "waiting" -> (n, servers) -> Math.max(n - servers, 0);
            case "min" -> ofSeveral(name, Math::min);
            case "max" -> ofSeveral(name, Math::max);
            case "exp" -> ofOne(name, StrictMath::exp);
            case "log" -> ofOne(name, StrictMath::log);
            case "sqrt" -> ofOne(name, Math::sqrt);
            default -> throw bad("unknown name " + quote(name) + "; the names are " + String.join(", ", NAMES));
        };
    }

    private JoinRule ofOne(String name, DoubleUnaryOperator function) {
        List<JoinRule> arguments = arguments();
        if (arguments.size() != 1) {
            throw bad(name + " takes one argument, but has " + arguments.size());
        }
        return apply(function, arguments.get(0));
    }

    private JoinRule ofSeveral(String name, DoubleBinaryOperator function) {
        List<JoinRule> arguments = arguments();
        if (arguments.size() < 2) {
            throw bad(name + " takes two or more arguments, but has one");
        }
        return arguments.stream().reduce((a, b) -> combine(a, function, b)).orElseThrow();
    }

    private List<JoinRule> arguments() {
        expect("(");
        List<JoinRule> arguments = new ArrayList<>(List.of(sum()));
        boolean betweenDigits = false;
        while (token.equals(",")) {
            int comma = tokens.start();
            betweenDigits |= DECIMAL_COMMA.matcher(text).results().anyMatch(match -> match.start(1) == comma);
            advance();
            arguments.add(sum());
        }
        expect(")");
        // Read as three arguments, max(1 - 0,02*n, 0) would be a valid formula and a wrong one.
        if (betweenDigits && arguments.size() > 2) {
            throw bad("a comma between digits looks like a decimal comma; write a point, or a space after the comma");
        }
        return arguments;
    }

    private static JoinRule apply(DoubleUnaryOperator function, JoinRule argument) {
        return (n, servers) -> function.applyAsDouble(argument.probability(n, servers));
    }

    private static JoinRule combine(JoinRule left, DoubleBinaryOperator operator, JoinRule right) {
        return (n, servers) -> operator.applyAsDouble(left.probability(n, servers), right.probability(n, servers));
    }

    /** Moves on, and returns the token that was passed. */
    private String advance() {
        String passed = token;
        token = tokens.find() ? tokens.group() : "";
        return passed;
    }

    private boolean accept(String wanted) {
        boolean found = token.equals(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    private void expect(String wanted) {
        if (!accept(wanted)) {
            throw unexpected(wanted.equals(")") ? "an operator or )" : wanted);
        }
    }

    private BadInput unexpected(String wanted) {
        return bad("expected " + wanted
                + (token.isEmpty()
                        ? " at the end"
                        : " at character " + (tokens.start() + 1) + ", but found " + quote(token)));
    }

    private BadInput bad(String problem) {
        return field.bad("in " + quote(text) + ", " + problem);
    }
}
