package org.balkline.scenario.table;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;

/**
 * Which column of a table plays which role, and the words for that. The key {@code columns} names a role's column by its
 * header or its position, or leaves the role unfilled with null.
 *
 * @param <R> the roles of this kind of table
 */
public final class ColumnRoles<R> {
    private final Table table;
    private final Function<R, String> names;
    private final Map<R, Integer> byRole = new HashMap<>();
    /** The roles that are not to be looked for. */
    private final Set<R> settled = new HashSet<>();

    /** The function gives a role's key under {@code columns}. */
    public ColumnRoles(Table table, Function<R, String> names) {
        this.table = table;
        this.names = names;
    }

    /** The headers and positions that {@code columns} names, under which only these keys may stand. */
    public static List<String> namedIn(InputValue tableKeys, List<String> roles, String example) {
        return tableKeys.get("columns").map(columns -> columns.withKeys(roles, example)).stream()
                .flatMap(columns -> roles.stream().flatMap(role -> columns.get(role).stream()))
                .map(header -> header.text("a column's header or position"))
                .toList();
    }

    /** The column with a header, or at a position from 1. */
    public static int find(Table table, String name, InputValue blamed) {
        return table.column(name)
                .or(() -> Optional.of(name)
                        .filter(text -> text.matches("[1-9]\\d{0,5}"))
                        .map(text -> Integer.parseInt(text) - 1)
                        .filter(column -> column < table.header().size()))
                .orElseThrow(() -> blamed.bad(table.noColumn(name)));
    }

    /** The column that a key under {@code columns} names, if it names one. */
    public static Optional<Integer> named(Table table, InputValue tableKeys, String key) {
        return tableKeys
                .find("columns." + key)
                .map(field -> find(table, field.text("a column's header or position"), field));
    }

    /**
     * Gives a role the column that a key names. The role is settled even if the key is null.
     *
     * @param mayShare whether a column that has another role may have this one too
     */
    public void takeNamed(InputValue tableKeys, String key, R role, IntPredicate mayShare) {
        if (tableKeys.get("columns").filter(columns -> columns.mentions(key)).isPresent()) {
            settle(role);
        }
        named(table, tableKeys, key).ifPresent(column -> {
            InputValue field = tableKeys.require("columns").require(key);
            if (has(role)) {
                throw field.bad("means the same as " + names.apply(role) + "; keep one");
            }
            if (!isFree(column) && !mayShare.test(column)) {
                throw field.bad("the column " + quote(table.label(column)) + " is named for two roles");
            }
            assign(role, column);
        });
    }

    public Optional<Integer> of(R role) {
        return Optional.ofNullable(byRole.get(role));
    }

    public boolean has(R role) {
        return byRole.containsKey(role);
    }

    /** Whether a column may still be found for a role. */
    public boolean isOpen(R role) {
        return !has(role) && !isSettled(role);
    }

    public boolean isSettled(R role) {
        return settled.contains(role);
    }

    public void settle(R role) {
        settled.add(role);
    }

    public void assign(R role, int column) {
        byRole.put(role, column);
    }

    /** Leaves a role's column unread. */
    public void drop(R role) {
        byRole.remove(role);
    }

    public boolean isFree(int column) {
        return !byRole.containsValue(column);
    }

    /** The column with this header, if it has no role yet. */
    public Optional<Integer> free(String header) {
        return table.column(header).filter(this::isFree);
    }

    /** The columns with no role that pass a test. */
    public List<Integer> free(IntPredicate fits) {
        return IntStream.range(0, table.header().size())
                .filter(this::isFree)
                .filter(fits)
                .boxed()
                .toList();
    }

    /** Left unread, a column headed "sevrers" or "servers (planned)" would quietly give way to the default. */
    public void refuseSlips(List<R> roles, List<Integer> unread) {
        List<R> open = roles.stream().filter(this::isOpen).toList();
        List<String> keys = open.stream().map(names).toList();
        for (int column : unread) {
            Names.nearest(table.label(column).split("[(\\[/]", -1)[0], keys, 1).ifPresent(key -> {
                throw table.bad("the header " + quote(table.label(column)) + " looks like " + key
                        + "; rename it, or add " + naming(open.get(keys.indexOf(key)), column)
                        + " to read it or columns: {" + key + ": null} to skip it");
            });
        }
    }

    /** The keys that give a column a role, as in {@code columns: {site: 'Store'}}. */
    public String naming(R role, int column) {
        return "columns: {" + names.apply(role) + ": " + table.reference(column) + "}";
    }

    /** The columns' names in a sentence. */
    public String labels(List<Integer> columns) {
        return Remarks.listed(
                columns.stream().map(column -> quote(table.label(column))).toList());
    }

    /**
     * Says what was read, and what was not.
     *
     * @param more words that go on the list of roles
     */
    public String note(List<R> roles, String more, List<Integer> unread) {
        String used = roles.stream()
                .flatMap(role -> of(role).map(table::label).stream()
                        .map(header -> names.apply(role)
                                + (Names.fold(header).equals(Names.fold(names.apply(role)))
                                        ? ""
                                        : " from " + quote(header))))
                .collect(Collectors.joining(", "));
        return "Columns read: " + used + more + "." + (unread.isEmpty() ? "" : " Not read: " + labels(unread) + ".");
    }
}
