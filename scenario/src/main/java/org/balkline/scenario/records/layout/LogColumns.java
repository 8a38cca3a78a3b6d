package org.balkline.scenario.records.layout;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.Counted;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/**
 * Which column of a log plays which role. What {@code columns} names comes first, then headers that are a role's own name,
 * and then what other headers and the first rows suggest. Where two columns would do equally well, it asks.
 */
public final class LogColumns {
    public enum Role {
        SITE,
        DATE,
        TIME,
        UNTIL,
        TICKET,
        TILL,
        COUNT,
        SERVERS,
        SERVICE_MEAN
    }

    public final Counted counted;
    public final Optional<GridHeader> grid;

    private final Table table;
    private final FirstRows sample;
    private final Map<Role, Integer> byRole = new EnumMap<>(Role.class);
    /** The roles that {@code columns} names, if only to skip them. */
    private final Set<Role> settled = EnumSet.noneOf(Role.class);

    private boolean ofIntervals;

    private LogColumns(Table table, InputValue history, RowFilter filter) {
        this.table = table;
        sample = new FirstRows(table, filter);
        grid = GridHeader.of(table);
        counted = counted(history);
        history.get("columns").ifPresent(this::takeNamed);
        takeOwnNames();
        infer(Role.SITE, headed(HeaderWords.SITE));
    }

    /** The roles that a header alone settles, among them the site's. */
    public static LogColumns ofHeader(Table table, InputValue history) {
        return new LogColumns(table, history, new RowFilter(table, history));
    }

    /** All the roles, from a log's header and first rows. */
    public static LogColumns of(Table table, InputValue history, RowFilter filter) {
        var columns = new LogColumns(table, history, filter);
        columns.inferFromRows();
        columns.check();
        return columns;
    }

    /** Whether a row is the count of an interval or a day. */
    public boolean ofIntervals() {
        return ofIntervals;
    }

    private void inferFromRows() {
        findTimes();
        boolean round = sample.isRound(of(Role.DATE), of(Role.TIME));
        if (grid.isEmpty() && round && !has(Role.TICKET)) {
            findCount();
        }
        ofIntervals = grid.isPresent() || (has(Role.COUNT) && round);
        if (ofIntervals) {
            infer(
                    Role.SERVERS,
                    headed(HeaderWords.STAFF).and(column -> sample.kind(column).isNumber()));
        } else if (!has(Role.COUNT)) {
            infer(Role.TICKET, headed(HeaderWords.TICKET));
            of(Role.TIME).ifPresent(time -> infer(Role.TICKET, column -> sample.holdsTickets(column, time)));
            if (has(Role.TICKET) && has(Role.TIME)) {
                List<Integer> ticket = all(Role.SITE, Role.DATE, Role.TICKET);
                int time = of(Role.TIME).orElseThrow();
                infer(Role.TILL, headed(HeaderWords.TILL).and(column -> sample.numbersItsOwn(column, ticket, time)));
            }
        }
    }

    /** The column with a header, or at a position from 1. */
    static int find(Table table, String name, InputValue blamed) {
        return table.column(name)
                .or(() -> Optional.of(name)
                        .filter(text -> text.matches("[1-9]\\d{0,5}"))
                        .map(text -> Integer.parseInt(text) - 1)
                        .filter(column -> column < table.header().size()))
                .orElseThrow(() -> blamed.bad(table.noColumn(name)));
    }

    /** The headers that {@code columns} names. */
    public static List<String> namedIn(InputValue history) {
        return history.get("columns").map(columns -> columns.withKeys(Keys.HISTORY_COLUMNS, "{date: Day}")).stream()
                .flatMap(columns -> Keys.HISTORY_COLUMNS.stream().flatMap(role -> columns.get(role).stream()))
                .map(header -> header.text("a column's header or position"))
                .toList();
    }

    public Optional<Integer> of(Role role) {
        return Optional.ofNullable(byRole.get(role));
    }

    public boolean has(Role role) {
        return byRole.containsKey(role);
    }

