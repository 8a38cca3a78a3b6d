package org.balkline.scenario.history;

import static org.balkline.scenario.records.LogEntry.NONE;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.balkline.Counted;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.records.Log.Trait;
import org.balkline.scenario.records.LogEntry;
import org.balkline.scenario.records.SiteLog;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Stamp;

/** Counts customers, each at a moment, into intervals of one length. */
final class CustomerBins implements DayCutter {
    private static final int MINUTE = 60;
    private static final int HOUR = 3600;
    /** Openings and closings are found to within this many seconds. */
    private static final int FINEST = 5 * MINUTE;
    /** The rows that show whether several go to one customer. */
    private static final int SAMPLE = 20_000;

    private static final int ENOUGH = 50;
    private static final String NAME_THE_TICKET =
            "name the column that tells customers apart, with columns: {ticket: ...}";

    private final Log log;
    private final OpeningHours open;
    private final int step;
    private final boolean keepsVisits;
    private final Tickets tickets;
    private final SharedTimes shared = new SharedTimes();
    /** The seconds to which the first rows are timed. */
    private int tick = HOUR;

    private boolean joinsItems;
    private final List<LocalDate> doubled = new ArrayList<>();
    private long outside;
    private long customers;
    /** The largest number of seconds that divides every time. */
    private int resolution = HOUR;

    /** Records with no time of day make one interval of the whole day. Intervals are counted from the opening. */
    CustomerBins(Log log, List<SiteLog.Day> days, OpeningHours open, Optional<Integer> step, boolean keepsVisits) {
        this.log = log;
        this.open = open;
        this.step = log.timed() ? step.orElse(HOUR) : Stamp.DAY;
        this.keepsVisits = keepsVisits;
        List<List<LogEntry>> first = new ArrayList<>();
        for (int i = 0, rows = 0;
                i < days.size() && rows < SAMPLE;
                rows += first.get(i++).size()) {
            first.add(days.get(i).entries());
        }
        tickets = new Tickets(first, log.counted() == Counted.SERVED && !keepsVisits);
        first.forEach(day -> day.forEach(customer -> tick = divisor(tick, customer.second())));
        if (isInDoubt()) {
            var trial = new Tickets(first, false);
            first.forEach(day -> shared.add(trial.customers(day, false), tick));
        }
        joinsItems = log.has(Trait.ITEMS) && tick == 1 && shared.exceeds(0.2);
        if (log.has(Trait.ITEMS) && tick > 1 && shared.exceeds(0.6)) {
            throw log.source()
                    .bad(
                            "has several rows for one customer, as the items of a sale are, but no column of tickets, and"
                                    + " its times are too coarse to tell sales apart; " + NAME_THE_TICKET
                                    + ". Naming the column of times there takes the rows of one time as one customer, which counts too few, and null takes each row as one");
        }
    }

    @Override
    public CutDay cut(LocalDate date, List<LogEntry> entries, List<OpeningHours> spells) {
        List<LogEntry> inside = new ArrayList<>();
        List<LogEntry> kept = new ArrayList<>();
        for (LogEntry customer : tickets.customers(entries, joinsItems)) {
            customers++;
            resolution = divisor(resolution, customer.second());
            // One who waited for the doors to open took a server's time too.
            int last = Math.max(customer.second(), customer.visit().end());
            if (spells.stream().noneMatch(spell -> customer.second() < spell.until() && last >= spell.from())) {
                outside += customer.count();
                continue;
            }
            kept.add(customer);
            if (spells.stream().anyMatch(spell -> spell.contains(customer.second()))) {
                inside.add(customer);
            }
        }
        if (isInDoubt()
                && inside.size() >= ENOUGH
                && new SharedTimes().add(inside, tick).exceeds(0.5)) {
            doubled.add(date);
        }
        return new CutDay(
                date,
                bins(inside, step),
                new Activity(bins(inside, divisor(FINEST, step))),
                keepsVisits || customers - kept.size() < SAMPLE ? kept : List.of());
    }

    @Override
    public List<Slice> whole(List<Slice> recorded, OpeningHours hours) {
        List<Slice> whole = new ArrayList<>();
        int next = 0;
        for (int from = start(hours.from(), step); from < hours.until(); from += step) {
            boolean has = next < recorded.size() && recorded.get(next).from() == from;
            whole.add(has ? recorded.get(next++) : Slice.unrecorded(from, Math.min(from + step, open.until()), 0));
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
        if (customers >= ENOUGH && (step % resolution != 0 || open.from() % resolution != 0) && resolution > MINUTE) {
            throw log.source()
                    .bad("gives its times only to " + Remarks.count(resolution / MINUTE, "minute")
                            + ", so history.step and history.open must be multiples of that");
        }
        tickets.describe(remarks);
        String sharing = "many rows share their " + (tick == 1 ? "second" : "time") + " with another";
        if (joinsItems) {
            remarks.warn(sharing + ", as the items of one sale do, so those of one second are taken as one customer; "
                    + NAME_THE_TICKET + ", or write null there if each row is a customer");
        } else if (shared.exceeds(0.2)) {
            remarks.warn(sharing + ", as the items of one sale or the legs of one call do, but each is taken as a"
                    + " customer; " + NAME_THE_TICKET);
        } else if (!doubled.isEmpty()) {
            remarks.warn("on " + Remarks.listed(doubled) + ", " + sharing
                    + ", as when a day was exported twice, but each is taken as a customer; " + NAME_THE_TICKET
                    + ", or leave such days out with skip_dates");
        }
    }

    /** Whether it is open how many rows a customer has, and the times are fine enough to tell. */
    private boolean isInDoubt() {
        return tick <= MINUTE && !log.has(Trait.CUSTOMERS_STATED);
    }

    private List<Slice> bins(List<LogEntry> inOrder, int length) {
        SortedMap<Integer, List<LogEntry>> bins = new TreeMap<>();
        inOrder.forEach(customer -> bins.computeIfAbsent(start(customer.second(), length), unused -> new ArrayList<>())
                .add(customer));
        return bins.entrySet().stream()
                .map(bin -> slice(bin.getKey(), Math.min(bin.getKey() + length, open.until()), bin.getValue()))
                .toList();
    }

    private int start(int second, int length) {
        return second - Math.floorMod(second - open.from(), length);
    }

    private Slice slice(int from, int until, List<LogEntry> bin) {
        int count = 0;
        for (LogEntry customer : bin) {
            count = Slice.sum(count, customer.count());
        }
        if (!log.hasServers() && !log.hasServiceMeans()) {
            return Slice.unrecorded(from, until, count);
        }
        return new Slice(
                from,
                until,
                count,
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

    /** The greatest common divisor. */
    private static int divisor(int first, int second) {
        return second % first == 0
                ? first
                : BigInteger.valueOf(first).gcd(BigInteger.valueOf(second)).intValue();
    }
}
