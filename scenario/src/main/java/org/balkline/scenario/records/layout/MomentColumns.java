package org.balkline.scenario.records.layout;

import static org.balkline.scenario.records.layout.LogRole.ARRIVED;
import static org.balkline.scenario.records.layout.LogRole.DATE;
import static org.balkline.scenario.records.layout.LogRole.DURATION;
import static org.balkline.scenario.records.layout.LogRole.END;
import static org.balkline.scenario.records.layout.LogRole.SERVER;
import static org.balkline.scenario.records.layout.LogRole.START;
import static org.balkline.scenario.records.layout.LogRole.TIME;
import static org.balkline.scenario.records.layout.LogRole.UNTIL;
import static org.balkline.scenario.records.layout.LogRole.WAIT;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.scenario.table.ColumnRoles;

/**
 * Finds the columns that tell when a customer arrived, when their service started and ended, and who gave it. Headers come
 * first, and the order of the times in each row settles the rest. What stays unclear is left unread.
 */
final class MomentColumns {
    static final List<LogRole> MOMENTS = List.of(ARRIVED, START, END);

    /** A column whose times are usually further than this from a row's own is no moment of the same visit. */
    private static final int LONGEST_LAG = 4 * 3600;

    private final ColumnRoles<LogRole> roles;
    private final LogSample sample;

    MomentColumns(ColumnRoles<LogRole> roles, LogSample sample) {
        this.roles = roles;
        this.sample = sample;
    }

    /** Finds the three moments. */
    void findMoments() {
        roles.of(UNTIL).filter(column -> roles.isOpen(END)).ifPresent(column -> roles.assign(END, column));
        take(END, sample.headed(HeaderWords.FINISH).or(sample.headed(HeaderWords.END)));
        take(ARRIVED, sample.headed(HeaderWords.ARRIVAL));
        take(START, sample.headed(HeaderWords.ANSWER));
        // Beside the time of answering, a call's start is its arrival.
        take(roles.has(START) ? ARRIVED : START, sample.headed(HeaderWords.START));
        List<Integer> rest = unplaced().stream().filter(this::isNearTheOthers).toList();
        List<LogRole> open = MOMENTS.stream().filter(roles::isOpen).toList();
        if (rest.size() == 1 && roles.has(START) && open.contains(ARRIVED) && precedes(rest.get(0), column(START))) {
            roles.assign(ARRIVED, rest.get(0));
        } else if (!rest.isEmpty() && rest.size() == open.size() && sample.areMany()) {
            byOrder(rest, open);
        }
    }

    /**
     * Finds the lengths and the server, and which moment the row's own time is.
     *
     * @param onJoining whether a record is made when the customer joins the line
     */
    void findRest(boolean onJoining) {
        if (!roles.has(ARRIVED) || !roles.has(START)) {
            takeLength(WAIT, HeaderWords.WAIT);
        }
        if (!roles.has(START) || !roles.has(END)) {
            takeLength(DURATION, HeaderWords.TALK);
            takeLength(DURATION, HeaderWords.LENGTH);
        }
        int time = column(TIME);
        if (isUnplaced(time) && Stream.of(ARRIVED, START, END, WAIT, DURATION).anyMatch(roles::has)) {
            Stream.of(onJoining || roles.has(WAIT) ? ARRIVED : START, START, ARRIVED, END)
                    .filter(roles::isOpen)
                    .findFirst()
                    .ifPresent(role -> roles.assign(role, time));
        }
        if (roles.isOpen(SERVER) && givesService()) {
            first(sample.headed(HeaderWords.SERVER).and(column -> sample.kind(column) != CellKind.EMPTY))
                    .or(() -> roles.has(START) && roles.has(END)
                            ? first(column -> !sample.kind(column).isTime()
                                    && sample.takesTurns(column, roles.of(DATE), column(START), column(END)))
                            : Optional.empty())
                    .ifPresent(column -> roles.assign(SERVER, column));
        }
    }

