package org.balkline.scenario;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.yaml.Keys;

/** A batch's header, with its columns sorted into those that set a scenario key and labels. Immutable. */
final class RowKeys {
    /** A folded header such as served_3, which holds the count of one interval. */
    private static final Pattern INTERVAL = Pattern.compile("(?:counts)?(served|joined)([1-9]\\d{0,4})");

    private static final Pattern NOT_TAKEN = Pattern.compile("(?i)|null|#?n/?a|nan");
    private static final List<String> COUNTS = List.of("joined", "served", "counts", "counts.joined", "counts.served");

    private final List<String> header;
    private final Caller caller;
    /** One column for each key, or for counts by interval one for each interval. */
    private final Map<String, List<Integer>> columnsByKey = new LinkedHashMap<>();

    private final Set<String> byInterval = new HashSet<>();
    private final Set<String> named = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();

    /** A key that {@code headerByKey} maps to nothing is set by no column, whatever their names. */
    RowKeys(List<String> header, Map<String, String> headerByKey, Caller caller) {
        this.caller = caller;
        this.header = List.copyOf(header);
        headerByKey.forEach(this::assign);
        for (int column = 0; column < header.size(); column++) {
            Optional<String> key = Keys.ofColumn(header.get(column)).filter(known -> !named.contains(known));
            if (key.isPresent() && !isKey(column) && columnsByKey.put(key.get(), List.of(column)) != null) {
                throw new BadInput("two columns set " + key.get(), key.get());
            }
        }
        findIntervals();
        keepOne(COUNTS, "a day has one kind of count");
        keepOne(List.of("arrival_rate", "arrivals"), "each gives the demand");
        for (int column = 0; column < header.size(); column++) {
            if (!isKey(column)) {
                warnIfMeantAsKey(header.get(column));
            }
        }
        if (columnsByKey.isEmpty() && warnings.isEmpty()) {
            warnings.add("no column sets a key such as joined or served, so every row gets the same answer");
        }
    }

    /** Whether a header sets a key by its name alone. */
    static boolean isKnown(String name) {
        return Keys.ofColumn(name).isPresent()
                || INTERVAL.matcher(Names.fold(name)).matches();
    }

    /** Whether a column sets this key, or one below it. */
    boolean setsPartOf(String key) {
        return columnsByKey.keySet().stream().anyMatch(set -> set.equals(key) || set.startsWith(key + "."));
    }

    boolean sets(String key) {
        return columnsByKey.containsKey(key);
    }

    boolean isKey(int column) {
        return columnsByKey.values().stream().anyMatch(columns -> columns.contains(column));
    }

    /** Overrides that take the scenario's own count away, where the rows bring theirs. */
    Map<String, String> replacedCounts() {
        Map<String, String> removed = new HashMap<>();
        if (COUNTS.stream().anyMatch(this::sets)) {
            boolean keepsIntervals = sets("counts.joined") || sets("counts.served");
            COUNTS.stream()
                    .filter(key -> !(keepsIntervals && key.equals("counts")))
                    .forEach(key -> removed.put(key, ""));
        }
        return removed;
    }

    /** What a row sets. An empty cell is refused: it may be a missing count as well as a wish for the default. */
    Map<String, String> overrides(List<String> cells) {
        Map<String, String> overrides = new HashMap<>();
        columnsByKey.forEach((key, columns) -> {
            List<String> texts = columns.stream()
                    .map(column -> column < cells.size() ? cells.get(column).strip() : "")
                    .toList();
            if (texts.stream().allMatch(String::isEmpty)) {
                throw new BadInput(
                        header.get(columns.get(0))
                                + (columns.size() > 1 ? " and the other counts are empty" : ": the cell is empty"),
                        key);
            }
            overrides.put(key, byInterval.contains(key) ? list(texts) : texts.get(0));
        });
        return overrides;
    }

    /** The header, with {@code input_} before any label that an added column would hide. */
    List<String> header(List<String> added) {
        Set<String> taken = new HashSet<>(added);
        taken.addAll(header);
        List<String> renamed = new ArrayList<>();
        for (String name : header) {
            String free = name;
            while (added.contains(name) && !taken.add(free)) {
                free = "input_" + free;
            }
            renamed.add(free);
        }
        return renamed;
    }

