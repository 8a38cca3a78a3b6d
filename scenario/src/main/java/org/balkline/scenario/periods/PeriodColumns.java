package org.balkline.scenario.periods;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.ColumnRoles;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/** The roles of the columns in a table of periods. A column has one only if {@code columns} or its header names it. */
final class PeriodColumns {
    static final List<String> TIME = List.of("start", "until", "period");
    static final List<String> DEMAND = List.of("arrival_rate", "arrivals", "mean_iat");

    private final Table table;
    private final ColumnRoles<String> roles;

    /** The field is the scenario's {@code periods}. */
    PeriodColumns(Table table, InputValue periods) {
        this.table = table;
        roles = new ColumnRoles<>(table, role -> role);
        Keys.COLUMNS.forEach(role -> roles.takeNamed(periods, role, role, column -> false));
        if (demand().isPresent()) {
            DEMAND.forEach(roles::settle);
        }
        for (String role : Keys.COLUMNS) {
            if (roles.isOpen(role)) {
                roles.free(role)
                        .or(() -> role.equals("until") ? roles.free("end") : Optional.empty())
                        .ifPresent(column -> roles.assign(role, column));
            }
        }
        roles.refuseSlips(missed(), unread());
        List<String> demand = DEMAND.stream().filter(roles::has).toList();
        if (demand.size() > 1) {
            throw table.bad("the columns " + String.join(" and ", demand)
                    + " each give the demand; choose one with columns: {" + demand.get(0) + ": " + demand.get(0) + "}");
        }
    }

    /** The headers that {@code columns} names. */
    static List<String> namedIn(InputValue periods) {
        return ColumnRoles.namedIn(periods, Keys.COLUMNS, "{start: Time}");
    }

    Optional<Integer> of(String role) {
        return roles.of(role);
    }

    /** The role of the column that gives the demand. */
    Optional<String> demand() {
        return DEMAND.stream().filter(roles::has).findFirst();
    }

    /** Leaves a column unread. */
    void drop(String role) {
        roles.drop(role);
    }

    /** The error for a table with none of these roles. */
    BadInput missing(String what, List<String> wanted) {
        return table.bad("no column gives " + what + " (" + String.join(", ", wanted) + ") among "
                + quote(String.join(", ", table.header()))
                + "; name one beside the file, as in periods: {file: ..., columns: {" + wanted.get(0) + ": HEADER}}");
    }

    String note() {
        return roles.note(Keys.COLUMNS, "", unread());
    }

    /** The roles for which no other stands in. */
    private List<String> missed() {
        List<String> missed = new ArrayList<>(Keys.COLUMNS);
        if (demand().isPresent()) {
            missed.removeAll(DEMAND);
        }
        if (roles.has("period")) {
            missed.removeAll(List.of("start", "until"));
        } else if (roles.has("start") || roles.has("until")) {
            missed.remove("period");
        }
        return missed;
    }

    private List<Integer> unread() {
        return roles.free(column -> !table.header().get(column).isEmpty());
    }
}
