package org.balkline.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.SamplePath;
import org.balkline.Solver;
import org.balkline.bench.measure.Cases;
import org.balkline.scenario.Scenario;

/** Writes the benchmarks' records, drawn from models with fixed seeds. Each method returns the file to run. */
final class InventedDays {
    private static final Solver SOLVER = Solver.create().withTolerance(1e-4);
    private static final LocalDate FIRST_DAY = LocalDate.of(2021, 2, 1);

    /** Customers an hour from 08:00, on an average day. */
    private static final double[] BAKERY = {2.5, 6.5, 8.5, 9.5, 9, 8.5, 7.5, 6, 3.5, 1};

    /** Calls a half hour from 07:00, for each hour. */
    static final double[] BANK = {22, 48, 60, 66, 58, 54, 54, 56, 58, 56, 42, 30, 26, 24, 24, 22, 16};

    private InventedDays() {}

    /** A table of 1,000 different days of the paper's size. */
    static Path batchRows() {
        List<String> rows = new ArrayList<>(List.of("day,joined,arrival_rate"));
        for (int day = 0; day < 1000; day++) {
            rows.add(day + "," + (88 + day % 25) + "," + (130 + day / 25) / 100.0);
        }
        return write("rows.csv", rows);
    }

    /** A reference case with its total divided among the periods, as one path with that total divides it. */
    static Path byPeriod(String name) {
        Scenario scenario = Cases.read(name);
        BalkingQueue queue = scenario.queue();
        SamplePath path =
                SOLVER.samplePaths(queue, scenario.observation(), 1, 1).get(0);
        String key = scenario.joined().isPresent() ? "joined" : "served";
        int[] counts = perPeriod(queue, scenario.joined().isPresent() ? path.joinTimes() : path.departureTimes());
        try {
            List<String> lines = new ArrayList<>(Files.readAllLines(Cases.file(name)));
            lines.replaceAll(line ->
                    line.startsWith(key + ":") ? "counts: {" + key + ": " + Arrays.toString(counts) + "}" : line);
            return write(name + "-by-period.yaml", lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One till with about 60 customers and 135 items a day, a row for each item, and busier weekends. */
    static Path bakery(int days) {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        int ticket = 0;
        for (int day = 0; day < days; day++) {
            double level = (day % 7 < 5 ? 0.92 : 1.3) * level(random, 0.15);
            BalkingQueue.Builder shop = BalkingQueue.builder()
                    .service(PhaseType.ofMeanAndCv(3, 0.8))
                    .joinProbability(n -> Math.max(1 - n / 6.0, 0));
            for (int hour = 0; hour < BAKERY.length; hour++) {
                shop.period(Period.until(60 * (hour + 1)).arrivalRate(level * level(random, 0.2) * BAKERY[hour] / 60));
            }
            for (double minute : draw(shop.build(), random).departureTimes()) {
                LocalTime time = LocalTime.of(8, 0).plusSeconds((long) (60 * minute));
                String sale = FIRST_DAY.plusDays(day) + "," + DateTimeFormatter.ISO_TIME.format(time) + "," + ++ticket;
                IntStream.rangeClosed(0, random.nextInt(7) / 2).forEach(item -> rows.add(sale + ",item " + item));
            }
        }
        return history(
                "bakery-" + days,
                rows,
                "service: {mean: 3, cv: 0.8}",
                "join_probability: max(1 - n/6, 0)",
                "columns: {date: 1, time: 2, ticket: 3}, profiles: weekday");
    }

    /** Twenty days of 34 half hours, with about 25,000 calls served by up to ten agents, and callers who hang up. */
    static Path bank() {
        Random random = new Random(2);
        List<String> rows = new ArrayList<>(List.of("date,start,served,servers"));
        for (int day = 0; day < 20; day++) {
            double level = level(random, 0.12);
            BalkingQueue.Builder centre =
                    BalkingQueue.builder().service(PhaseType.exponential(3.19)).patience(5.75);
            for (int half = 0; half < 2 * BANK.length; half++) {
                double rate = BANK[half / 2] / 30;
                int agents = (int) Math.max(Math.round(3.19 * rate * (1 + 0.3 * random.nextDouble()) + 0.3), 1);
                centre.period(Period.until(30 * (half + 1))
                        .arrivalRate(level * level(random, 0.26) * rate)
                        .servers(agents));
            }
            BalkingQueue queue = centre.build();
            int[] served = perPeriod(queue, draw(queue, random).departureTimes());
            for (int half = 0; half < served.length; half++) {
                rows.add(FIRST_DAY.plusDays(day / 5 * 7L + day % 5) + ","
                        + LocalTime.of(7, 0).plusMinutes(30L * half) + "," + served[half] + "," + queue.servers(half));
            }
        }
        return history("bank", rows, "service: {mean: 3.19}", "patience: 5.75", "profiles: all");
    }

    /** A lognormal factor with mean 1 and about this cv. */
    static double level(Random random, double cv) {
        return Math.exp(cv * random.nextGaussian() - cv * cv / 2);
    }

    private static SamplePath draw(BalkingQueue queue, Random random) {
        return SOLVER.samplePaths(queue, Observation.none(), 1, random.nextLong())
                .get(0);
    }

    private static int[] perPeriod(BalkingQueue queue, double[] times) {
        int[] counts = new int[queue.periodCount()];
        int period = 0;
        for (double time : times) {
            while (time > queue.periodEnd(period)) {
                period++;
            }
            counts[period]++;
        }
        return counts;
    }

    private static Path history(String name, List<String> rows, String service, String losses, String keys) {
        write(name + ".csv", rows);
        String history = "history: {file: " + name + ".csv, " + keys + "}";
        return write(name + ".yaml", List.of("time_unit: minute", service, losses, history));
    }

    static Path write(String name, List<String> lines) {
        try {
            return Files.write(Cases.SCRATCH.resolve(name), lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
