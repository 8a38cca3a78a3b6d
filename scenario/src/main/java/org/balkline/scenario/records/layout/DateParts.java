package org.balkline.scenario.records.layout;

import static org.balkline.scenario.input.BadInput.quote;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.scenario.table.ColumnRoles;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.yaml.InputValue;

/**
 * Puts together a date or a time whose parts have columns of their own, and gives numbered days a date. The whole date goes
 * into the day's column, and the whole time into the hour's.
 */
public final class DateParts {
    private enum Part {
        YEAR("years?|yr|yy(yy)?|jahr|a[ñn]o|ann[ée]e|anno|jaar"),
        MONTH("month(name|no|number)?|mon|mo|monat|mes|mois|mese|m[êe]s|maand"),
        WEEK("week(no|nr|number|#)?|wk|woche|kw|semaine|semana"),
        DAY(
                "(sim|trading|business)?day(no|nr|num|number|index|id|#|ofmonth|ofyear)?|dd|dom|doy|date|tag|d[íi]a|jour|giorno|dag"),
        HOUR("hour(ofday)?|hr|hh?|stunde|heure|hora|ora|uur"),
        MINUTE("minute|min|minuto|minuut"),
        SECOND("second|sec|ss|sekunde|seconde|segundo|secondo");

        final Pattern header;

