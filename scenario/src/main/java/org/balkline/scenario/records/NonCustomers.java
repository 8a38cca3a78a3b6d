package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.balkline.Counted;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.records.layout.HeaderWords;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogRole;
import org.balkline.scenario.records.layout.RowFilter;
import org.balkline.scenario.table.ColumnRoles;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;

/**
 * Recognises the rows that are no customers: refunds, voids, tests, and calls that nobody answered. The first rows show
 * which columns may tell. A row is left out where that is evident, and otherwise kept, with a warning.
 */
final class NonCustomers {
    private enum Verdict {
        CUSTOMER,
        DOUBTFUL,
        NO_CUSTOMER
    }

    private static final Set<String> YES = Set.of("1", "1.0", "y", "yes", "true", "t", "x", "ja", "oui", "sí", "si");
    private static final Set<String> NO = Set.of("0", "0.0", "n", "no", "false", "f", "nein", "non");
    private static final String CURRENCY = "(?:\\p{Sc}|[A-Z]{3}|kr\\.?)?";
    private static final Pattern MONEY =
            Pattern.compile("[-−(]?\\h?" + CURRENCY + "\\h?[-−(]?\\d[\\d.,'\\h]*" + CURRENCY + "[-)]?");
    private static final Pattern EXPONENT = Pattern.compile("(?<=\\d)[eE][-+]?\\d+$");
    private static final Pattern ZERO = Pattern.compile("[^1-9]*0[^1-9]*");
    private static final int REMEMBERED = 2000;

    /** What one column says about each row. */
    private final class Sign {
        final int column;
        final Function<String, Verdict> judge;
        /** What the telling cells have in common, or nothing if they are to be listed. */
        final Optional<String> words;
        /** The key under {@code columns} that turns this off. */
        final String key;

        final Map<String, Verdict> seen = new HashMap<>();
        final SortedSet<String> telling = new TreeSet<>();
        long leftOut;
        long doubted;

        Sign(int column, String key, Optional<String> words, Function<String, Verdict> judge) {
            this.column = column;
            this.key = key;
            this.words = words;
            this.judge = judge;
        }

        Verdict of(Row row) {
            String cell = row.cell(column);
            Verdict verdict = seen.get(cell);
            if (verdict == null) {
                verdict = judge.apply(cell);
                if (seen.size() < REMEMBERED) {
                    seen.put(cell, verdict);
                }
            }
            if (verdict == Verdict.NO_CUSTOMER && leftOut++ < REMEMBERED) {
                telling.add(cell);
            }
            return verdict;
        }

        String label() {
            return quote(table.label(column));
        }
    }

    private final Table table;
    private final LogColumns columns;
    private final List<Sign> signs = new ArrayList<>();
    private long kept;

    NonCustomers(Table table, LogColumns columns, RowFilter filter, InputValue history) {
        this.table = table;
        this.columns = columns;
        if (columns.ofIntervals()) {
            return;
        }
        List<Integer> free = columns.unread().stream()
                .filter(column -> !filter.chooses(column))
                .toList();
        Predicate<String> open = key ->
                history.get("columns").filter(named -> named.mentions(key)).isEmpty();
        ColumnRoles.named(table, history, "outcome").ifPresent(column -> watchOutcome(column, true));
        ColumnRoles.named(table, history, "amount").ifPresent(column -> watchAmount(column, Verdict.NO_CUSTOMER));
        if (open.test("outcome")) {
            free.forEach(column -> watchOutcome(column, headed(column, HeaderWords.OUTCOME)));
            if (columns.counted == Counted.SERVED) {
                watchForUnanswered(free);
            }
        }
        if (open.test("amount")) {
            free.stream().filter(this::holdsMoney).forEach(column -> {
                if (headed(column, HeaderWords.AMOUNT) || table.headerLine() == 0) {
                    watchAmount(column, Verdict.NO_CUSTOMER);
                } else if (!columns.has(LogRole.TICKET)
                        && columns.unread(HeaderWords.AMOUNT).isEmpty()) {
                    watchAmount(column, Verdict.DOUBTFUL);
                }
            });
        }
    }

    boolean includes(Row row) {
        int doubts = 0;
        for (Sign sign : signs) {
            Verdict verdict = sign.of(row);
            if (verdict == Verdict.NO_CUSTOMER) {
                return true;
            }
            doubts += verdict == Verdict.DOUBTFUL ? 1 : 0;
        }
        for (int i = 0; doubts > 0 && i < signs.size(); i++) {
            signs.get(i).doubted += signs.get(i).of(row) == Verdict.DOUBTFUL ? 1 : 0;
        }
        kept++;
        return false;
    }

    /** Whether a column has left out any row. */
    boolean reads(int column) {
        return signs.stream().anyMatch(sign -> sign.column == column && sign.leftOut > 0);
    }

