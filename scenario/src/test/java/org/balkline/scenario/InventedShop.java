package org.balkline.scenario;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A shop or a call centre that is simulated customer by customer, with none of the solver's code, so that its true losses
 * are known. Times are in minutes. Service has a gamma law, and a server who goes off duty first finishes it.
 *
 * @param opens the hour of opening
 * @param hourly the mean arrivals in each hour
 * @param joining by the number waiting
 */
@SuppressWarnings("ArrayRecordComponent")
record InventedShop(
        int opens,
        double[] hourly,
        int[] servers,
        double serviceMean,
        double serviceCv,
        IntToDoubleFunction joining,
        double patience,
        double demandCv,
        double intervalCv) {

    /** {@code sales} are the minutes since midnight at which services ended, some of them after closing. */
    record Day(LocalDate date, List<Double> sales, int lost) {}

    private static final String[] GOODS = {"Coffee", "Tea", "Soup", "Sandwich", "Salad", "Bun"};

    /** The shop of the tutorial. */
    static final InventedShop DELI = new InventedShop(
            8,
            new double[] {14, 9, 8, 18, 38, 30, 9},
            new int[] {1, 1, 1, 1, 2, 2, 1},
            2.5,
            1,
            waiting -> Math.max(1 - waiting / 4.0, 0),
            Double.POSITIVE_INFINITY,
            0.15,
            0.2);

    /** Days from a Monday on. Sundays are closed, and Fridays and Saturdays are busier. */
    List<Day> days(int count, long seed) {
        Random random = new Random(seed);
        return Stream.iterate(LocalDate.of(2025, 3, 3), date -> date.plusDays(1))
                .filter(date -> date.getDayOfWeek() != DayOfWeek.SUNDAY)
                .limit(count)
                .map(date -> day(date, date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) >= 0 ? 1.25 : 1, random))
                .toList();
    }

    /** A row for each item. */
    static String tillLog(List<Day> days) {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder("Date,Time,Receipt,Item\n");
        int receipt = 1000;
        for (Day day : days) {
            for (double sale : day.sales()) {
                receipt++;
                for (int items = random.nextInt(4) == 0 ? 2 : 1; items > 0; items--) {
                    log.append(String.format(
                            Locale.ROOT,
                            "%s,%tT,%d,%s\n",
                            day.date(),
                            LocalTime.ofSecondOfDay((long) (60 * sale)),
                            receipt,
                            GOODS[random.nextInt(GOODS.length)]));
                }
            }
        }
        return log.toString();
    }

    private Day day(LocalDate date, double weekday, Random random) {
        double level = weekday * gamma(demandCv, random);
        List<Double> sales = new ArrayList<>();
        PriorityQueue<Double> inService = new PriorityQueue<>();
        // For each in the line, the time at which they would give up.
        List<Double> line = new ArrayList<>();
        int lost = 0;
        double now = 60.0 * opens;
        for (int hour = 0; hour < hourly.length; hour++) {
            double gap = 60 / (hourly[hour] * level * gamma(intervalCv, random));
            double end = 60.0 * (opens + hour + 1);
            double arrival = now + gap * exponential(random);
            while (now < end) {
                while (!line.isEmpty() && inService.size() < servers[hour]) {
                    line.remove(0);
                    inService.add(now + serviceMean * gamma(serviceCv, random));
                }
                double leaving = line.stream().min(Double::compare).orElse(end);
                now = Math.min(Math.min(arrival, end), Math.min(leaving, inService.isEmpty() ? end : inService.peek()));
                if (now == arrival) {
                    boolean joins = random.nextDouble() < joining.applyAsDouble(line.size());
                    if (joins) {
                        line.add(now + patience * exponential(random));
                    }
                    lost += joins ? 0 : 1;
                    arrival = now + gap * exponential(random);
                } else if (line.remove(Double.valueOf(now))) {
                    lost++;
                } else if (now < end) {
                    sales.add(inService.remove());
                }
            }
        }
        inService.stream().sorted().forEach(sales::add);
        return new Day(date, sales, lost);
    }

    private static double exponential(Random random) {
        return -StrictMath.log(1 - random.nextDouble());
    }

    /** With mean 1 and a cv of at most 1, by the method of Marsaglia and Tsang. */
    private static double gamma(double cv, Random random) {
        double shape = 1 / (cv * cv);
        double d = shape - 1.0 / 3;
        while (cv > 0) {
            double normal = random.nextGaussian();
            double root = 1 + normal / Math.sqrt(9 * d);
            double v = root * root * root;
            if (v > 0 && -exponential(random) < normal * normal / 2 + d - d * v + d * StrictMath.log(v)) {
                return d * v / shape;
            }
        }
        return 1;
    }
}
