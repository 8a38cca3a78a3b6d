package org.balkline.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.balkline.scenario.ScenarioSource;

/**
 * A site whose true demand is known. It opens at 08:00 for some half hours, every day, and its times are in minutes.
 *
 * @param peak the arrival rate in the busiest half hour of a mean day, in the first week
 * @param patience the mean, or infinity
 * @param longestLine nobody joins so many who wait, and fewer join as the line nears it; infinity if all join
 * @param growth the share by which demand grows in a week
 */
record InventedSite(
        int halfHours,
        double peak,
        double serviceMean,
        double patience,
        double longestLine,
        double dayCv,
        double intervalCv,
        double growth) {
    static final LocalDate FIRST = LocalDate.of(2025, 3, 3);
    static final int OPENS = 480;
    static final double WAIT_TARGET = 0.5;
    static final String SHIFTS =
            "shifts: {lengths: [180, 240, 360, 480], start_every: 30, break: {in_shifts_over: 300, lasts: 30}}\n";

    private static final double[] WEEKDAYS = {1.15, 1, 0.95, 0.95, 1.1, 1.05, 0.8};

    static InventedSite shop(double growth) {
        return new InventedSite(20, 1, 3, Double.POSITIVE_INFINITY, 5, 0.12, 0.15, growth);
    }

    static InventedSite callCentre(double growth) {
        return new InventedSite(24, 4, 4, 3, Double.POSITIVE_INFINITY, 0.08, 0.1, growth);
    }

    /** The true mean rates of a date. */
    double[] rates(LocalDate date) {
        double level = WEEKDAYS[date.getDayOfWeek().getValue() - 1]
                * Math.pow(1 + growth, (date.toEpochDay() - FIRST.toEpochDay()) / 7.0);
        return IntStream.range(0, halfHours)
                .mapToDouble(i -> peak * level * shape((i + 0.5) / halfHours))
                .toArray();
    }

    private static double shape(double t) {
        return 0.3 + 0.7 * Math.exp(-Math.pow((t - 0.35) / 0.16, 2)) + 0.45 * Math.exp(-Math.pow((t - 0.75) / 0.12, 2));
    }

    double joins(int waiting) {
        return Math.max(1 - waiting / longestLine, 0);
    }

    /** The keys that describe its customers. */
    String model() {
        return "time_unit: minute\nservice: {mean: " + serviceMean + "}\nwait_target: " + WAIT_TARGET + "\n"
                + (Double.isFinite(patience) ? "patience: " + patience + "\n" : "")
                + (Double.isFinite(longestLine) ? "join_probability: max(1 - waiting/" + longestLine + ", 0)\n" : "");
    }

    /** A scenario with simulated counts of those served, under staff who lose about a tenth. */
    ScenarioSource history(int weeks, long seed, String moreKeys) {
        var random = new Random(seed);
        List<List<String>> rows = new ArrayList<>();
        for (LocalDate date : FIRST.datesUntil(FIRST.plusWeeks(weeks)).toList()) {
            double[] rates = rates(date);
            int[] staff = IntStream.range(0, halfHours)
                    .map(i -> (int) Math.ceil(1.05 * rates[i] * serviceMean))
                    .toArray();
            var day = new CustomerSimulation(this, rates, dayCv, intervalCv, staff, random);
            for (int i = 0; i < halfHours; i++) {
                rows.add(List.of(date.toString(), clock(OPENS + 30 * i), "" + day.served[i], "" + staff[i]));
            }
        }
        return ScenarioSource.ofText(model() + "history: {file: counts}\n" + moreKeys)
                .withTable("counts", List.of("date", "start", "served", "servers"), rows);
    }

    /** A scenario that states the true demand of the first day, as a saved fit would. */
    ScenarioSource stated(String moreKeys) {
        var text = new StringBuilder(model() + "clock_start: \"08:00\"\ndemand_cv: " + dayCv + "\ninterval_cv: "
                + intervalCv + "\n" + moreKeys + "periods:\n");
        double[] rates = rates(FIRST);
        for (int i = 0; i < halfHours; i++) {
            text.append("  - {until: " + 30 * (i + 1) + ", arrival_rate: " + rates[i] + "}\n");
        }
        return ScenarioSource.ofText(text.toString());
    }

    static String clock(int minute) {
        return String.format(Locale.ROOT, "%02d:%02d", minute / 60, minute % 60);
    }
}
