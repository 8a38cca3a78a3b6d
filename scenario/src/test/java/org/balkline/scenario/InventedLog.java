package org.balkline.scenario;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The moments at which an invented shop's services ended, and ways to write them down. */
record InventedLog(List<LocalDateTime> sales) {
    static final LocalDate FIRST = LocalDate.of(2025, 3, 3);

    private static final double[] RATES = {0.3, 0.5, 1.0, 1.1, 0.7, 0.5, 0.7, 0.4};
    private static final double[] JOINS = {1, 1, 1, 0.8, 0.5, 0.2, 0};
    private static final double SERVICE = 1.8;

    /** Two servers for eight hours on every day from a Monday on, as a Markov chain. The rates are per minute. */
    static InventedLog of(long seed, int days, int opens) {
        Random random = new Random(seed);
        List<LocalDateTime> sales = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            double level = Math.exp(0.1 * random.nextGaussian());
            for (int hour = 0, present = 0; hour < RATES.length; hour++) {
                double rate = RATES[hour] * level;
                for (double time = 0; ; ) {
                    double total = rate + Math.min(present, 2) / SERVICE;
                    time -= Math.log(1 - random.nextDouble()) / total;
                    if (time >= 60) {
                        break;
                    }
                    if (random.nextDouble() < rate / total) {
                        present += random.nextDouble() < JOINS[present] ? 1 : 0;
                    } else {
                        present--;
                        sales.add(FIRST.plusDays(day)
                                .atStartOfDay()
                                .plusHours(opens + hour)
                                .plusSeconds((long) (60 * time)));
                    }
                }
            }
        }
        return new InventedLog(sales);
    }

    static String format(LocalDateTime time, String pattern) {
        return time.format(DateTimeFormatter.ofPattern(pattern, Locale.US));
    }

    InventedLog without(Predicate<LocalDateTime> gone) {
        return new InventedLog(sales.stream().filter(gone.negate()).toList());
    }

    /** A row for each sale, with nothing but its time. */
    String plain() {
        return written("Time", "yyyy-MM-dd HH:mm:ss");
    }

    /** Takes a pattern of {@link DateTimeFormatter}. */
    String written(String header, String pattern) {
        DateTimeFormatter form = DateTimeFormatter.ofPattern(pattern, Locale.US);
        return written(header, form::format);
    }

    /** The function gives a sale's lines. A null header is left out. */
    String written(String header, Function<LocalDateTime, String> lines) {
        return sales.stream().map(lines).collect(Collectors.joining("\n", header == null ? "" : header + "\n", "\n"));
    }

    /** Counts for each hour from 09:00 to 17:00, with this text in the hours that are gone. */
    String hourly(Predicate<LocalDateTime> gone, String text) {
        var counts = sales.stream()
                .collect(Collectors.groupingBy(sale -> sale.withMinute(0).withSecond(0), Collectors.counting()));
        StringBuilder table = new StringBuilder("date,start,served\n");
        sales.stream().map(LocalDateTime::toLocalDate).distinct().forEach(date -> {
            for (int hour = 9; hour < 17; hour++) {
                LocalDateTime start = date.atTime(hour, 0);
                table.append(
                        date + "," + hour + ":00," + (gone.test(start) ? text : counts.getOrDefault(start, 0L)) + "\n");
            }
        });
        return table.toString();
    }
}
