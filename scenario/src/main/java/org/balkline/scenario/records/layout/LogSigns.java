package org.balkline.scenario.records.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.table.TableStream;
import org.balkline.scenario.time.Stamp;

/** Tells records of past days from other tables, so that they can be sent to the command that reads them. */
public final class LogSigns {
    private static final int ROWS = 500;
    private static final int FEWEST_ROWS = 5;
    /** Periods start on multiples of this many seconds, and sales do not. */
    private static final int ROUND = 300;

    private LogSigns() {}

    /** Reads a table as something else. If that fails and the table is a log, the error says so first. */
    public static <T> T unlessLog(TableSource source, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInput e) {
            if (!isLog(source)) {
                throw e;
            }
            throw source.bad("looks like a log of past days; name it as history: {file: " + source.shortName()
                    + "} and run balkline estimate. As it is named now, it fails with: " + e.getMessage());
        }
    }

    private static boolean isLog(TableSource source) {
        if (!source.canReopen()) {
            return false;
        }
        try (TableStream stream = source.open(Integer.MAX_VALUE)) {
            return LogLayout.find(stream, HeaderWords::isKnown)
                    .map(layout ->
                            Table.head(stream, layout, header -> false, ROWS).withRows())
                    .filter(LogSigns::isLog)
                    .isPresent();
        } catch (BadInput unreadable) {
            return false;
        }
    }

    private static boolean isLog(Table table) {
        if (GridHeader.of(table).isPresent()) {
            return true;
        }
        List<CellKind> kinds = IntStream.range(0, table.header().size())
                .mapToObj(column -> CellKind.ofColumn(table.rows(), column))
                .toList();
        int time = kinds.indexOf(kinds.contains(CellKind.MOMENT) ? CellKind.MOMENT : CellKind.CLOCK);
        if (kinds.stream().noneMatch(CellKind::isDated)) {
            return false;
        }
        if (table.column("served").isPresent()) {
            return true;
        }
        if (time < 0 || table.rows().size() < FEWEST_ROWS) {
            return false;
        }
        List<Long> seconds = table.rows().stream()
                .map(row -> CellKind.stamp(row.cell(time)))
                .flatMap(Optional::stream)
                .map(Stamp::value)
                .map(Number::longValue)
                .toList();
        long steps = IntStream.range(1, seconds.size())
                .mapToLong(i -> seconds.get(i) - seconds.get(i - 1))
                .distinct()
                .count();
        boolean scattered = steps > 2
                && 2 * seconds.stream().filter(second -> second % ROUND != 0).count() > seconds.size();
        return scattered || 3 * seconds.stream().distinct().count() <= 2L * seconds.size();
    }
}
