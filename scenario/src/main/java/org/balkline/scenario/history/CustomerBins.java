package org.balkline.scenario.history;

import static org.balkline.scenario.records.LogEntry.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.balkline.Counted;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.records.LogEntry;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Stamp;

/** Counts customers, each at a moment, into intervals of one length. An interval with no record had no customer. */
final class CustomerBins implements DayCutter {
    private static final int HOUR = 3600;
    /** Rows of one ticket that are further apart than this are hardly one visit. */
    private static final int LONGEST_VISIT = 2 * HOUR;

    private static final int ENOUGH = 50;

    private final Log log;
    private final OpeningHours open;
    private final int step;
    private long outside;
    private long customers;
    private long reused;
    /** The largest number of seconds that divides every time. */
    private int resolution = HOUR;

    /** Records with no time of day make one interval of the whole day. */
    CustomerBins(Log log, OpeningHours open, Optional<Integer> step) {
        this.log = log;
        this.open = open;
        this.step = log.timed() ? step.orElse(HOUR) : Stamp.DAY;
    }

    @Override
    public List<Slice> recorded(List<LogEntry> entries) {
        SortedMap<Integer, List<LogEntry>> bins = new TreeMap<>();
        for (LogEntry customer : customers(entries)) {
            customers++;
            while (customer.second() % resolution != 0 || HOUR % resolution != 0) {
                resolution--;
            }
            if (customer.second() < open.from() || customer.second() >= open.until()) {
                outside += customer.count();
            } else {
                int from = customer.second() - (customer.second() - open.from()) % step;
                bins.computeIfAbsent(from, unused -> new ArrayList<>()).add(customer);
            }
        }
        return bins.entrySet().stream()
                .map(bin -> slice(bin.getKey(), bin.getValue()))
                .toList();
    }

    @Override
    public List<Slice> whole(List<Slice> recorded, OpeningHours hours) {
        List<Slice> whole = new ArrayList<>();
        int next = 0;
        for (int from = hours.from(); from < hours.until(); from += step) {
            boolean has = next < recorded.size() && recorded.get(next).from() == from;
            whole.add(has ? recorded.get(next++) : Slice.unrecorded(from, end(from), 0));
        }
        return whole;
    }

    @Override
    public Optional<Integer> step() {
        return Optional.of(step);
    }

    @Override
    public long outside() {
        return outside;
    }

    @Override
    public void describe(Remarks remarks) {
        if (customers >= ENOUGH && (step % resolution != 0 || open.from() % resolution != 0) && resolution > 60) {
            throw log.source()
                    .bad("gives its times only to " + Remarks.count(resolution / 60, "minute")
                            + ", so history.step and history.open must be multiples of that");
        }
        if (reused > 0.01 * customers) {
            remarks.warn(
                    Remarks.count(reused, "row") + " had the ticket of another row more than two hours away, and"
                            + " counted as the same customer; if ticket numbers are used again within a day, the counts are too low");
        }
    }

    /** A ticket's customer joined at its first row, and was served at its last. */
    private List<LogEntry> customers(List<LogEntry> entries) {
        List<LogEntry> found = new ArrayList<>();
        Map<Long, Integer> places = new HashMap<>();
        for (LogEntry entry : entries) {
            Integer place = entry.ticket() == 0 ? null : places.putIfAbsent(entry.ticket(), found.size());
            if (place == null) {
                found.add(entry);
                continue;
            }
            reused += entry.second() - found.get(place).second() > LONGEST_VISIT ? 1 : 0;
            if (log.counted() == Counted.SERVED) {
                found.set(place, entry);
            }
        }
        return found;
    }

    private Slice slice(int from, List<LogEntry> bin) {
        return new Slice(
                from,
                end(from),
                bin.stream().mapToInt(LogEntry::count).reduce(0, Slice::sum),
                (int) Math.round(bin.stream()
                        .mapToInt(LogEntry::servers)
                        .filter(servers -> servers != NONE)
                        .average()
                        .orElse(NONE)),
                bin.stream()
                        .mapToDouble(LogEntry::serviceMean)
                        .filter(mean -> mean > 0)
                        .average()
                        .orElse(0));
    }

    private int end(int from) {
        return Math.min(from + step, open.until());
    }
}