    long count() {
        return signs.stream().mapToLong(sign -> sign.leftOut).sum();
    }

    /** The error for a log that has no other rows. */
    BadInput leftNothing() {
        Sign sign = signs.stream().filter(each -> each.leftOut > 0).findFirst().orElseThrow();
        return table.bad("no row is a customer, since " + sign.label() + " is " + told(sign) + "; " + undo(sign));
    }

    void describe(Remarks remarks) {
        for (Sign sign : signs) {
            if (sign.leftOut > 0) {
                remarks.note("Left out " + Remarks.count(sign.leftOut, "row") + " in which " + sign.label() + " is "
                        + told(sign) + ", as no customers " + columns.counted + "; " + undo(sign) + ".");
            }
            // One unknown word on every row divides nothing, and now and then a sale is free.
            boolean divides = sign.doubted < kept || sign.seen.size() > 1;
            if (sign.doubted > (sign.words.isPresent() ? kept / 50 : 0) && divides) {
                remarks.warn(doubt(sign));
            }
        }
    }

    private String doubt(Sign sign) {
        String reference = table.reference(sign.column);
        List<String> doubted = sign.seen.keySet().stream()
                .filter(cell -> sign.seen.get(cell) == Verdict.DOUBTFUL)
                .sorted()
                .map(BadInput::quote)
                .toList();
        boolean negative = sign.key.equals("amount")
                && doubted.stream().anyMatch(cell -> !ZERO.matcher(cell).matches());
        return Remarks.count(sign.doubted, "row") + " counted as " + columns.counted + ", although " + sign.label()
                + " holds " + Remarks.listed(doubted) + "; "
                + (negative
                        ? "if those are refunds, add columns: {amount: " + reference + "}"
                        : "keep only the right rows with where: {" + reference + ": ...}");
    }

    private String undo(Sign sign) {
        return "columns: {" + sign.key + ": null} keeps them";
    }

    private static String told(Sign sign) {
        return sign.words.orElseGet(
                () -> Remarks.listed(sign.telling.stream().map(BadInput::quote).toList()));
    }

    /** A column is one of outcomes if it is said to be, or if most of its words are. */
    private void watchOutcome(int column, boolean said) {
        List<String> cells = filled(column);
        boolean flags = cells.stream().allMatch(cell -> YES.contains(lower(cell)) || NO.contains(lower(cell)));
        if (flags && watchFlag(column)) {
            return;
        }
        if (!said && (!columns.sample.holdsText(column) || headed(column, HeaderWords.PURPOSE))) {
            return;
        }
        Map<String, RowOutcome> meanings = new HashMap<>();
        List<RowOutcome> outcomes = cells.stream()
                .map(cell -> meanings.computeIfAbsent(cell, RowOutcome::of))
                .toList();
        long known =
                outcomes.stream().filter(each -> each != RowOutcome.UNKNOWN).count();
        long served =
                outcomes.stream().filter(each -> each == RowOutcome.SERVED).count();
        boolean rare = 4 * cells.size() < columns.sample.rows().size();
        // Single and Return are tickets, where Sale and Return are outcomes.
        boolean telling =
                said || (2 * known >= cells.size() && (rare || served > 0 || outcomes.contains(RowOutcome.USUAL)));
        boolean suspicious = said || 2 * served > cells.size();
        // Each row has its own id, and none is worth judging.
        if (!telling && meanings.size() > REMEMBERED / 4) {
            return;
        }
        boolean hasOthers = meanings.values().stream().distinct().count() > 1;
        signs.add(new Sign(column, "outcome", Optional.empty(), cell -> switch (RowOutcome.of(cell)) {
            case SERVED, USUAL -> Verdict.CUSTOMER;
            case VOID -> telling ? Verdict.NO_CUSTOMER : Verdict.DOUBTFUL;
            case ABANDONED -> columns.counted == Counted.JOINED ? Verdict.CUSTOMER : unserved(cell, telling, hasOthers);
            case OTHER -> telling ? Verdict.NO_CUSTOMER : Verdict.CUSTOMER;
            case UNKNOWN -> suspicious && !cell.isEmpty() ? Verdict.DOUBTFUL : Verdict.CUSTOMER;
        }));
    }

    private static Verdict unserved(String cell, boolean telling, boolean hasOthers) {
        return telling ? Verdict.NO_CUSTOMER : hasOthers && cell.length() > 4 ? Verdict.DOUBTFUL : Verdict.CUSTOMER;
    }

    private boolean watchFlag(int column) {
        boolean served = columns.counted == Counted.SERVED;
        boolean answered = headed(column, HeaderWords.ANSWERED);
        boolean abandoned = headed(column, HeaderWords.ABANDONED);
        boolean voided = headed(column, HeaderWords.VOIDED);
        if (voided || (served && (answered || abandoned))) {
            Set<String> telling = answered ? NO : YES;
            watch(column, Optional.empty(), cell -> telling.contains(lower(cell)));
        }
        return answered || abandoned || voided;
    }