    /** Whether the start and the end of service follow from the columns. */
    boolean givesService() {
        boolean start =
                roles.has(START) || (roles.has(ARRIVED) && roles.has(WAIT)) || (roles.has(END) && roles.has(DURATION));
        return start && (roles.has(END) || roles.has(DURATION));
    }

    boolean givesArrivals() {
        return givesService() && (roles.has(ARRIVED) || roles.has(WAIT));
    }

    /** Columns with no telling header fill the open moments, if that puts the times of nearly every row in order. */
    private void byOrder(List<Integer> rest, List<LogRole> open) {
        List<Integer> sorted = rest.stream()
                .sorted(Comparator.comparingDouble(column ->
                        IntStream.of(sample.lags(rest.get(0), column)).average().orElse(0)))
                .toList();
        List<Integer> all = MOMENTS.stream()
                .flatMap(role ->
                        open.contains(role) ? Stream.of(sorted.get(open.indexOf(role))) : roles.of(role).stream())
                .toList();
        if (IntStream.range(1, all.size()).allMatch(i -> precedes(all.get(i - 1), all.get(i)))) {
            open.forEach(role -> roles.assign(role, sorted.get(open.indexOf(role))));
        }
    }

    private boolean precedes(int first, int second) {
        int[] lags = sample.lags(first, second);
        return lags.length > 0 && lags[lags.length / 20] >= 0 && lags[lags.length - 1] > 0;
    }

    /** A length such as 0:02:31 looks like a clock time, but does not move with the other times of its row. */
    private boolean isNearTheOthers(int column) {
        return Stream.concat(MOMENTS.stream().flatMap(role -> roles.of(role).stream()), unplaced().stream())
                .filter(other -> other != column)
                .map(other -> sample.lags(other, column))
                .anyMatch(lags ->
                        lags.length > 0 && Math.max(-lags[lags.length / 4], lags[3 * lags.length / 4]) < LONGEST_LAG);
    }

    private void take(LogRole role, IntPredicate headed) {
        List<Integer> found = unplaced().stream()
                .filter(headed::test)
                .filter(column -> !sample.headed(HeaderWords.WAIT).test(column) || isNearTheOthers(column))
                .toList();
        if (roles.isOpen(role) && found.size() == 1) {
            roles.assign(role, found.get(0));
        }
    }

    private void takeLength(LogRole role, HeaderWords words) {
        if (roles.isOpen(role)) {
            first(sample.headed(words).and(this::holdsLengths)).ifPresent(column -> roles.assign(role, column));
        }
    }

    private boolean holdsLengths(int column) {
        CellKind kind = sample.kind(column);
        return (kind.isNumber() && !sample.holdsDates(column))
                || kind == CellKind.CLOCK
                || (kind == CellKind.TEXT
                        && sample.values(column).stream()
                                .anyMatch(cell -> cell.matches("(?i)(PT)?\\d[\\d:.,]* ?([hms].*)?")));
    }

    /** The columns of times that are no moment yet, nor have any other role than to date the row. */
    private List<Integer> unplaced() {
        return Stream.concat(roles.of(TIME).stream(), roles.free(this::holdsMoments).stream())
                .filter(this::isUnplaced)
                .toList();
    }

    private boolean holdsMoments(int column) {
        CellKind kind = sample.kind(column);
        return kind == CellKind.MOMENT
                || (kind == CellKind.CLOCK
                        && !sample.headed(HeaderWords.DURATION).test(column))
                || (kind.isNumber()
                        && sample.holdsDates(column)
                        && sample.hasClock(column)
                        && Stream.of(HeaderWords.ARRIVAL, HeaderWords.ANSWER, HeaderWords.START, HeaderWords.FINISH)
                                .anyMatch(words -> sample.headed(words).test(column)));
    }

    private boolean isUnplaced(int column) {
        return MOMENTS.stream().noneMatch(role -> roles.of(role).equals(Optional.of(column)));
    }

    private Optional<Integer> first(IntPredicate fits) {
        return roles.free(fits).stream().findFirst();
    }

    private int column(LogRole role) {
        return roles.of(role).orElseThrow();
    }
}
