package org.balkline.cli.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.balkline.cli.report.page.Words;
import org.balkline.plan.ShiftPlan;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;

/** What the terminal and the page both say of a plan. */
final class PlanWords {
    final PlanRow total;

    private final PlanRow targets;

    PlanWords(ShiftPlan plan) {
        total = new PlanRow(plan.table(ShiftPlan.By.DAY).summary());
        targets = total.part("targets");
    }

    static String share(double share) {
        return Numbers.fixed(100 * share, 1) + "%";
    }

    static String hours(double hours) {
        return String.format(Locale.ROOT, "%,.1f", hours).replaceFirst("\\.0$", "");
    }

    String money(double amount) {
        String currency = total.text("currency");
        String digits = Words.count(Math.abs(Math.round(amount)));
        return (Math.round(amount) < 0 ? "-" : "")
                + (currency.length() > 1 ? digits + " " + currency : currency + digits);
    }

    /** The plan in a sentence, and what it must not be read without. */
    String headline() {
        return sentence()
                + (total.text("lower_bound").equals("true")
                        ? " That holds only for the least demand that the records allow, so more may be needed."
                        : "");
    }

    private String sentence() {
        String first = total.day("from");
        String last = total.day("to") + " " + LocalDate.parse(total.text("to")).getYear();
        String paid = hours(total.number("paid_hours")) + " paid hours";
        return (total.text("from").equals(total.text("to")) ? "On " : "From " + first + " to ") + last + ", "
                + (isForProfit()
                        ? "the most profitable plan found has " + paid + ", and leaves " + money(total.number("profit"))
                                + " after pay."
                        : paid + " keep this promise in every period: " + String.join(", and ", promises()) + ".");
    }

    private List<String> promises() {
        List<String> promises = new ArrayList<>();
        if (targets.has("max_lost")) {
            promises.add("at most " + target("max_lost") + " of customers are lost");
        }
        if (targets.has("service_level")) {
            promises.add("at least " + target("service_level") + " reach a server " + inTime());
        }
        if (targets.has("max_occupancy")) {
            promises.add("servers are busy at most " + target("max_occupancy") + " of the time");
        }
        return promises;
    }

    /** Sentences that follow the headline. */
    List<String> details() {
        List<String> lines = new ArrayList<>();
        lines.add("About " + Words.amount(total.number("forecast")) + " customers are expected, and "
                + ranged("lost_share") + " will be lost."
                + (total.has("service_level")
                        ? " " + ranged("service_level") + " will reach a server " + inTime() + "."
                        : ""));
        lines.add("A share is a mean over all that the forecast allows. Its range runs from the quietest day in"
                + " twenty to the busiest" + (isForProfit() ? "." : ", so a busy day can miss the target."));
        amounts().ifPresent(lines::add);
        comparison().ifPresent(lines::add);
        lines.add(gap());
        return lines;
    }

    private String ranged(String name) {
        return share(total.number(name)) + " (" + range(total, name) + ")";
    }

    /** From a quiet day to a busy one, lowest first. */
    static String range(PlanRow row, String name) {
        double quiet = row.number(name + "_quiet");
        double busy = row.number(name + "_busy");
        return share(Math.min(quiet, busy)) + " to " + share(Math.max(quiet, busy));
    }

    private Optional<String> amounts() {
        List<String> parts = new ArrayList<>();
        if (total.has("cost")) {
            parts.add("The shifts cost " + money(total.number("cost")) + ".");
        }
        if (total.has("margin")) {
            parts.add("The customers kept bring a margin of " + money(total.number("margin")) + ".");
        }
        return Optional.of(String.join(" ", parts)).filter(text -> !text.isEmpty());
    }

    private Optional<String> comparison() {
        if (!total.has("usual_paid_hours")) {
            return Optional.empty();
        }
        double gain = total.has("profit") ? total.number("profit") - total.number("usual_profit") : 0;
        return Optional.of("The usual staff would take " + hours(total.number("usual_paid_hours"))
                + " hours, before any breaks, and lose " + share(total.number("usual_lost_share"))
                + (total.has("service_level")
                        ? ", with a service level of " + share(total.number("usual_service_level"))
                        : "")
                + "."
                + (total.has("profit")
                        ? " After pay, the plan leaves " + money(Math.abs(gain)) + (gain < 0 ? " less." : " more.")
                        : ""));
    }

    private String gap() {
        double gap = total.number("gap_hours");
        if (isForProfit()) {
            return "One person more or fewer on any shift would not earn more."
                    + (gap < 0.05 ? "" : " The solver's bound leaves room for the pay of " + hours(gap) + " hours.");
        }
        return "No shift can be dropped. "
                + (gap == 0
                        ? "The paid hours are at the solver's bound."
                        : "The paid hours are " + hours(gap) + " above the solver's bound, a gap of "
                                + share(total.number("gap")) + ".");
    }

    /** The headings and cells of a day, for people. */
    Map<String, String> day(PlanRow day) {
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put("Day", day.day("date"));
        cells.put("Customers", Words.amount(day.number("forecast")));
        cells.put(
                "90% range",
                Words.count((long) day.number("forecast_q05")) + " to "
                        + Words.count((long) day.number("forecast_q95")));
        cells.put("Paid hours", hours(day.number("paid_hours")));
        if (day.has("cost")) {
            cells.put("Cost", money(day.number("cost")));
        }
        cells.put("Lost", share(day.number("lost_share")));
        cells.put("Lost if busy", share(day.number("lost_share_busy")));
        if (day.has("service_level")) {
            cells.put("In time", share(day.number("service_level")));
            cells.put("In time if busy", share(day.number("service_level_busy")));
        }
        if (day.has("profit")) {
            cells.put("Profit", money(day.number("profit")));
        }
        return cells;
    }

    /** What a person more or fewer would change: the profit, or else the customers lost. The suffix names which. */
    String change(PlanRow shift, String suffix) {
        if (total.has("profit") && shift.has("profit" + suffix)) {
            double gain = shift.number("profit" + suffix);
            return (Math.round(gain) > 0 ? "+" : "") + money(gain);
        }
        return shift.has("lost" + suffix)
                ? String.format(Locale.ROOT, "%+.1f lost", shift.number("lost" + suffix))
                : "";
    }

    boolean hasMoney() {
        return total.has("cost") || total.has("margin");
    }

    private boolean isForProfit() {
        return total.text("aim").equals("most_profit");
    }

    private String target(String name) {
        return Numbers.significant(100 * targets.number(name), 6) + "%";
    }

    String inTime() {
        long seconds = Math.round(total.number("wait_target_seconds"));
        return seconds == 0
                ? "at once"
                : "within "
                        + (seconds % 60 == 0
                                ? Remarks.count(seconds / 60, "minute")
                                : Remarks.count(seconds, "second"));
    }
}