    /** The labels that the user may have meant as keys. */
    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Among counts by interval, an empty cell is a count that was not taken. Quotes keep each cell one item. */
    private static String list(List<String> cells) {
        return cells.stream()
                .map(cell -> NOT_TAKEN.matcher(cell).matches()
                        ? "null"
                        : cell.matches("[\\d.]+") ? cell : "'" + cell.replace("'", "''") + "'")
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private void assign(String name, String wanted) {
        String key = Keys.dotted(name)
                .orElseThrow(() -> new BadInput(
                        "no column can set the unknown key " + quote(name) + "; " + Keys.advice(name, Keys.DOTTED),
                        name));
        if (!named.add(key)) {
            throw new BadInput("two columns set " + key, key);
        }
        if (wanted.isBlank()) {
            return;
        }
        List<Integer> found = IntStream.range(0, header.size())
                .filter(column -> Names.fold(header.get(column)).equals(Names.fold(wanted)))
                .boxed()
                .toList();
        if (found.size() != 1) {
            throw new BadInput(
                    found.isEmpty()
                            ? "there is no column " + quote(wanted) + " for " + key + "; "
                                    + Names.suggest(wanted, header)
                            : "two columns are headed " + quote(wanted),
                    key);
        }
        columnsByKey.put(key, found);
    }

    /** Columns served_1 to served_N, in any order, are one list. Other numbers, such as years, leave them labels. */
    private void findIntervals() {
        Map<String, TreeMap<Integer, Integer>> found = new TreeMap<>();
        for (int column = 0; column < header.size(); column++) {
            Matcher parts = INTERVAL.matcher(Names.fold(header.get(column)));
            if (parts.matches() && !isKey(column)) {
                var columns = found.computeIfAbsent("counts." + parts.group(1), key -> new TreeMap<>());
                if (columns.put(Integer.valueOf(parts.group(2)), column) != null) {
                    throw new BadInput("two columns are headed " + quote(header.get(column)));
                }
            }
        }
        found.forEach((key, columns) -> {
            if (named.contains(key) || sets(key)) {
                return;
            }
            if (columns.lastKey() == columns.size()) {
                columnsByKey.put(key, List.copyOf(columns.values()));
                byInterval.add(key);
            } else {
                warnings.add(label(header.get(columns.lastEntry().getValue()))
                        + "; counts by interval are numbered from 1, with none left out");
            }
        });
    }

    /** Of keys that exclude each other, the first that was named is used, or else the first. */
    private void keepOne(List<String> rivals, String reason) {
        List<String> present = rivals.stream()
                .filter(this::sets)
                .sorted(Comparator.comparing(key -> !named.contains(key)))
                .toList();
        for (String key : present.stream().skip(1).toList()) {
            String kept = present.get(0);
            if (named.contains(key)) {
                throw new BadInput("columns cannot set both " + kept + " and " + key + ", because " + reason, key);
            }
            String name =
                    header.get(Objects.requireNonNull(columnsByKey.remove(key)).get(0));
            named.add(key);
            if (!named.contains(kept)) {
                warnings.add(label(name) + ", because " + kept + " is used and " + reason + "; "
                        + caller.column(kept, "") + " leaves " + kept + " out");
            }
        }
    }

    private void warnIfMeantAsKey(String name) {
        // A unit in brackets, as in "service mean (min)", does not hide the key.
        String bare = name.split("[(\\[]", -1)[0];
        Names.nearest(bare, Keys.DOTTED, 1)
                .or(() -> Keys.meant(bare))
                .filter(key -> Keys.ofColumn(key).isPresent() && !sets(key) && !named.contains(key))
                .ifPresent(key -> warnings.add(label(name) + "; did you mean " + key + "? Then rename it, or add "
                        + caller.column(key, name)));
    }

    private static String label(String name) {
        return "the column " + quote(name) + " is a label and sets nothing";
    }
}