    public boolean isTimed() {
        return grid.isPresent() || has(Role.TIME);
    }

    /** Says what was read, and warns of columns whose neglect would change the counts. */
    public void describe(RowFilter filter, Remarks remarks) {
        String used = byRole.entrySet().stream()
                .map(role -> name(role.getKey())
                        + (Names.fold(table.label(role.getValue())).equals(Names.fold(name(role.getKey())))
                                ? ""
                                : " from " + quote(table.label(role.getValue()))))
                .collect(Collectors.joining(", "));
        List<Integer> unread = free(column -> !filter.reads(column));
        remarks.note("Columns read: " + used
                + grid.map(cells -> ", and " + counted + " from "
                                + Remarks.count(cells.columns().size(), "column")
                                + (cells.ofDays() ? " of days" : " of intervals"))
                        .orElse("")
                + "." + (unread.isEmpty() ? "" : " Not read: " + labels(unread) + "."));
        for (int column : ofIntervals ? List.<Integer>of() : unread) {
            List<String> values = sample.values(column);
            if (headed(HeaderWords.OUTCOME).test(column) && values.size() > 1) {
                remarks.warn("every row counts as " + counted + ", although " + quote(table.label(column)) + " holds "
                        + Remarks.listed(values.stream().map(BadInput::quote).toList())
                        + "; keep only the right rows with where: {" + table.label(column) + ": ...}");
            } else if (!has(Role.COUNT)
                    && !has(Role.TICKET)
                    && couldCount(column)
                    && sample.isRound(of(Role.DATE), of(Role.TIME))) {
                remarks.warn("each row is taken as one customer; if " + quote(table.label(column))
                        + " is their number, " + advice(Role.COUNT, column));
            }
        }
        if (!settled.contains(Role.TICKET)
                && !has(Role.COUNT)
                && of(Role.TICKET).map(sample::isUnique).orElse(true)
                && sample.sharesSeconds(of(Role.TIME))) {
            remarks.warn(
                    "many rows share their second with another, as the items of one sale do, but each is taken as a"
                            + " customer; name the column that tells sales apart, with columns: {ticket: ...}");
        }
    }

    private Counted counted(InputValue history) {
        Optional<Counted> stated = history.get("counts")
                .map(field -> switch (Names.fold(field.text("served or joined"))) {
                    case "served" -> Counted.SERVED;
                    case "joined" -> Counted.JOINED;
                    default -> throw field.expected("served or joined");
                });
        List<Counted> named = List.of(Counted.SERVED, Counted.JOINED).stream()
                .filter(kind -> history.find("columns." + kind).isPresent())
                .toList();
        if (named.size() > 1
                || (!named.isEmpty() && !stated.orElse(named.get(0)).equals(named.get(0)))) {
            throw history.require("columns").bad("must name served or joined, and the same as counts does");
        }
        boolean onlyJoined = own("joined").isPresent() && own("served").isEmpty();
        return stated.or(() -> named.stream().findFirst()).orElse(onlyJoined ? Counted.JOINED : Counted.SERVED);
    }

    private void takeNamed(InputValue columns) {
        for (String key : Keys.HISTORY_COLUMNS) {
            if (columns.mentions(key)) {
                settled.add(role(key));
            }
            columns.get(key).ifPresent(field -> {
                int column = find(table, field.text("a column's header or position"), field);
                boolean shared = (role(key) == Role.TIME && of(Role.DATE).equals(Optional.of(column)));
                if (has(role(key)) || (byRole.containsValue(column) && !shared)) {
                    throw field.bad(has(role(key)) ? "means the same as time; keep one" : "names a column twice");
                }
                byRole.put(role(key), column);
            });
        }
    }

