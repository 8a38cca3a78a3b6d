package org.balkline.scenario.records.layout;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.records.layout.LogRole.ARRIVED;
import static org.balkline.scenario.records.layout.LogRole.COUNT;
import static org.balkline.scenario.records.layout.LogRole.DATE;
import static org.balkline.scenario.records.layout.LogRole.DURATION;
import static org.balkline.scenario.records.layout.LogRole.END;
import static org.balkline.scenario.records.layout.LogRole.SERVER;
import static org.balkline.scenario.records.layout.LogRole.SERVERS;
import static org.balkline.scenario.records.layout.LogRole.SERVICE_MEAN;
import static org.balkline.scenario.records.layout.LogRole.SITE;
import static org.balkline.scenario.records.layout.LogRole.START;
import static org.balkline.scenario.records.layout.LogRole.TICKET;
import static org.balkline.scenario.records.layout.LogRole.TILL;
import static org.balkline.scenario.records.layout.LogRole.TIME;
import static org.balkline.scenario.records.layout.LogRole.UNTIL;
import static org.balkline.scenario.records.layout.LogRole.WAIT;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.balkline.Counted;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.ColumnRoles;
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
    public final Counted counted;
    public final Optional<GridHeader> grid;
    public final LogSample sample;

    private final Table table;
    private final ColumnRoles<LogRole> roles;
    private final MomentColumns moments;
    /** The columns whose cells have gone into another's date or time. */
    private final Set<Integer> joined;

    private Optional<Integer> timeAsTicket = Optional.empty();
    private boolean ofIntervals;
    private boolean countsAtEnd;
    private boolean bareClock;

    private LogColumns(Table table, InputValue history, RowFilter filter, Set<Integer> joined) {
        this.table = table;
        this.joined = joined;
        sample = new LogSample(table, filter);
        grid = GridHeader.of(table);
        counted = counted(history);
        roles = new ColumnRoles<>(table, this::name);
        moments = new MomentColumns(roles, sample);
        takeNamed(history);
        takeOwnNames(history);
        infer(SITE, sample.headed(HeaderWords.SITE));
    }

    /** The roles that a header alone settles, among them the site's. */
    public static LogColumns ofHeader(Table table, InputValue history) {
        return new LogColumns(table, history, new RowFilter(table, history), Set.of());
    }

    /** All the roles, from a log's header and first rows, once the parts of its dates and times are joined. */
    public static LogColumns of(Table table, InputValue history, RowFilter filter, DateParts parts) {
        var columns = new LogColumns(table, history, filter, parts.joined());
        parts.date()
                .filter(column -> columns.roles.isOpen(DATE))
                .ifPresent(column -> columns.roles.assign(DATE, column));
        columns.inferFromRows();
        columns.check();
        return columns;
    }

    /** The headers that {@code columns} names. */
    public static List<String> namedIn(InputValue history) {
        return ColumnRoles.namedIn(history, Keys.HISTORY_COLUMNS, "{date: Day}");
    }

    public Optional<Integer> of(LogRole role) {
        return roles.of(role);
    }

    public boolean has(LogRole role) {
        return roles.has(role);
    }

    /** Whether {@code columns} has spoken on a role. */
    public boolean isSettled(LogRole role) {
        return roles.isSettled(role);
    }

    /** Whether a row is the count of an interval or a day. */
    public boolean ofIntervals() {
        return ofIntervals;
    }

    public boolean isTimed() {
        return grid.isPresent() || has(TIME);
    }

    /** Whether the row's time is a time of day, whose date stands elsewhere. */
    public boolean hasBareClock() {
        return bareClock;
    }

    /** Whether a customer is counted at the end of service, and not at the row's own time. */
    public boolean countsAtEnd() {
        return counted == Counted.SERVED && !ofIntervals && (countsAtEnd || has(UNTIL));
    }

    /** Whether each row gives the start and the end of one customer's service. */
    public boolean givesService() {
        return !ofIntervals && !has(COUNT) && moments.givesService();
    }

    /** Whether it gives their arrival too. */
    public boolean givesArrivals() {
        return givesService() && moments.givesArrivals();
    }

    /** The columns that have no role. */
    public List<Integer> unread() {
        return free(any -> true);
    }

    /** The first of those that has such a header. */
    public Optional<Integer> unread(HeaderWords words) {
        return free(sample.headed(words)).stream().findFirst();
    }

    /** Says what was read, and warns of a column that may be the count. Some columns may have been read for other ends. */
    public void describe(IntPredicate readElsewhere, Remarks remarks) {
        List<LogRole> shown = Stream.of(LogRole.values())
                .filter(role -> (role != TIME && role != UNTIL)
                        || MomentColumns.MOMENTS.stream()
                                .noneMatch(moment -> of(moment).equals(of(role))))
                .toList();
        List<Integer> unread = free(readElsewhere.negate());
        remarks.note(roles.note(
                shown,
                grid.map(cells -> ", and " + counted + " from "
                                + Remarks.count(cells.columns().size(), "column")
                                + (cells.ofDays() ? " of days" : " of intervals"))
                        .orElse(""),
                unread));
        for (int column : ofIntervals || has(COUNT) || has(TICKET) ? List.<Integer>of() : unread) {
            if (couldCount(column) && sample.isRound(of(DATE), of(TIME))) {
                remarks.warn("each row is taken as one customer; if " + quote(table.label(column))
                        + " is their number, choose it with " + roles.naming(COUNT, column));
            }
        }
    }

    private void inferFromRows() {
        findTimes();
        timeAsTicket.ifPresent(column -> roles.assign(TICKET, column));
        bareClock = grid.isPresent()
                || of(TIME).filter(column -> !sample.holdsDates(column)).isPresent();
        boolean round = sample.isRound(of(DATE), of(TIME));
        if (grid.isEmpty() && round && !has(TICKET)) {
            findCount();
        }
        ofIntervals = grid.isPresent() || (has(COUNT) && round);
        if (ofIntervals) {
            MomentColumns.MOMENTS.forEach(roles::drop);
            infer(SERVERS, sample.headed(HeaderWords.STAFF).and(this::holdsNumbers));
        } else if (!has(COUNT)) {
            infer(TICKET, sample.headed(HeaderWords.TICKET));
            of(TIME).ifPresent(time -> {
                moments.findMoments();
                moments.findRest(counted == Counted.JOINED);
                findTicket(time);
            });
        }
    }

    private Counted counted(InputValue history) {
        Optional<Counted> stated = history.get("counts")
                .map(field -> switch (Names.fold(field.text("served or joined"))) {
                    case "served" -> Counted.SERVED;
                    case "joined" -> Counted.JOINED;
                    default -> throw field.expected("served or joined");
                });
        List<Counted> named = Stream.of(Counted.SERVED, Counted.JOINED)
                .filter(kind -> history.find("columns." + kind).isPresent())
                .toList();
        if (named.size() > 1
                || (!named.isEmpty() && !stated.orElse(named.get(0)).equals(named.get(0)))) {
            throw history.require("columns").bad("must name served or joined, and the same as counts does");
        }
        boolean onlyJoined = table.column("joined").filter(this::mayCount).isPresent()
                && table.column("served").filter(this::mayCount).isEmpty();
        return stated.or(() -> named.stream().findFirst()).orElse(onlyJoined ? Counted.JOINED : Counted.SERVED);
    }

    private void takeNamed(InputValue history) {
        IntPredicate never = column -> false;
        IntPredicate dates = column -> all(DATE, TIME).contains(column);
        roles.takeNamed(history, "date", DATE, never);
        roles.takeNamed(history, "time", TIME, dates);
        roles.takeNamed(history, "start", START, dates);
        roles.takeNamed(history, "arrived", ARRIVED, dates);
        roles.takeNamed(history, "until", UNTIL, never);
        roles.takeNamed(history, "end", UNTIL, never);
        roles.takeNamed(history, "ticket", TICKET, column -> true);
        // A column of times may stand in for tickets, and must first be found as the time.
        timeAsTicket = of(TICKET).filter(column -> sample.kind(column).isTime());
        timeAsTicket.ifPresent(column -> roles.drop(TICKET));
        for (LogRole role : List.of(WAIT, DURATION, SERVER, TILL, SERVERS, SERVICE_MEAN, SITE)) {
            roles.takeNamed(history, name(role), role, column -> role == TILL);
        }
        roles.takeNamed(history, "agent", SERVER, never);
        roles.takeNamed(history, "served", COUNT, never);
        roles.takeNamed(history, "joined", COUNT, never);
        if (roles.isSettled(UNTIL) && !has(UNTIL)) {
            roles.settle(END);
        }
        if (!has(TIME)) {
            (counted == Counted.JOINED ? all(ARRIVED, START) : all(START, ARRIVED))
                    .stream().findFirst().ifPresent(column -> roles.assign(TIME, column));
        }
        if (roles.isSettled(START) && !has(START)) {
            roles.settle(TIME);
        }
        countsAtEnd = has(DURATION) || has(ARRIVED);
    }

    private void takeOwnNames(InputValue history) {
        String other = counted == Counted.SERVED ? "joined" : "served";
        own(SITE, "site");
        own(DATE, "date");
        // Beside start, a column headed time is most often a duration.
        own(TIME, "start");
        own(TIME, "time");
        own(UNTIL, "until");
        Optional<Integer> outcome = ColumnRoles.named(table, history, "outcome");
        if (roles.isOpen(COUNT) && !has(TICKET)) {
            roles.free(counted.toString())
                    .filter(column -> mayCount(column) && !outcome.equals(Optional.of(column)))
                    .ifPresent(column -> roles.assign(COUNT, column));
        }
        if (!has(COUNT)) {
            own(TICKET, "ticket");
        }
        own(SERVERS, "servers");
        own(SERVICE_MEAN, "service_mean");
        roles.free(other)
                .filter(column -> roles.isOpen(COUNT) && !has(TICKET) && mayCount(column))
                .ifPresent(column -> {
                    throw table.bad("has a column " + other + ", but counts is " + counted + "; set counts: " + other
                            + ", or choose it with " + roles.naming(COUNT, column));
                });
    }

    private void own(LogRole role, String header) {
        if (roles.isOpen(role)) {
            roles.free(header).ifPresent(column -> roles.assign(role, column));
        }
    }

    /** A column headed served that holds yes and no is an outcome, and one that holds times is a moment. */
    private boolean mayCount(int column) {
        return sample.kind(column) != CellKind.TEXT && !sample.kind(column).isTime();
    }

    private void findTimes() {
        IntPredicate clock = column -> sample.kind(column) == CellKind.CLOCK
                && !sample.headed(HeaderWords.DURATION).test(column);
        IntPredicate moment = column -> sample.kind(column) == CellKind.MOMENT;
        IntPredicate timed = clock.or(moment);
        IntPredicate end = sample.headed(HeaderWords.END);
        if (grid.filter(GridHeader::ofDays).isEmpty()) {
            infer(DATE, sample.headed(HeaderWords.DATE).and(sample::holdsDates));
        }
        if (grid.filter(cells -> !cells.ofDays()).isEmpty()) {
            infer(TIME, timed.and(sample.headed(HeaderWords.START)));
            infer(
                    TIME,
                    timed.or(sample::holdsDates)
                            .and(sample.headed(HeaderWords.TIME))
                            .and(sample::hasClock));
            of(DATE).filter(column -> roles.isOpen(TIME) && sample.hasClock(column))
                    .ifPresent(column -> roles.assign(TIME, column));
            for (IntPredicate kind : List.of(moment, clock)) {
                if (free(kind.and(end.negate())).size() > 1) {
                    timeFromMoments();
                }
                infer(TIME, kind.and(end.negate()));
            }
            infer(TIME, sample.headed(HeaderWords.HOUR).and(this::holdsNumbers));
            timeFromMoments();
            if (!has(END)) {
                infer(UNTIL, timed.and(end));
            }
        }
        if (grid.filter(GridHeader::ofDays).isEmpty()
                && of(TIME).filter(sample::holdsDates).isEmpty()) {
            infer(DATE, column -> sample.kind(column).isDated());
        }
    }

    /** Where no column stands out as the row's time, one of the customer's moments is. */
    private void timeFromMoments() {
        if (roles.isOpen(TIME) && !has(COUNT) && grid.isEmpty()) {
            moments.findMoments();
            // An end alone could be that of an interval.
            boolean hasLength = unread(HeaderWords.TALK)
                    .or(() -> unread(HeaderWords.LENGTH))
                    .isPresent();
            (hasLength || has(DURATION) ? all(ARRIVED, START, END) : all(ARRIVED, START))
                    .stream().findFirst().ifPresent(column -> {
                        roles.assign(TIME, column);
                        countsAtEnd = true;
                    });
            if (!has(TIME)) {
                roles.drop(END);
            }
        }
    }

    private void findTicket(int time) {
        infer(TICKET, column -> sample.holdsTickets(column, time));
        if (roles.isOpen(TICKET)) {
            IntPredicate id = sample.headed(HeaderWords.VISIT)
                    .and(column -> sample.distinct(List.of(column))
                            > 0.1 * sample.rows().size())
                    .or(sample.headed(HeaderWords.CALLER).negate().and(column -> sample.holdsIds(column, time)));
            // Each leg of a call may have an id of its own, beside the call's.
            free(id.and(column -> sample.groupsCloseRows(column, of(DATE), time))).stream()
                    .min(Comparator.comparingLong(column -> sample.distinct(List.of(column))))
                    .ifPresent(column -> roles.assign(TICKET, column));
        }
        if (has(TICKET)) {
            List<Integer> ticket = all(SITE, DATE, TICKET);
            infer(TILL, sample.headed(HeaderWords.TILL).and(column -> sample.numbersItsOwn(column, ticket, time)));
        }
    }

    /** Rows that are evenly spaced and never repeat are intervals, so one of their columns must be the count. */
    private void findCount() {
        infer(COUNT, sample.headed(HeaderWords.COUNT).and(this::holdsNumbers));
        if (!roles.isOpen(COUNT) || !sample.areIntervals(all(SITE, DATE, TIME), of(TIME))) {
            return;
        }
        infer(COUNT, this::couldCount);
        List<Integer> came = free(sample.headed(HeaderWords.CAME));
        if (roles.isOpen(COUNT) && (!came.isEmpty() || !has(TIME) || sample.areMany())) {
            throw table.bad("has a row for each " + (has(TIME) ? "interval" : "day") + ", but no column gives the"
                    + " number " + counted + " among " + quote(String.join(", ", table.header()))
                    + (came.isEmpty() ? "" : ", where " + roles.labels(came) + " would include those who were lost")
                    + "; name one with columns: {" + counted + ": ...}, or write null there if each row is a customer");
        }
    }

    private List<Integer> all(LogRole... wanted) {
        return Stream.of(wanted).flatMap(role -> of(role).stream()).toList();
    }

    private boolean holdsNumbers(int column) {
        return sample.kind(column).isNumber();
    }

    private boolean couldCount(int column) {
        return sample.kind(column) == CellKind.WHOLE
                && !sample.numbersTheRows(column)
                && Stream.of(HeaderWords.NO_COUNT, HeaderWords.CAME, HeaderWords.STAFF, HeaderWords.TICKET)
                        .noneMatch(words -> sample.headed(words).test(column));
    }

    private void check() {
        // A time in a form that we do not know must not turn a log into daily totals.
        List<Integer> times = roles.isOpen(TIME) && grid.isEmpty() ? free(sample.headed(HeaderWords.TIME)) : all(TIME);
        for (int column : times) {
            table.checkCalculated(sample.first(), column);
            boolean besideDate = of(DATE).filter(date -> date != column).isPresent();
            if (sample.kind(column) == CellKind.TEXT || (besideDate && sample.kind(column) == CellKind.DATE)) {
                throw table.bad(
                        sample.first(),
                        column,
                        "the column holds text such as " + quote(sample.first().cell(column))
                                + ", and not times such as 07:30 or 2024-01-31 07:30; rewrite it, or skip it with columns: {time: null}");
            }
        }
        boolean ofDays = grid.filter(GridHeader::ofDays).isPresent();
        if (!has(DATE) && !ofDays && of(TIME).filter(sample::holdsDates).isEmpty()) {
            throw missing(DATE);
        }
        if (!has(TIME) && (ofDays || has(UNTIL))) {
            throw missing(TIME);
        }
        if (has(TICKET) && (has(COUNT) || grid.isPresent())) {
            throw table.bad("has both tickets and counts; a row with a ticket is part of one customer, so keep one");
        }
        if (ofIntervals) {
            roles.refuseSlips(List.of(SERVERS, SERVICE_MEAN), free(column -> sample.kind(column) != CellKind.TEXT));
        }
    }

    private void infer(LogRole role, IntPredicate fits) {
        List<Integer> found = roles.isOpen(role) ? free(fits) : List.of();
        // A site's number and its name divide the rows alike.
        if (found.size() > 1 && !(role == SITE && sample.agree(found))) {
            throw table.bad("the columns " + roles.labels(found) + " could each be the " + name(role)
                    + "; choose it with " + roles.naming(role, found.get(0))
                    + (role == TIME ? ", or name them as arrived, start and end" : ""));
        }
        if (!found.isEmpty()) {
            roles.assign(role, found.get(found.size() - 1));
        }
    }

    private List<Integer> free(IntPredicate fits) {
        return roles.free(column -> !joined.contains(column)
                && grid.filter(cells -> cells.columns().contains(column)).isEmpty()
                && fits.test(column));
    }

    private BadInput missing(LogRole role) {
        return table.bad("no column gives the " + name(role) + " among " + quote(String.join(", ", table.header()))
                + "; name one with columns: {" + name(role) + ": ...}");
    }

    private String name(LogRole role) {
        return role == COUNT ? counted.toString() : role.name().toLowerCase(Locale.ROOT);
    }
}
