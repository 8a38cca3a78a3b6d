package org.balkline.timestamps;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.balkline.history.Influences.show;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleToIntFunction;
import java.util.function.Predicate;
import org.balkline.HistoryFit.Loss;
import org.balkline.Learnt.Contradiction;
import org.balkline.Learnt.Duty;
import org.balkline.Learnt.Fault;
import org.balkline.PhaseType;
import org.balkline.Warning;
import org.balkline.Warning.Kind;
import org.balkline.Warning.Place;
import org.balkline.history.Input;
import org.balkline.history.Places;
import org.balkline.visits.Closures.Closure;
import org.balkline.visits.Closures.Part;
import org.balkline.visits.SeparateLines;
import org.balkline.visits.VisitDay;
import org.balkline.visits.VisitLog;

/** The reasons to doubt what a log was taken to show. Each method adds what it finds to {@link #found}. */
final class LogWarnings {
    private static final int ROWS_NAMED = 3;

    /** Stated staff or service that is off by more than this share would mislead a plan. */
    private static final double NEAR = 0.15;

    /** Mean waits that differ by more than this factor, and by a twentieth of a service, show another kind of queue. */
    private static final double WAITS_APART = 1.5;

    /** Of those who come while another waits, one line serves none at once. Fewer than this share do not matter. */
    private static final double PASSING = 0.1;

    /** Breaks seldom follow more than one service in twenty. */
    private static final double IDLE = 0.05;

    /** The mean number of servers in wrap-up at which two often are at once. */
    private static final double OVERLAPPING = 0.2;

    /** A clock that ticks fewer times in a mean service hides most short waits. */
    private static final double FEWEST_TICKS = 5;

    /** A total whose range spans more than this factor gives only the order of the loss. */
    private static final double WIDE = 2.5;

    final List<Warning> found = new ArrayList<>();

    private final Cells cells;
    private final VisitLog log;
    private final Stated stated;

    LogWarnings(Cells cells, Stated stated) {
        this.cells = cells;
        this.stated = stated;
        log = cells.log;
    }

    /** Contradictions, closures, and what the log's clock and columns hide. */
    void ofRecords() {
        log.contradictions().stream()
                .collect(groupingBy(Contradiction::fault, TreeMap::new, toList()))
                .forEach(this::contradictions);
        closures(
                Kind.OUTAGE,
                closure -> closure.part() == Part.MIDDLE,
                "nobody was served ",
                ", when customers usually come; that is taken as an outage, and whoever came then is not counted as lost");
        closures(
                Kind.EARLY_CLOSING,
                closure -> closure.part() != Part.MIDDLE,
                "the site seems to have been closed ",
                ", when it is usually open; whoever came then is not counted as lost");
        if (log.arrivalsCopyStarts()) {
            found.add(new Warning(
                    Kind.CONTRADICTORY_RECORDS,
                    "every arrival equals its start, though many services follow each other at once, as only a line"
                            + " allows; the arrivals are not used"));
        }
        if (log.tick() * FEWEST_TICKS > log.meanService()) {
            found.add(new Warning(
                    Kind.UNIDENTIFIED,
                    "the log's times come in steps of " + stated.duration().apply(log.tick())
                            + ", which hides short waits, so the losses may be further off than their ranges say;"
                            + " export the times with their seconds"));
        }
    }

    private void contradictions(Fault fault, List<Contradiction> records) {
        boolean one = records.size() == 1;
        String what = switch (fault) {
            case ENDS_BEFORE_START -> "with an end before the start";
            case STARTS_BEFORE_ARRIVAL -> "with a start before the arrival";
            case NO_ARRIVAL -> "with no time of arrival";
            case REPEATED -> "with the same times and server as another";
            case SERVER_ON_TWO -> "whose server starts on another customer before the end";
        };
        String done = switch (fault) {
            case ENDS_BEFORE_START, REPEATED -> "left out";
            case STARTS_BEFORE_ARRIVAL, NO_ARRIVAL -> "given the wait of the customer before";
            case SERVER_ON_TWO -> "taken to end then";
        };
        String rows = records.stream()
                .map(Contradiction::row)
                .sorted()
                .limit(ROWS_NAMED)
                .map(String::valueOf)
                .collect(joining(", "));
        found.add(new Warning(
                Kind.CONTRADICTORY_RECORDS,
                records.size()
                        + (one ? " record " : " records ")
                        + what
                        + (one ? " is " : " are ")
                        + done
                        + (one ? " (row " : " (rows ")
                        + rows
                        + (records.size() > ROWS_NAMED ? " and others)" : ")")));
    }