    /** A call that nobody answered has no start of service, no time of talk, or no agent. */
    private void watchForUnanswered(List<Integer> free) {
        Optional<Integer> start = columns.of(LogRole.START).filter(unused -> columns.has(LogRole.ARRIVED));
        start.ifPresent(column -> watch(column, Optional.of("empty"), LogValues::isMissing));
        Optional<Integer> talk = columns.of(LogRole.DURATION)
                .or(() -> free.stream()
                        .filter(column -> headed(column, HeaderWords.TALK))
                        .findFirst())
                .filter(this::isOftenZero);
        talk.ifPresent(column -> watch(column, Optional.of("0 or empty"), NonCustomers::isNoLength));
        columns.of(LogRole.SERVER)
                .or(() -> columns.unread(HeaderWords.AGENT).filter(free::contains))
                .filter(column -> start.isEmpty() && headed(column, HeaderWords.AGENT))
                .filter(column ->
                        3 * filled(column).size() > columns.sample.rows().size())
                .ifPresent(column -> {
                    // Where the row has a service of some length, only the name is missing.
                    Verdict nobody = columns.givesService() ? Verdict.DOUBTFUL : Verdict.NO_CUSTOMER;
                    signs.add(new Sign(
                            column,
                            "outcome",
                            Optional.of("empty"),
                            cell -> LogValues.isMissing(cell) ? nobody : Verdict.CUSTOMER));
                });
    }

    /** Whether there are far more lengths of 0 than short services that were rounded down could explain. */
    private boolean isOftenZero(int column) {
        List<String> cells =
                columns.sample.rows().stream().map(row -> row.cell(column)).toList();
        long zeros = cells.stream().filter(NonCustomers::isNoLength).count();
        long shortest = cells.stream()
                .filter(cell -> cell.matches("[0:.,]*[12](\\.0)?"))
                .count();
        return zeros > 0.01 * cells.size() + 2.0 * shortest + 3 && zeros < cells.size();
    }

    private void watchAmount(int column, Verdict negative) {
        boolean whole = !columns.has(LogRole.TICKET)
                && columns.unread(HeaderWords.ITEM).isEmpty()
                && headed(column, HeaderWords.AMOUNT);
        signs.add(new Sign(column, "amount", Optional.of("negative"), written -> {
            String cell = withoutExponent(written);
            if (!MONEY.matcher(cell).matches()) {
                return Verdict.CUSTOMER;
            }
            if (ZERO.matcher(cell).matches()) {
                return whole ? Verdict.DOUBTFUL : Verdict.CUSTOMER;
            }
            return isNegative(cell) ? negative : Verdict.CUSTOMER;
        }));
    }

    /** Most cells are sums above 0. Under an unknown header they are written as money is, or refunds mirror them. */
    private boolean holdsMoney(int column) {
        List<String> cells = filled(column);
        long sums = cells.stream()
                .limit(200)
                .map(NonCustomers::withoutExponent)
                .filter(cell -> MONEY.matcher(cell).matches()
                        && !isNegative(cell)
                        && !ZERO.matcher(cell).matches())
                .count();
        Set<String> all = Set.copyOf(cells);
        List<String> negative =
                all.stream().filter(cell -> cell.startsWith("-")).toList();
        return 2 * sums > Math.min(cells.size(), 200)
                && (headed(column, HeaderWords.AMOUNT)
                        || all.stream().anyMatch(cell -> cell.matches(".*(\\p{Sc}.*|[.,]\\d\\d)"))
                        || (!negative.isEmpty()
                                && negative.stream().allMatch(cell -> all.contains(cell.substring(1)))));
    }

    private void watch(int column, Optional<String> words, Predicate<String> tells) {
        signs.add(
                new Sign(column, "outcome", words, cell -> tells.test(cell) ? Verdict.NO_CUSTOMER : Verdict.CUSTOMER));
    }

    private List<String> filled(int column) {
        return columns.sample.rows().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !LogValues.isMissing(cell))
                .toList();
    }

    private boolean headed(int column, HeaderWords words) {
        return words.names(table.header().get(column));
    }

    private static String withoutExponent(String number) {
        return EXPONENT.matcher(number).replaceFirst("");
    }

    private static boolean isNegative(String money) {
        return money.contains("-") || money.contains("−") || money.contains("(");
    }

    private static boolean isNoLength(String cell) {
        return LogValues.isMissing(cell) || ZERO.matcher(cell).matches();
    }

    private static String lower(String cell) {
        return cell.toLowerCase(Locale.ROOT);
    }
}
