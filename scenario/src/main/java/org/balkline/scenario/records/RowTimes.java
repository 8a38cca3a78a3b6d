package org.balkline.scenario.records;

import static org.balkline.scenario.records.LogEntry.NONE;
import static org.balkline.scenario.records.VisitTimes.UNKNOWN;
import static org.balkline.scenario.records.VisitTimes.sum;
import static org.balkline.scenario.time.Stamp.DAY;

import java.util.ArrayList;
import java.util.List;
import org.balkline.Warning;
import org.balkline.scenario.records.LogTimes.When;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogRole;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Remarks;

/** Relates the other times of a row to its own, whatever date and clock each is on. */
final class RowTimes {
    private static final int HOUR = 3600;
    private static final int LISTED = 4;
    /** A visit that lasts longer has a mark for no date at one end, such as 1970 or 9999. */
    private static final long LONGEST_VISIT = 366L * DAY;

    private final LogColumns columns;
    private final LogTimes times;
    private final LogDates dates;
    private final LocalClock clock;
    private final WrittenLengths lengths;
    private final SkippedRows skipped;
    private final boolean hasMoments;
    /** A time of day that is earlier than the one before it is on the next date, if the step is then no longer than this. */
    private final int longestOvernight;

    private final List<Integer> firstContradictions = new ArrayList<>();
    private long contradictions;

    RowTimes(
            LogColumns columns,
            LogTimes times,
            LogDates dates,
            LocalClock clock,
            WrittenLengths lengths,
            SkippedRows skipped) {
        this.columns = columns;
        this.times = times;
        this.dates = dates;
        this.clock = clock;
        this.lengths = lengths;
        this.skipped = skipped;
        hasMoments = columns.has(LogRole.ARRIVED) || columns.has(LogRole.START) || columns.has(LogRole.END);
        int[] usual = columns.of(LogRole.TIME)
                .flatMap(time -> columns.of(LogRole.END).map(end -> columns.sample.lags(time, end)))
                .orElse(new int[0]);
        long typical = usual.length == 0 ? 0 : Math.max(-usual[usual.length / 4], usual[3 * usual.length / 4]);
        longestOvernight = (int) Math.min(Math.max(20 * typical, 6 * HOUR), DAY - HOUR);
    }

    /** A row's own time. If that is in UTC and its end has another offset, the end's is the site's. */
    When onLocalClock(Row row, When own) {
        if (own.offset() != 0 || !columns.has(LogRole.END)) {
            return own;
        }
        int offset = times.read(row.cell(columns.of(LogRole.END).orElseThrow()), row.line())
                .offset();
        return offset == LogTimes.LOCAL ? own : new When(own.date(), own.second() + offset, own.until(), offset);
    }

    /** The seconds to the end of a row's interval, if it gives one. */
    int length(Row row, When start) {
        int end = start.until();
        if (columns.has(LogRole.UNTIL)) {
            int column = columns.of(LogRole.UNTIL).orElseThrow();
            When until = times.read(row.cell(column), row.line());
            if (until.isNothing()) {
                throw skipped.refusal(row, column);
            }
            end = Math.max(until.second(), 0) - ahead(until, start);
        }
        if (end == NONE) {
            return NONE;
        }
        // An hour is often written as 08:00 to 08:59, or to 08:59:59.
        end += end % 60 == 59 ? 1 : end % 300 == 240 && end - start.second() != 60 ? 60 : 0;
        return Math.floorMod(end - start.second() - 1, DAY) + 1;
    }

    /** A customer's moments, in seconds from the row's own time. Those that the row lacks follow from its lengths. */
    VisitTimes visit(Row row, When own, int server) {
        if (!hasMoments) {
            return own.until() == NONE
                    ? VisitTimes.NOT_KEPT
                    : new VisitTimes(UNKNOWN, 0, Math.floorMod(own.until() - own.second(), DAY), server);
        }
        boolean fromEnd = columns.of(LogRole.END).equals(columns.of(LogRole.TIME));
        int arrived = moment(row, LogRole.ARRIVED, own, -1);
        int start = moment(row, LogRole.START, own, fromEnd ? -1 : 1);
        int end = moment(row, LogRole.END, own, 1);
        int wait = lengths.seconds(row, LogRole.WAIT);
        int duration = lengths.seconds(row, LogRole.DURATION);
        start = start != UNKNOWN ? start : sum(arrived, wait);
        start = start != UNKNOWN ? start : sum(end, negated(duration));
        var visit = new VisitTimes(
                arrived != UNKNOWN ? arrived : sum(start, negated(wait)),
                start,
                end != UNKNOWN ? end : sum(start, duration),
                server);
        if (visit.isOutOfOrder() && contradictions++ < LISTED) {
            firstContradictions.add(row.line());
        }
        return visit;
    }

    void describe(Remarks remarks) {
        if (contradictions > 0) {
            remarks.warn(new Warning(
                    Warning.Kind.CONTRADICTORY_RECORDS,
                    Remarks.count(contradictions, "row") + (contradictions == 1 ? " has" : " have")
                            + " a service that ends before it starts, or starts before the arrival, on line"
                            + (contradictions == 1 ? " " : "s ") + Remarks.listed(firstContradictions)
                            + (contradictions > LISTED ? " and more" : "")
                            + "; each still counts as a customer, at the row's own time"));
        }
    }

    /** The sign is 1 for a moment that should follow the row's own time, and −1 for one that should precede it. */
    private int moment(Row row, LogRole role, When own, int sign) {
        int column = columns.of(role).orElse(NONE);
        if (column == NONE || LogValues.isMissing(row.cell(column))) {
            return UNKNOWN;
        }
        if (column == columns.of(LogRole.TIME).orElse(NONE)) {
            return 0;
        }
        When other = times.read(row.cell(column), row.line());
        if (other.isNothing()) {
            if (column == columns.of(LogRole.UNTIL).orElse(NONE)) {
                throw skipped.refusal(row, column);
            }
            return UNKNOWN;
        }
        long apart = (long) Math.max(other.second(), 0) - ahead(other, own) - own.second();
        long days =
                other.date() == NONE || dates.isDayZero(other.date()) ? 0 : dates.daysBetween(own.date(), other.date());
        boolean shifted = other.offset() != own.offset() || own.second() < 0 || own.second() >= DAY;
        if (days != 0 || (shifted && other.date() != NONE && !dates.isDayZero(other.date()))) {
            apart += days * DAY;
            return Math.abs(apart) > LONGEST_VISIT ? UNKNOWN : (int) apart;
        }
        int onward = Math.floorMod(sign * apart, DAY);
        return sign * (onward > (sign * apart < 0 ? longestOvernight : DAY - HOUR) ? onward - DAY : onward);
    }

    /** The seconds by which one time's clock is ahead of another's. A time with no offset is on the site's clock. */
    private int ahead(When other, When own) {
        if (other.offset() == own.offset()) {
            return 0;
        }
        if (other.offset() != LogTimes.LOCAL && own.offset() != LogTimes.LOCAL) {
            return other.offset() - own.offset();
        }
        return clock.offsetAt(dates.guess(own.date()), own.second())
                .map(local -> own.offset() == LogTimes.LOCAL ? other.offset() - local : local - own.offset())
                .orElse(0);
    }

    private static int negated(int length) {
        return length == UNKNOWN ? UNKNOWN : -length;
    }
}