    private void closures(Kind kind, Predicate<Closure> which, String before, String after) {
        Places places = new Places(place -> "on " + place.day().orElseThrow() + " " + span(place));
        for (int day = 0; day < cells.days(); day++) {
            for (Closure closure : cells.closures.get(day)) {
                if (closure.unusual() && which.test(closure)) {
                    places.add(place(day, closure));
                }
            }
        }
        if (!places.isEmpty()) {
            found.add(places.warn(kind, before, after));
        }
    }

    private Place place(int number, Closure closure) {
        VisitDay day = log.days().get(number);
        return new Place(Optional.of(day.label), Optional.of(day.profile), closure.from(), closure.until());
    }

    private String span(Place place) {
        return "from " + stated.clock().apply(place.from()) + " to "
                + stated.clock().apply(place.until());
    }

    /** A day's own warnings, which are not added to those found. */
    List<Warning> ofDay(int number, Set<Integer> unbounded) {
        List<Warning> own = new ArrayList<>();
        for (Closure closure : cells.closures.get(number)) {
            if (closure.unusual()) {
                Place place = place(number, closure);
                boolean outage = closure.part() == Part.MIDDLE;
                own.add(new Warning(
                        outage ? Kind.OUTAGE : Kind.EARLY_CLOSING,
                        List.of(place),
                        (outage ? "outage " : "closed ") + span(place) + ", when about " + Math.round(closure.usual())
                                + " are usually served"));
            }
        }
        VisitDay day = log.days().get(number);
        Places places = new Places(this::span);
        for (int cell = cells.first[number]; cell < cells.first[number + 1]; cell++) {
            if (cells.open[cell] > 0 && unbounded.contains(cells.slot[cell])) {
                places.add(new Place(
                        Optional.of(day.label), Optional.of(day.profile), cells.from[cell], cells.until[cell]));
            }
        }
        if (!places.isEmpty()) {
            own.add(places.warn(Kind.UNBOUNDED_DEMAND, "the loss ", " is only a lower bound"));
        }
        return own;
    }

    void ofUnbounded(Set<Integer> slots) {
        Places places = new Places(place -> span(place)
                + (cells.profiles.size() > 1 ? " (" + place.profile().orElseThrow() + ")" : ""));
        for (int number : slots) {
            Cells.Slot slot = cells.slots.get(number);
            places.add(new Place(
                    Optional.empty(), Optional.of(cells.profiles.get(slot.profile())), slot.from(), slot.until()));
        }
        if (!places.isEmpty()) {
            found.add(
                    places.warn(
                            Kind.UNBOUNDED_DEMAND,
                            "the servers were never idle ",
                            ", so the starts cannot bound the demand then, and the losses are lower bounds; export the times of arrival too"));
        }
    }

    void ofLines(SeparateLines lines) {
        String advice =
                "; one line is assumed, so the losses are less sure than their ranges say, and the staff found will"
                        + " seem too few; fit each line's records apart if a column tells them";
        if (lines.sharePassing() > PASSING) {
            List<String> apart = lines.servingApart();
            found.add(new Warning(
                    Kind.SEPARATE_LINES,
                    Math.round(100 * lines.sharePassing())
                            + "% of those who came while another was waiting were served at once, so there seem to be"
                            + " separate lines"
                            + (apart.isEmpty() ? "" : " (most of all for " + String.join(", ", apart) + ")") + advice));
        } else if (lines.shareIdle() > IDLE) {
            found.add(new Warning(
                    Kind.SEPARATE_LINES,
                    "after " + Math.round(100 * lines.shareIdle())
                            + "% of services the server stood idle while others had a line, so there are separate lines or"
                            + " many breaks" + advice));
        }
    }