    private void takeOwnNames() {
        String other = counted == Counted.SERVED ? "joined" : "served";
        // Beside start, a column headed time is most often a duration.
        for (String key : List.of(
                "site", "date", "start", "time", "until", counted.toString(), "ticket", "servers", "service_mean")) {
            if (isOpen(role(key)) && !(role(key) == Role.TICKET && has(Role.COUNT))) {
                own(key).filter(column -> role(key) != Role.COUNT || !has(Role.TICKET))
                        .ifPresent(column -> byRole.put(role(key), column));
            }
        }
        if (isOpen(Role.COUNT) && !has(Role.TICKET) && own(other).isPresent()) {
            throw table.bad("has a column " + other + ", but counts is " + counted + "; set counts: " + other + ", or "
                    + advice(Role.COUNT, own(other).get()));
        }
    }

    /** A column headed served that holds yes and no is an outcome, and no count. */
    private Optional<Integer> own(String key) {
        return table.column(key)
                .filter(column -> !byRole.containsValue(column))
                .filter(column -> role(key) != Role.COUNT || sample.kind(column) != CellKind.TEXT);
    }

    private void findTimes() {
        IntPredicate clock = column -> sample.kind(column) == CellKind.CLOCK
                && !headed(HeaderWords.DURATION).test(column);
        IntPredicate moment = column -> sample.kind(column) == CellKind.MOMENT;
        IntPredicate timed = clock.or(moment);
        IntPredicate number = column -> sample.kind(column).isNumber();
        if (grid.filter(GridHeader::ofDays).isEmpty()) {
            infer(Role.DATE, headed(HeaderWords.DATE).and(sample::holdsDates));
        }
        if (grid.filter(cells -> !cells.ofDays()).isEmpty()) {
            infer(Role.TIME, timed.and(headed(HeaderWords.START)));
            infer(
                    Role.TIME,
                    timed.or(sample::holdsDates).and(headed(HeaderWords.TIME)).and(sample::hasClock));
            of(Role.DATE)
                    .filter(column -> isOpen(Role.TIME) && sample.hasClock(column))
                    .ifPresent(column -> byRole.put(Role.TIME, column));
            infer(Role.TIME, moment.and(headed(HeaderWords.END).negate()));
            infer(Role.TIME, clock.and(headed(HeaderWords.END).negate()));
            infer(Role.TIME, number.and(headed(HeaderWords.HOUR)));
            infer(Role.UNTIL, timed.and(headed(HeaderWords.END)));
        }
        if (grid.filter(GridHeader::ofDays).isEmpty()
                && of(Role.TIME).filter(sample::holdsDates).isEmpty()) {
            infer(Role.DATE, column -> sample.kind(column).isDated());
        }
    }

    /** Rows that are evenly spaced and never repeat are intervals, so one of their columns must be the count. */
    private void findCount() {
        infer(
                Role.COUNT,
                headed(HeaderWords.COUNT).and(column -> sample.kind(column).isNumber()));
        List<Integer> key = all(Role.SITE, Role.DATE, Role.TIME);
        if (!isOpen(Role.COUNT) || !sample.areIntervals(key, of(Role.TIME))) {
            return;
        }
        infer(Role.COUNT, this::couldCount);
        List<Integer> came = free(headed(HeaderWords.CAME));
        if (isOpen(Role.COUNT) && (!came.isEmpty() || !has(Role.TIME) || sample.areMany())) {
            throw table.bad("has a row for each " + (has(Role.TIME) ? "interval" : "day") + ", but no column gives the"
                    + " number " + counted + " among " + quote(String.join(", ", table.header()))
                    + (came.isEmpty() ? "" : ", where " + labels(came) + " would include those who were lost")
                    + "; name one with columns: {" + counted + ": ...}, or write null there if each row is a customer");
        }
    }

    private List<Integer> all(Role... roles) {
        return Stream.of(roles).flatMap(role -> of(role).stream()).toList();
    }

    private boolean couldCount(int column) {
        return sample.kind(column) == CellKind.WHOLE
                && !sample.numbersTheRows(column)
                && headed(HeaderWords.NO_COUNT)
                        .or(headed(HeaderWords.CAME))
                        .or(headed(HeaderWords.STAFF))
                        .or(headed(HeaderWords.TICKET))
                        .negate()
                        .test(column);
    }