        Part(String header) {
            this.header = Pattern.compile(header);
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The date of day 1 where there is no calendar. It is a Monday, and a spreadsheet's day 1 too. */
    private static final LocalDate FIRST_DAY = LocalDate.of(1900, 1, 1);
    /** The year of a log that has none. It is a leap year, so that every date is one. */
    private static final int NO_YEAR = 1904;

    private static final Pattern NUMBER = Pattern.compile("(?:\\p{L}+ ?)?(\\d{1,4})(?:\\.0)?");
    private static final Pattern PACKED = Pattern.compile("([01]?\\d|2[0-3])([0-5]\\d)([0-5]\\d)?");

    private final Table table;
    private final InputValue history;
    private final List<Row> rows;
    private final Map<Part, Integer> columns = new EnumMap<>(Part.class);
    private final Optional<LocalDate> firstDate;
    /** The column that holds AM or PM. */
    private final Optional<Integer> half;
    /** The digits of a time with no marks, such as 0930 or 093015, or 0. */
    private int packed;

    private final Map<List<String>, String> dates = new HashMap<>();

    public DateParts(Table table, InputValue history) {
        this.table = table;
        this.history = history;
        rows = List.copyOf(table.rows());
        firstDate = history.get("first_date").map(Stamp::readDate);
        List<CellKind> kinds = IntStream.range(0, table.header().size())
                .mapToObj(column -> CellKind.ofColumn(rows, column))
                .toList();
        boolean grid = GridHeader.of(table).filter(GridHeader::ofDays).isPresent();
        if (isNamed(Part.DAY) || (!grid && kinds.stream().noneMatch(CellKind::isDated) && !hasStampsAsNumbers())) {
            findDate();
        }
        boolean timed = kinds.contains(CellKind.CLOCK) || kinds.contains(CellKind.MOMENT);
        half = first(column -> mostly(column, cell -> cell.matches("(?i)[ap]\\.?m\\.?")));
        if (isNamed(Part.HOUR) || (!timed && history.find("units.time").isEmpty())) {
            findTime();
        }
        if (half.isPresent() && !columns.containsKey(Part.HOUR)) {
            first(column -> kinds.get(column) == CellKind.CLOCK || kinds.get(column) == CellKind.MOMENT)
                    .ifPresent(column -> columns.put(Part.HOUR, column));
        }
    }

    static boolean namesPartOfDate(String header) {
        return Stream.of(Part.YEAR, Part.MONTH, Part.WEEK, Part.DAY)
                .anyMatch(part -> part.header.matcher(Names.fold(header)).matches());
    }

    /** The columns whose cells go into another's. */
    public Set<Integer> joined() {
        Set<Integer> joined = new TreeSet<>(columns.values());
        half.ifPresent(joined::add);
        Stream.of(Part.DAY, Part.HOUR).flatMap(part -> of(part).stream()).forEach(joined::remove);
        return joined;
    }

    /** The column into which whole dates are written, if any is. */
    Optional<Integer> date() {
        return of(Part.DAY);
    }

    /** Whether the dates are real, so that their weekdays are. */
    public boolean hasCalendar() {
        return !columns.containsKey(Part.DAY) || columns.containsKey(Part.YEAR) || firstDate.isPresent();
    }

    /** The column of the days, if they are only numbered. */
    public Optional<Integer> numbered() {
        return of(Part.DAY)
                .filter(unused -> of(Part.MONTH).or(() -> of(Part.WEEK)).isEmpty());
    }

    public Row rewrite(Row row) {
        Row whole = row;
        for (Part part : List.of(Part.DAY, Part.HOUR)) {
            Integer column = columns.get(part);
            if (column != null && row.cell(column).chars().anyMatch(Character::isLetterOrDigit)) {
                String text = part == Part.HOUR
                        ? time(row)
                        : dates.computeIfAbsent(
                                Stream.of(Part.YEAR, Part.MONTH, Part.WEEK, Part.DAY)
                                        .map(own -> cell(row, own))
                                        .toList(),
                                unused -> date(row));
                whole = whole.with(column, text);
            }
        }
        return whole;
    }

    public void describe(Remarks remarks) {
        List<String> parts = Stream.concat(columns.values().stream(), half.stream())
                .map(column -> quote(table.label(column)))
                .toList();
        if (!joined().isEmpty()) {
            remarks.note("Dates and times were put together from " + String.join(", ", parts) + ".");
        }
        if (!hasCalendar()) {
            remarks.note((columns.containsKey(Part.MONTH)
                            ? "The dates have no year, so they are shown in " + NO_YEAR
                            : "The days are numbered, so day 1 is shown as " + FIRST_DAY)
                    + " and weekdays mean nothing; history.first_date can give the real date.");
        }
    }

    private void findDate() {
        // With no header, only a year in front shows what three numbers are.
        Optional<Integer> year = first(column -> table.headerLine() == 0
                && !isNamed(Part.DAY)
                && holds(column, 1990, 2100)
                && holds(column + 1, 1, 12)
                && holds(column + 2, 1, 31));
        if (year.isPresent()) {
            columns.putAll(Map.of(Part.YEAR, year.get(), Part.MONTH, year.get() + 1, Part.DAY, year.get() + 2));
            return;
        }
        find(Part.WEEK, 0, 9999);
        Optional<Integer> weekday = first(column -> mostly(column, cell -> weekday(cell) > 0));
        find(Part.DAY, 0, 9999);
        if (!columns.containsKey(Part.DAY)) {
            ColumnRoles.named(table, history, "date")
                    .filter(column -> holds(column, 0, 9999))
                    .or(() -> weekday.filter(unused -> columns.containsKey(Part.WEEK)))
                    .ifPresent(column -> columns.put(Part.DAY, column));
        }
        if (!columns.containsKey(Part.DAY)) {
            columns.clear();
            return;
        }
        find(Part.YEAR, 0, 9999);
        find(Part.MONTH, column -> true);
        if (columns.containsKey(Part.MONTH)
                || !mostly(column(Part.DAY), cell -> weekday(cell) > 0 || number(cell) <= 7)) {
            columns.remove(Part.WEEK);
        }
        if (!columns.containsKey(Part.YEAR)) {
            of(Part.MONTH)
                    .filter(column -> mostly(column, cell -> cell.matches("\\d{4}[-/.]\\d\\d?")))
                    .ifPresent(column -> columns.put(Part.YEAR, column));
        }
    }

    private void findTime() {
        find(Part.HOUR, 0, 24);
        if (columns.containsKey(Part.HOUR)) {
            find(Part.MINUTE, 0, 59);
            if (columns.containsKey(Part.MINUTE)) {
                find(Part.SECOND, column -> true);
            } else if (half.isEmpty()) {
                // An hour alone is read as it stands.
                columns.remove(Part.HOUR);
            }
            return;
        }
        ColumnRoles.named(table, history, "time")
                .or(() -> first(column -> HeaderWords.TIME.names(table.header().get(column))
                        || HeaderWords.START.names(table.header().get(column))))
                .ifPresent(column -> {
                    int digits = rows.stream()
                            .mapToInt(row -> row.cell(column).length())
                            .max()
                            .orElse(0);
                    int width = digits + digits % 2;
                    if (digits >= 3
                            && mostly(
                                    column,
                                    cell -> PACKED.matcher(padded(cell, width)).matches())) {
                        columns.put(Part.HOUR, column);
                        packed = width;
                    }
                });
    }

    private String date(Row row) {
        String day = cell(row, Part.DAY);
        int number = weekday(day) > 0 ? weekday(day) : number(day);
        if (number < 0) {
            return day;
        }
        String year = columns.containsKey(Part.YEAR)
                ? cell(row, Part.YEAR).replaceFirst("^(\\d+).*", "$1")
                : String.valueOf(firstDate.map(LocalDate::getYear).orElse(NO_YEAR));
        year = year.length() == 2 ? (year.charAt(0) < '7' ? "20" : "19") + year : year;
        if (columns.containsKey(Part.MONTH)) {
            String month =
                    cell(row, Part.MONTH).replaceFirst("^\\d{4}[-/.]", "").replaceFirst("\\.0$", "");
            return month.matches("\\d*") ? year + "-" + month + "-" + number : number + " " + month + " " + year;
        }
        int week = columns.containsKey(Part.WEEK) ? number(cell(row, Part.WEEK)) : 1;
        if (week < 0 || !year.matches("\\d{4}")) {
            return day;
        }
        LocalDate first = firstDate.orElse(FIRST_DAY);
        if (columns.containsKey(Part.YEAR)) {
            // Week 1 is the one that has the 4th of January, as in ISO 8601.
            first = LocalDate.of(Integer.parseInt(year), 1, 1);
            first = columns.containsKey(Part.WEEK) ? first.plusDays(3).with(DayOfWeek.MONDAY) : first;
        }
        return first.plusDays(7L * (week - 1) + number - 1).toString();
    }

    private String time(Row row) {
        String hour = cell(row, Part.HOUR);
        List<String> parts = new ArrayList<>(List.of(hour));
        if (packed > 0) {
            Matcher digits = PACKED.matcher(padded(hour, packed));
            return digits.matches()
                    ? digits.group(1) + ":" + digits.group(2) + (packed > 4 ? ":" + digits.group(3) : "")
                    : hour;
        }
        if (number(hour) >= 0) {
            parts.set(0, String.valueOf(number(hour)));
            parts.add(columns.containsKey(Part.MINUTE) ? twoDigits(cell(row, Part.MINUTE)) : "00");
            of(Part.SECOND).ifPresent(column -> parts.add(twoDigits(row.cell(column))));
        }
        return (String.join(":", parts) + " " + half.map(row::cell).orElse("")).strip();
    }

    private void find(Part part, int least, int most) {
        find(part, column -> holds(column, least, most));
    }

    private void find(Part part, IntPredicate fits) {
        boolean mentioned = history.get("columns")
                .filter(named -> named.mentions(part.key()))
                .isPresent();
        (mentioned
                        ? ColumnRoles.named(table, history, part.key())
                        : first(column -> part.header
                                        .matcher(Names.fold(table.header().get(column)))
                                        .matches()
                                && fits.test(column)))
                .ifPresent(column -> columns.put(part, column));
    }

    private boolean holds(int column, int least, int most) {
        return mostly(column, cell -> number(cell) >= least && number(cell) <= most);
    }

    /** A Unix time or a spreadsheet's serial date makes the parts beside it needless. */
    private boolean hasStampsAsNumbers() {
        return first(column -> (HeaderWords.TIME.names(table.header().get(column))
                                || HeaderWords.DATE.names(table.header().get(column)))
                        && mostly(column, cell -> cell.matches("\\d{8,}|\\d{5}[.,]\\d+")))
                .isPresent();
    }

    /** Rows of totals and damaged rows may fail the test. */
    private boolean mostly(int column, Predicate<String> test) {
        List<String> cells = rows.stream()
                .limit(200)
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return cells.stream().filter(test).count() > 0.85 * cells.size();
    }

    private Optional<Integer> first(IntPredicate fits) {
        return IntStream.range(0, table.header().size()).filter(fits).boxed().findFirst();
    }

    private boolean isNamed(Part part) {
        return history.find("columns." + part.key()).isPresent();
    }

    private Optional<Integer> of(Part part) {
        return Optional.ofNullable(columns.get(part));
    }

    private int column(Part part) {
        return of(part).orElseThrow();
    }

    private String cell(Row row, Part part) {
        return of(part).map(row::cell).orElse("");
    }

    /** A whole number, alone or as in "Day 3", or else −1. */
    private static int number(String cell) {
        Matcher digits = NUMBER.matcher(cell);
        return digits.matches() ? Integer.parseInt(digits.group(1)) : -1;
    }

    /** The number of an English weekday from Monday, or else 0. */
    private static int weekday(String cell) {
        String name = cell.toUpperCase(Locale.ROOT);
        return Stream.of(DayOfWeek.values())
                .filter(day -> name.length() >= 3 && day.name().startsWith(name))
                .mapToInt(DayOfWeek::getValue)
                .findFirst()
                .orElse(0);
    }

    private static String twoDigits(String cell) {
        return cell.matches("\\d([.,].*)?") ? "0" + cell.charAt(0) : cell.replaceFirst("[.,].*", "");
    }

    private static String padded(String digits, int width) {
        return "0".repeat(Math.max(width - digits.length(), 0)) + digits;
    }
}
