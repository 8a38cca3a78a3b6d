package org.balkline.scenario.estimate;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.balkline.scenario.history.PastDay;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.time.Durations;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/** What the user says about their own doubt: ranges for the inputs, and days on which those lost were counted. */
final class Doubts {
    private static final String RANGE = "a range such as [1, 3], with the lower end first";
    private static final String KNOWN = "{2025-03-04: 31}";

    /** A 90% range for the input that a scenario calls {@code key}. */
    record Range(String key, double low, double high) {
        /** Staff are added, and times are multiplied, so their middles differ. */
        double middle() {
            return key.equals("servers") ? Math.rint((low + high) / 2) : Math.sqrt(low * high);
        }
    }

    private final List<Range> ranges = new ArrayList<>();
    private final Map<String, SortedMap<LocalDate, Integer>> knownLost = new HashMap<>();

    /** The losses that are known of days from {@code end} on are checked, and then left out. */
    Doubts(InputValue root, SiteHistories records, LocalDate end) {
        Optional<Unit> unit = root.get("time_unit").map(Unit::read);
        root.get("uncertain").ifPresent(uncertain -> {
            // The service's two keys may also be nested, as they are at the top level.
            List<String> names = new ArrayList<>(Keys.UNCERTAIN);
            uncertain.get("service").ifPresent(service -> {
                service.withKeys(List.of("mean", "cv"), "{mean: [1, 3]}");
                names.add("service");
            });
            uncertain.withKeys(names, "{service.mean: [1, 3], patience: [2, 10]}");
            for (String key : Keys.UNCERTAIN) {
                (uncertain.mentions(key) ? uncertain.get(key) : uncertain.find(key))
                        .ifPresent(field -> ranges.add(range(key, field, unit)));
            }
        });
        root.find("history.known_lost").ifPresent(known -> readKnown(known, records));
        knownLost.values().forEach(days -> days.tailMap(end).clear());
    }

    List<Range> ranges() {
        return ranges;
    }

    /** By date. */
    Map<LocalDate, Integer> knownLost(String site) {
        return knownLost.getOrDefault(site, new TreeMap<>());
    }

    private static Range range(String key, InputValue field, Optional<Unit> unit) {
        boolean isTime = key.equals("service.mean") || key.equals("patience");
        double[] ends = field.items(RANGE).stream()
                .mapToDouble(end -> isTime ? Durations.positive(end, Optional.empty(), unit) : end.positive())
                .toArray();
        if (ends.length != 2 || ends[0] >= ends[1]) {
            throw field.bad("must be " + RANGE);
        }
        return new Range(key, ends[0], ends[1]);
    }

    private void readKnown(InputValue known, SiteHistories records) {
        List<String> sites = records.sites();
        known.entries(KNOWN).forEach((name, value) -> {
            if (value.isMapping()) {
                String site = sites.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> value.bad("is not a site of the records; " + Names.suggest(name, sites)));
                value.entries(KNOWN).forEach((date, lost) -> add(site, date, lost, records));
            } else if (sites.size() > 1) {
                throw known.bad("must name the site of each count, as in {" + sites.get(0) + ": " + KNOWN + "}");
            } else {
                add(sites.get(0), name, value, records);
            }
        });
    }

    private void add(String site, String written, InputValue lost, SiteHistories records) {
        LocalDate date;
        try {
            date = LocalDate.parse(written);
        } catch (DateTimeException e) {
            throw lost.bad("is not a date such as 2025-03-04");
        }
        List<LocalDate> dates = records.days(site).stream().map(PastDay::date).toList();
        if (!dates.contains(date)) {
            throw lost.bad("is not among the days that were read, which run from " + dates.get(0) + " to "
                    + dates.get(dates.size() - 1) + "; a day that was closed or skipped is not fitted");
        }
        knownLost.computeIfAbsent(site, unused -> new TreeMap<>()).put(date, lost.count());
    }
}