    private void check() {
        // A time in a form that we do not know must not turn a log into daily totals.
        List<Integer> times = isOpen(Role.TIME) && grid.isEmpty() ? free(headed(HeaderWords.TIME)) : all(Role.TIME);
        for (int column : times) {
            boolean besideDate = of(Role.DATE).filter(date -> date != column).isPresent();
            if (sample.kind(column) == CellKind.TEXT || (besideDate && sample.kind(column) == CellKind.DATE)) {
                throw table.bad(
                        sample.first(),
                        column,
                        "the column holds text such as " + quote(sample.first().cell(column))
                                + ", and not times such as 07:30 or 2024-01-31 07:30; rewrite it, or skip it with columns: {time: null}");
            }
        }
        boolean ofDays = grid.filter(GridHeader::ofDays).isPresent();
        if (!has(Role.DATE)
                && !ofDays
                && of(Role.TIME).filter(sample::holdsDates).isEmpty()) {
            throw missing(Role.DATE);
        }
        if (!has(Role.TIME) && (ofDays || has(Role.UNTIL))) {
            throw missing(Role.TIME);
        }
        if (has(Role.TICKET) && (has(Role.COUNT) || grid.isPresent())) {
            throw table.bad("has both tickets and counts; a row with a ticket is part of one customer, so keep one");
        }
        // Left unread, a column headed "sevrers" would quietly give way to the default.
        List<String> open = List.of(Role.SERVERS, Role.SERVICE_MEAN).stream()
                .filter(this::isOpen)
                .map(this::name)
                .toList();
        for (int column : ofIntervals ? free(any -> sample.kind(any) != CellKind.TEXT) : List.<Integer>of()) {
            Optional<String> meant = Names.nearest(table.label(column).split("[(\\[/]", -1)[0], open, 1);
            if (meant.isPresent()) {
                throw table.bad("the header " + quote(table.label(column)) + " looks like " + meant.get() + "; "
                        + advice(role(meant.get()), column) + ", or write null there to skip it");
            }
        }
    }

    private void infer(Role role, IntPredicate fits) {
        List<Integer> found = isOpen(role) ? free(fits) : List.of();
        // A site's number and its name divide the rows alike.
        if (found.size() > 1 && !(role == Role.SITE && sample.agree(found))) {
            throw table.bad("the columns " + labels(found) + " could each be the " + name(role) + "; "
                    + advice(role, found.get(0)));
        }
        if (!found.isEmpty()) {
            byRole.put(role, found.get(found.size() - 1));
        }
    }

    private List<Integer> free(IntPredicate fits) {
        return IntStream.range(0, table.header().size())
                .filter(column -> !byRole.containsValue(column))
                .filter(column ->
                        grid.filter(cells -> cells.columns().contains(column)).isEmpty())
                .filter(fits)
                .boxed()
                .toList();
    }

    private IntPredicate headed(HeaderWords words) {
        return column -> words.names(table.header().get(column));
    }

    private boolean isOpen(Role role) {
        return !has(role) && !settled.contains(role);
    }

    private BadInput missing(Role role) {
        return table.bad("no column gives the " + name(role) + " among " + quote(String.join(", ", table.header()))
                + "; name one with columns: {" + name(role) + ": ...}");
    }

    private String advice(Role role, int column) {
        return "choose it with columns: {" + name(role) + ": "
                + (table.headerLine() > 0 && !table.header().get(column).isEmpty()
                        ? quote(table.label(column))
                        : String.valueOf(column + 1))
                + "}";
    }

    private String labels(List<Integer> columns) {
        return Remarks.listed(
                columns.stream().map(column -> quote(table.label(column))).toList());
    }

    private String name(Role role) {
        return role == Role.COUNT ? counted.toString() : role.name().toLowerCase(Locale.ROOT);
    }

    private static Role role(String key) {
        return switch (key) {
            case "start" -> Role.TIME;
            case "served", "joined" -> Role.COUNT;
            default -> Role.valueOf(key.toUpperCase(Locale.ROOT));
        };
    }
}
