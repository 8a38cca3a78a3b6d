package org.balkline.scenario;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.balkline.scenario.history.OpeningHours;
import org.balkline.scenario.time.Durations;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/**
 * The keys of a scenario that a plan reads. It is for the module {@code balkline.plan}, and may change.
 *
 * @param secondsInUnit the seconds in the scenario's unit of time
 * @param waitTarget in that unit
 * @param demandCv if the scenario states it
 * @param shifts the shifts that are allowed
 * @param shrinkage the share of the time on duty that is not spent at the line
 * @param maxOccupancy the most that the servers of any period may be busy
 * @param events no date is in two of them
 */
public record PlanSettings(
        int secondsInUnit,
        Optional<Double> waitTarget,
        Optional<Double> demandCv,
        Shifts shifts,
        double shrinkage,
        Optional<Double> maxOccupancy,
        List<Event> events) {

    /**
     * The rules for shifts, in seconds.
     *
     * @param lengths in rising order, or none if the scenario leaves them open
     * @param startEvery the time from one possible start to the next
     * @param breakOver a longer shift has a break
     * @param breakLasts 0 if no shift has one
     */
    public record Shifts(List<Integer> lengths, Optional<Integer> startEvery, int breakOver, int breakLasts) {}

    /**
     * Dates that are not ordinary days.
     *
     * @param name as given, or else its first date
     * @param dates past or to come
     * @param demand the factor on the usual demand
     * @param open other opening hours
     * @param closed whether nobody works
     */
    public record Event(
            String name, List<LocalDate> dates, Optional<Double> demand, Optional<Hours> open, boolean closed) {}

    /**
     * A span of the clock.
     *
     * @param from in seconds since midnight
     * @param until likewise, and perhaps on the next day
     */
    public record Hours(int from, int until) {}

    private static final double MOST_SHRINKAGE = 0.9;

    /**
     * {@return the settings of a scenario}
     *
     * @param source the scenario
     */
    public static PlanSettings read(ScenarioSource source) {
        InputValue root = source.root();
        Unit unit = root.get("time_unit")
                .map(Unit::read)
                .orElseThrow(() -> root.origin().bad("time_unit", "is missing; shifts need one, such as minute"));
        return new PlanSettings(
                unit.seconds,
                root.get("wait_target")
                        .map(field -> field.isNumber()
                                ? field.nonNegative()
                                : Durations.read(field, Optional.empty(), Optional.of(unit))),
                root.get("demand_cv").map(InputValue::nonNegative),
                root.get("shifts")
                        .map(field -> shifts(field, unit))
                        .orElse(new Shifts(List.of(), Optional.empty(), 0, 0)),
                root.get("shrinkage")
                        .map(field -> share(field, 0, MOST_SHRINKAGE, "a share from 0 to 0.9, such as 0.3"))
                        .orElse(0.0),
                root.get("max_occupancy").map(field -> share(field, 0.01, 1, "a share from 0.01 to 1, such as 0.85")),
                root.get("events").map(PlanSettings::events).orElse(List.of()));
    }

    private static Shifts shifts(InputValue field, Unit unit) {
        field.withKeys(Keys.SHIFTS, "{lengths: [240, 480], start_every: 30}");
        List<Integer> lengths = field.get("lengths").stream()
                .flatMap(given -> oneOrMore(given, "a list of lengths").stream())
                .map(length -> seconds(length, unit))
                .distinct()
                .sorted()
                .toList();
        Optional<Integer> startEvery = field.get("start_every").map(step -> seconds(step, unit));
        Optional<InputValue> rest =
                field.get("break").map(given -> given.withKeys(Keys.BREAK, "{in_shifts_over: 300, lasts: 30}"));
        return new Shifts(
                lengths,
                startEvery,
                rest.flatMap(given -> given.get("in_shifts_over"))
                        .map(over -> over.isNumber() && over.number() == 0 ? 0 : seconds(over, unit))
                        .orElse(0),
                rest.map(given -> seconds(given.require("lasts"), unit)).orElse(0));
    }

    private static int seconds(InputValue field, Unit unit) {
        double minutes = Durations.positive(field, Optional.empty(), Optional.of(unit)) * unit.seconds / 60;
        // A third of an hour is typed as 0.3333.
        if (minutes > Stamp.DAY / 60.0 || Math.abs(minutes - Math.rint(minutes)) > Math.min(1e-3 * minutes, 0.05)) {
            throw field.expected("a whole number of minutes and at most a day, given in " + unit.word() + "s");
        }
        return 60 * (int) Math.round(minutes);
    }

    private static double share(InputValue field, double least, double most, String what) {
        String text = field.text(what);
        double share = text.matches("\\d{1,3}(\\.\\d+)? ?%")
                ? Double.parseDouble(text.replace("%", "")) / 100
                : field.number();
        if (share < least || share > most) {
            throw field.expected(what);
        }
        return share;
    }

    private static List<Event> events(InputValue field) {
        List<Event> events = new ArrayList<>();
        Set<LocalDate> seen = new HashSet<>();
        for (InputValue item : oneOrMore(field, "a list of events")) {
            item.withKeys(Keys.EVENT, "{dates: [2025-05-26], closed: true}");
            List<LocalDate> dates = new ArrayList<>();
            for (InputValue written : oneOrMore(item.require("dates"), "a list of dates")) {
                dates.add(date(written));
                if (!seen.add(date(written))) {
                    throw written.bad(date(written) + " is listed twice");
                }
            }
            var event = new Event(
                    item.get("name").map(name -> name.text("a name")).orElse("the event of " + dates.get(0)),
                    List.copyOf(dates),
                    item.get("demand").map(InputValue::positive),
                    item.get("open").map(PlanSettings::hours),
                    item.get("closed").map(PlanSettings::flag).orElse(false));
            if (event.closed() && (event.demand().isPresent() || event.open().isPresent())) {
                throw item.require("closed").bad("cannot stand beside demand or open");
            }
            events.add(event);
        }
        return List.copyOf(events);
    }

    private static List<InputValue> oneOrMore(InputValue field, String what) {
        return field.isList() ? field.items(what) : List.of(field);
    }

    private static boolean flag(InputValue field) {
        String word = field.text("true or false");
        if (!word.matches("(?i)true|false")) {
            throw field.expected("true or false");
        }
        return Boolean.parseBoolean(word);
    }

    private static LocalDate date(InputValue field) {
        String what = "a date such as 2025-05-26";
        try {
            return LocalDate.parse(field.text(what));
        } catch (DateTimeException e) {
            throw field.expected(what);
        }
    }

    private static Hours hours(InputValue field) {
        OpeningHours hours = OpeningHours.read(field);
        return new Hours(hours.from(), hours.until());
    }
}
