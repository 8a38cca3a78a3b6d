package org.balkline.bench;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Writes a bank's log with a row for each call that was answered, simulated caller by caller with a fixed seed. */
final class InventedCalls {
    private static final LocalDate FIRST_DAY = LocalDate.of(2021, 2, 1);
    private static final LocalTime OPENING = LocalTime.of(6, 0);

    // In seconds.
    private static final double SERVICE = 190;
    private static final double WRAP_UP = 15;
    private static final double PATIENCE = 345;

    private InventedCalls() {}

    /** About 1,300 rows a day. Without {@code arrivals}, the log has only each call's start, end and agent. */
    static Path log(int days, boolean arrivals) {
        Random random = new Random(3);
        List<String> rows =
                new ArrayList<>(List.of(arrivals ? "date,arrived,start,end,agent" : "date,start,end,agent"));
        for (int day = 0; day < days; day++) {
            double level = InventedDays.level(random, 0.12);
            double[] freeAt = new double[12];
            for (int hour = 0; hour < InventedDays.BANK.length; hour++) {
                double usual = InventedDays.BANK[hour] / 1800;
                double rate = level * InventedDays.level(random, 0.15) * usual;
                int onDuty = (int) Math.ceil(usual * (SERVICE + WRAP_UP));
                for (double at = 3600 * hour + exponential(random, 1 / rate);
                        at < 3600 * (hour + 1);
                        at += exponential(random, 1 / rate)) {
                    int agent = firstFree(Arrays.copyOf(freeAt, onDuty));
                    double start = Math.max(at, freeAt[agent]);
                    if (start - at <= exponential(random, PATIENCE)) {
                        double end = start + SERVICE * InventedDays.level(random, 0.8);
                        freeAt[agent] = end + exponential(random, WRAP_UP);
                        String arrived = arrivals ? clock(at) + "," : "";
                        rows.add(FIRST_DAY.plusDays(day) + "," + arrived + clock(start) + "," + clock(end) + ",A"
                                + agent);
                    }
                }
            }
        }
        return InventedDays.write("calls-" + days + (arrivals ? "" : "-without-arrivals") + ".csv", rows);
    }

    private static int firstFree(double[] freeAt) {
        int first = 0;
        for (int agent = 1; agent < freeAt.length; agent++) {
            first = freeAt[agent] < freeAt[first] ? agent : first;
        }
        return first;
    }

    private static double exponential(Random random, double mean) {
        return -mean * Math.log1p(-random.nextDouble());
    }

    private static String clock(double seconds) {
        return DateTimeFormatter.ISO_TIME.format(OPENING.plusSeconds((long) seconds));
    }
}
