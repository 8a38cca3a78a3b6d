package org.balkline.scenario.time;

import java.util.Optional;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.yaml.InputValue;

/** How to read 01/02/24. */
public enum DateOrder {
    DAY_FIRST("day"),
    MONTH_FIRST("month"),
    YEAR_FIRST("year");

    private final String first;

    DateOrder(String first) {
        this.first = first;
    }

    /** The order that a table's keys state, if they do. */
    static Optional<DateOrder> statedIn(InputValue table) {
        String choices = "day_first, month_first or year_first";
        return table.get("date_order").map(field -> switch (Names.fold(field.text(choices))) {
            case "dayfirst", "day", "dmy" -> DAY_FIRST;
            case "monthfirst", "month", "mdy" -> MONTH_FIRST;
            case "yearfirst", "year", "ymd" -> YEAR_FIRST;
            default -> throw field.expected(choices);
        });
    }

    /** As in "the day first". */
    String words() {
        return "the " + first + " first";
    }
}
