package org.balkline.scenario.periods;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/** Which column of a table plays which role. */
final class Columns {
    static final List<String> TIME = List.of("start", "until", "period");
    static final List<String> DEMAND = List.of("arrival_rate", "arrivals", "mean_iat");

    private final Table table;
    private final Map<String, Integer> byRole = new HashMap<>();

    /** The field is the scenario's {@code periods}, whose {@code columns} names headers, or null to skip a role. */
    Columns(Table table, InputValue periods) {
        this.table = table;
        Optional<InputValue> named = periods.get("columns");
        List<String> open = new ArrayList<>(Keys.COLUMNS);
        named.ifPresent(columns -> {
            Keys.COLUMNS.forEach(role -> columns.get(role).ifPresent(header -> assign(role, header)));
            open.removeIf(columns::mentions);
        });
        if (DEMAND.stream().anyMatch(byRole::containsKey)) {
            open.removeAll(DEMAND);
        }
        for (String role : open) {
            free(role)
                    .or(() -> role.equals("until") ? free("end") : Optional.empty())
                    .ifPresent(column -> byRole.put(role, column));
        }
        open.removeAll(byRole.keySet());
        refuseSlips(open);
        List<String> demand = DEMAND.stream().filter(byRole::containsKey).toList();
        if (demand.size() > 1) {
            throw table.bad("the columns " + String.join(" and ", demand)
                    + " each give the demand; choose one with columns: {" + demand.get(0) + ": " + demand.get(0) + "}");
        }
    }

    /** The headers that {@code columns} names. */
    static List<String> namedIn(InputValue periods) {
        return periods.get("columns").map(columns -> columns.withKeys(Keys.COLUMNS, "{start: Time}")).stream()
                .flatMap(columns -> Keys.COLUMNS.stream().flatMap(role -> columns.get(role).stream()))
                .map(header -> header.text("a column's header"))
                .toList();
    }

    Optional<Integer> of(String role) {
        return Optional.ofNullable(byRole.get(role));
    }

    /** The role of the column that gives the demand. */
    Optional<String> demand() {
        return DEMAND.stream().filter(byRole::containsKey).findFirst();
    }

    /** Leaves a column unread. */
    void drop(String role) {
        byRole.remove(role);
    }

    /** The error for a table with none of these roles. */
    BadInput missing(String what, List<String> roles) {
        return table.bad("no column gives " + what + " (" + String.join(", ", roles) + ") among "
                + quote(String.join(", ", table.header()))
                + "; name one beside the file, as in periods: {file: ..., columns: {" + roles.get(0) + ": HEADER}}");
    }

    String note() {
        String used = Keys.COLUMNS.stream()
                .filter(byRole::containsKey)
                .map(role -> role
                        + of(role).map(table.header()::get)
                                .filter(header -> !header.equals(role))
                                .map(header -> " from " + quote(header))
                                .orElse(""))
                .collect(Collectors.joining(", "));
        String unread = unread().stream().map(BadInput::quote).collect(Collectors.joining(", "));
        return "Columns read: " + used + "." + (unread.isEmpty() ? "" : " Not read: " + unread + ".");
    }

    private void assign(String role, InputValue field) {
        String header = field.text("a column's header");
        int column = table.column(header).orElseThrow(() -> field.bad(table.noColumn(header)));
        if (byRole.containsValue(column)) {
            throw field.bad("the column " + quote(header) + " is named for two roles");
        }
        byRole.put(role, column);
    }

    private Optional<Integer> free(String name) {
        return table.column(name).filter(column -> !byRole.containsValue(column));
    }

    /** Left unread, a column headed "sevrers" or "servers (planned)" would quietly give way to the default. */
    private void refuseSlips(List<String> open) {
        if (demand().isPresent()) {
            open.removeAll(DEMAND);
        }
        if (byRole.containsKey("period")) {
            open.removeAll(List.of("start", "until"));
        } else if (byRole.containsKey("start") || byRole.containsKey("until")) {
            open.remove("period");
        }
        for (String header : unread()) {
            Optional<String> role = Names.nearest(header.split("[(\\[/]", -1)[0], open, 1);
            if (role.isPresent()) {
                throw table.bad(
                        "the header " + quote(header) + " looks like " + role.get() + "; rename it, or add columns: {"
                                + role.get() + ": " + quote(header) + "} to read it or columns: {" + role.get()
                                + ": null} to skip it");
            }
        }
    }

    private List<String> unread() {
        return IntStream.range(0, table.header().size())
                .filter(column -> !byRole.containsValue(column))
                .mapToObj(table.header()::get)
                .filter(header -> !header.isEmpty())
                .toList();
    }
}
