package org.balkline.scenario;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The help line of the tutorial, simulated call by call with none of the solver's code, so that its true losses are known.
 * Times are in minutes since midnight. Callers are answered in order, and hang up when their patience runs out.
 */
final class InventedHelpLine {
    static final double TALK = 3.5;
    static final double WRAP_UP = 0.5;
    static final double PATIENCE = 3;

    private static final double TALK_CV = 0.8;
    private static final int OPENS = 9;
    private static final double[] HOURLY = {17, 27, 24, 19, 21, 22, 16, 12};

    record Call(double arrived, double start, double end, String agent) {}

    record Day(LocalDate date, List<Call> answered, int lost) {}

    /** An agent takes no call outside the shift or in the break, but finishes the one in hand. */
    private static final class Agent {
        final String name;
        final double leaves;
        final double breakStarts;
        double ready;

        Agent(String name, double comes, double leaves, double breakStarts) {
            this.name = name;
            this.leaves = leaves;
            this.breakStarts = breakStarts;
            ready = comes;
        }

        double canAnswer(double arrived) {
            double time = Math.max(ready, arrived);
            time = time >= breakStarts && time < breakStarts + 45 ? breakStarts + 45 : time;
            return time < leaves ? time : Double.POSITIVE_INFINITY;
        }
    }

    private InventedHelpLine() {}

    /** Weekdays from a Monday on. Mondays are busier. */
    static List<Day> days(int count, long seed) {
        Random random = new Random(seed);
        return Stream.iterate(LocalDate.of(2025, 3, 3), date -> date.plusDays(1))
                .filter(date -> date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                .limit(count)
                .map(date -> day(date, random))
                .toList();
    }

    /** A row for each call that was answered. Those who hung up leave none. */
    static String log(List<Day> days) {
        StringBuilder log = new StringBuilder("date,arrived,start,end,agent\n");
        for (Day day : days) {
            for (Call call : day.answered()) {
                log.append(String.format(
                        Locale.ROOT,
                        "%s,%tT,%tT,%tT,%s\n",
                        day.date(),
                        clock(call.arrived()),
                        clock(call.start()),
                        clock(call.end()),
                        call.agent()));
            }
        }
        return log.toString();
    }

    private static Day day(LocalDate date, Random random) {
        List<Agent> agents = List.of(
                new Agent("A", 9 * 60, 18 * 60, 12 * 60 + 15 * random.nextDouble()),
                new Agent("B", 9 * 60, 18 * 60, 13 * 60 + 15 * random.nextDouble()),
                new Agent("C", 10 * 60, 12 * 60, 0));
        double level = (date.getDayOfWeek() == DayOfWeek.MONDAY ? 1.3 : 1) * lognormal(0.12, random);
        List<Call> answered = new ArrayList<>();
        int lost = 0;
        for (int hour = 0; hour < HOURLY.length; hour++) {
            double gap = 60 / (HOURLY[hour] * level * lognormal(0.12, random));
            double closes = 60.0 * (OPENS + hour + 1);
            for (double time = closes - 60 + gap * exponential(random);
                    time < closes;
                    time += gap * exponential(random)) {
                double arrived = time;
                // Of those who are free, the one who has waited longest answers.
                Agent agent = agents.stream()
                        .min(Comparator.<Agent>comparingDouble(each -> each.canAnswer(arrived))
                                .thenComparingDouble(each -> each.ready))
                        .orElseThrow();
                double start = agent.canAnswer(arrived);
                if (start - arrived > PATIENCE * exponential(random)) {
                    lost++;
                    continue;
                }
                double end = start + TALK * lognormal(TALK_CV, random);
                agent.ready = end + WRAP_UP * lognormal(0.5, random);
                answered.add(new Call(arrived, start, end, agent.name));
            }
        }
        return new Day(date, answered, lost);
    }

    private static LocalTime clock(double minutes) {
        return LocalTime.ofSecondOfDay((long) (60 * minutes));
    }

    private static double exponential(Random random) {
        return -StrictMath.log(1 - random.nextDouble());
    }

    /** With mean 1. */
    private static double lognormal(double cv, Random random) {
        double variance = StrictMath.log1p(cv * cv);
        return StrictMath.exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2);
    }
}
