package org.balkline.scenario.time;

import java.util.Optional;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.yaml.InputValue;

/** How to read 01/02/2024. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST;

    /** The order that a table's keys state, if they do. */
    public static Optional<DateOrder> statedIn(InputValue table) {
        String choices = "day_first or month_first";
        return table.get("date_order").map(field -> switch (Names.fold(field.text(choices))) {
            case "dayfirst", "day", "dmy" -> DAY_FIRST;
            case "monthfirst", "month", "mdy" -> MONTH_FIRST;
            default -> throw field.expected(choices);
        });
    }

    /** The words that follow a date which could be read either way. */
    public static String unclear(String tableKey) {
        return "could have the day or the month first; set " + tableKey + ".date_order to day_first or month_first";
    }

    public String note() {
        return "Dates were read with the " + (this == DAY_FIRST ? "day" : "month") + " first.";
    }
}