    /** With neither arrivals nor servers, a start cannot be matched to its end where wrap-ups overlap. */
    void ofUnnamedServers(double wrapUp) {
        double wrappingUp = wrapUp * log.size() / Arrays.stream(cells.open).sum();
        if (!log.hasArrivals() && !log.hasServers() && wrappingUp > OVERLAPPING) {
            found.add(
                    new Warning(
                            Kind.UNIDENTIFIED,
                            "the log has neither arrivals nor servers, and wrap-up blurs which start follows which end, so the"
                                    + " losses may be lower than the truth by more than their ranges say; export either column"));
        }
    }

    void ofNobodyLost() {
        if (stated.behaviour() && stated.rule() == null && stated.renegeRate() == 0) {
            found.add(new Warning(
                    Kind.NOBODY_LOST, "nobody can be lost with an endless `patience`; leave it out, or state a mean"));
        }
    }

    void ofStatedService(ServiceTimes recorded) {
        PhaseType service = stated.service();
        if (service != null && Math.abs(service.mean() / recorded.occupation.mean() - 1) > NEAR) {
            found.add(new Warning(
                    Kind.WRONG_CAPACITY,
                    "service is stated to take " + stated.duration().apply(service.mean()) + ", but takes "
                            + stated.duration().apply(recorded.occupation.mean())
                            + " in the records, wrap-up included; the losses rest on the records, but plans will not, so"
                            + " leave `service` out"));
        }
    }

    void ofStatedStaff(List<Duty> duty) {
        DoubleToIntFunction servers = stated.servers();
        double given = 0;
        double least = 0;
        double most = 0;
        double time = 0;
        for (int day = 0; servers != null && day < cells.days(); day++) {
            for (int cell = cells.first[day]; cell < cells.first[day + 1]; cell++) {
                var seen = duty.get(day).servers().get((cell - cells.first[day]) / cells.parts);
                given += cells.open[cell] * servers.applyAsInt((cells.from[cell] + cells.until[cell]) / 2);
                least += cells.open[cell] * seen.low();
                most += cells.open[cell] * seen.high();
                time += cells.open[cell];
            }
        }
        if (given > (1 + NEAR) * most || given < (1 - NEAR) * least) {
            found.add(new Warning(
                    Kind.WRONG_CAPACITY,
                    "the stated staff average " + show(given / time) + ", but the records show between "
                            + show(least / time) + " and " + show(most / time)
                            + " at work; leave `servers` out, and they are learnt"));
        }
    }

    /** Sets the total under the stated patience or rule beside the one that the log's arrivals show. */
    void ofStatedBehaviour(Loss given, Loss learnt) {
        double apart = Math.abs(given.mean() - learnt.mean());
        if (apart > 3 * Math.hypot(learnt.standardDeviation(), given.standardDeviation())
                && apart > NEAR * learnt.mean()) {
            String key = stated.rule() == null ? Input.PATIENCE.key : Input.JOIN_PROBABILITY.key;
            found.add(new Warning(
                    Kind.MODEL_MISFIT,
                    "the stated `" + key + "` loses " + Math.round(given.mean())
                            + " customers, but the way that arrivals fall off with the line shows " + learnt.q05()
                            + " to "
                            + learnt.q95() + "; leave it out, and it is learnt"));
        }
    }

    void ofWaits(double[] recorded, double[] modelled) {
        double seen = Arrays.stream(recorded).average().orElse(0);
        double model = Arrays.stream(modelled).average().orElse(0);
        if (Math.max(seen, model) > WAITS_APART * Math.min(seen, model) + log.meanService() / 20) {
            found.add(new Warning(
                    Kind.MODEL_MISFIT,
                    "those served waited " + stated.duration().apply(seen) + " on average, but would wait "
                            + stated.duration().apply(model)
                            + " in the fitted queue; the losses rest on the recorded waits, but what is solved or planned"
                            + " from this fit will be too " + (model < seen ? "hopeful" : "gloomy")));
        }
    }

    /** A loss of under one customer a day is not worth settling, however unsure it is. */
    void ofLearntTotal(Loss total) {
        if (total.q95() > WIDE * total.q05() + cells.days()) {
            found.add(new Warning(
                    Kind.UNIDENTIFIED,
                    "the records say little about how the line puts customers off, so the total may be anywhere from "
                            + total.q05() + " to " + total.q95() + "; add more days, or "
                            + Input.PATIENCE.howToSettle));
        }
    }
}
