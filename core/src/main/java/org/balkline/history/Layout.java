package org.balkline.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.balkline.Counted;
import org.balkline.day.DaySpan;
import org.balkline.day.TransitionKind;
import org.balkline.history.Slots.Member;
import org.balkline.history.likelihood.CountedDay;
import org.balkline.history.likelihood.CountedDay.Cell;
import org.balkline.history.transfer.IntervalModel;
import org.balkline.history.transfer.ModelCatalog;
import org.balkline.history.transfer.ModelCatalog.Entry;
import org.balkline.history.transfer.Transfers;

/** The days that take part in a fit, with each interval tied to its shared model and its slot's rate. */
final class Layout {
    /**
     * What a slot's counts say before any fit.
     *
     * @param members the intervals that have a count
     * @param ceiling the highest rate that is tried
     */
    record Seen(List<Member> members, long count, double time, double firstGuess, double ceiling, boolean open) {
        int days() {
            return members.size();
        }
    }

    /** The joining rule is read this far beyond the largest count. A longer line is past the limit on work anyway. */
    private static final int LONGEST_LINE = 3000;

    /** A rate that could be this many times what the counts call for has no bound. It would lose seven in eight. */
    private static final double CEILING = 8;

    /** Where hardly anyone joins even an empty queue, a first guess at the rate takes at least this share to. */
    private static final double LEAST_JOINING = 1e-3;

    final FitRequest request;
    final Slots slots;

    /** The number in the request of each day that takes part. */
    final int[] numbers;

    final List<Seen> seen = new ArrayList<>();

    /** The longest queue that the joining rules allow, or as far as they were read. */
    final int longest;

    /** Whether anyone can balk or renege, on however long a line. */
    final boolean losesAnyone;

    private final DaySpan[][] spans;
    private final List<Entry> entries = new ArrayList<>();

    Layout(FitRequest request, Slots slots, Set<Integer> leftOut) {
        this.request = request;
        this.slots = slots;
        numbers = IntStream.range(0, request.days().size())
                .filter(day -> !leftOut.contains(day))
                .toArray();
        spans = new DaySpan[request.days().size()][];
        int most = 0;
        boolean loses = false;
        for (int number = 0; number < spans.length; number++) {
            ObservedDay day = request.days().get(number);
            int count = IntStream.range(0, day.size())
                    .map(i -> day.count(i).orElse(0))
                    .max()
                    .orElseThrow();
            DaySpan whole = DaySpan.of(day.queue(), (double) LONGEST_LINE + count);
            most = Math.max(most, leftOut.contains(number) ? 0 : whole.longest());
            loses = loses || whole.hasBalking() || whole.hasReneging();
            spans[number] = new DaySpan[day.size()];
            Arrays.setAll(spans[number], i -> whole.between(day.from(i), day.until(i)));
        }
        losesAnyone = loses;
        longest = Math.max(most, 1);
        for (Slots.Slot slot : slots.all) {
            seen.add(seenIn(slot.members().stream()
                    .filter(member -> !leftOut.contains(member.day()))
                    .toList()));
        }
        guessWhereNothingWasCounted();
        for (int number : numbers) {
            ObservedDay day = request.days().get(number);
            for (int i = 0; i < day.size(); i++) {
                double least = day.count(i).isPresent()
                        ? leastRate(number, i, day.count(i).getAsInt() + 2)
                        : Math.max(seen.get(slots.of(number, i)).firstGuess(), 1 / day.length(i));
                entries.add(new Entry(
                        spans[number][i],
                        day.count(i).orElse(Transfers.GAP),
                        Math.max(least, request.ratesStated() ? statedRate(number, i) : 0)));
            }
        }
    }

    /** The arrival rate that gives a count if the line puts nobody off. */
    private double leastRate(int day, int interval, double count) {
        DaySpan span = spans[day][interval];
        double joining = IntStream.range(0, span.periodCount())
                .mapToDouble(period -> span.mostBeta(period, 0))
                .max()
                .orElseThrow();
        return count / request.days().get(day).length(interval) / (joining > 0 ? Math.max(joining, LEAST_JOINING) : 1);
    }

    /** The mean of the queue's own rates over an interval. */
    double statedRate(int day, int interval) {
        return spans[day][interval].arrivals() / request.days().get(day).length(interval);
    }

    /** The mean rate in an interval over that of its parameter, or the rate itself if it has none. */
    double rateFactor(int day, int interval) {
        double times = request.days().get(day).repeated().contains(interval) ? 2 : 1;
        return request.ratesStated() ? times * statedRate(day, interval) : slots.exposure(day, interval);
    }

    private Seen seenIn(List<Member> members) {
        boolean open = members.stream().anyMatch(member -> statedRate(member.day(), member.interval()) > 0);
        long count = 0;
        double time = 0;
        double most = 0;
        List<Member> counted = new ArrayList<>();
        List<Double> rates = new ArrayList<>();
        for (Member member : members) {
            ObservedDay day = request.days().get(member.day());
            int i = member.interval();
            double exposure = open ? slots.exposure(member.day(), i) : 1;
            if (day.count(i).isPresent() && exposure > 0) {
                counted.add(member);
                count += day.count(i).getAsInt();
                time += exposure * day.length(i);
                most = Math.max(most, leastRate(member.day(), i, day.count(i).getAsInt() + 2) / Math.max(exposure, 1));
                rates.add(leastRate(member.day(), i, day.count(i).getAsInt()) / exposure);
            }
        }
        if (rates.isEmpty()) {
            return new Seen(List.of(), 0, 0, 0, 0, open);
        }
        // One mistyped count must not spoil the start, so none is taken as over three times the median, plus ten.
        rates.sort(null);
        double usual = 3 * rates.get((rates.size() - 1) / 2) + 10 * rates.size() / time;
        double guess = rates.stream().mapToDouble(rate -> Math.min(rate, usual)).sum() / rates.size();
        return new Seen(
                counted,
                count,
                time,
                guess + DemandSpace.FEWEST_ARRIVALS / time,
                CEILING * Math.max(most, guess),
                open);
    }

    /** Such a rate is never reported. It only hands a likely line to the next interval. */
    private void guessWhereNothingWasCounted() {
        double mean = seen.stream()
                .filter(slot -> slot.days() > 0)
                .mapToDouble(Seen::firstGuess)
                .average()
                .orElse(1 / request.days().get(0).length(0));
        seen.replaceAll(slot -> slot.days() > 0 ? slot : new Seen(List.of(), 0, 0, mean, mean, slot.open()));
    }

    /** A value for each interval of each day of the request, from those of the days that take part. Any other is 0. */
    double[][] table(List<double[]> values) {
        double[][] table =
                request.days().stream().map(day -> new double[day.size()]).toArray(double[][]::new);
        for (int day = 0; day < values.size(); day++) {
            table[numbers[day]] = values.get(day);
        }
        return table;
    }

    /** How many counts take part. */
    int counts() {
        return seen.stream().mapToInt(Seen::days).sum();
    }

    /** The rates that are parameters: one for each slot, or none. */
    int rates() {
        return request.ratesStated() ? 0 : slots.all.size();
    }

    int firstCap() {
        return Math.min(Math.max(ModelCatalog.firstCap(entries), backlog()), longest);
    }

    /**
     * A line that the counts themselves call for, when more join than the servers can take. It follows the customers
     * as a fluid, and adds four standard deviations.
     */
    private int backlog() {
        double most = 0;
        for (int number : request.counted() == Counted.JOINED ? numbers : new int[0]) {
            ObservedDay day = request.days().get(number);
            double line = 0;
            for (int i = 0; i < day.size(); i++) {
                // A mistyped count is left to be found impossible.
                double rate = Math.min(
                        day.count(i).orElse(0) / day.length(i),
                        3 * seen.get(slots.of(number, i)).firstGuess());
                DaySpan span = spans[number][i];
                for (int period = 0; period < span.periodCount(); period++) {
                    double servers = span.servers(period);
                    double excess = rate
                            - span.service(period)
                                    .map(time -> servers / time.mean())
                                    .orElse(rate);
                    double patience = span.queue.patience(span.number(period));
                    double gone = -Math.expm1(-span.length(period) / patience);
                    line = Math.max(line * (1 - gone) + excess * (gone > 0 ? gone * patience : span.length(period)), 0);
                    most = Math.max(most, line > 0 ? servers + line + 4 * Math.sqrt(line) : 0);
                }
            }
        }
        return (int) most;
    }

    ModelCatalog catalog(int cap) {
        return new ModelCatalog(
                entries, request.counted() == Counted.JOINED ? TransitionKind.JOIN : TransitionKind.SERVICE, cap);
    }

    List<CountedDay> days(ModelCatalog catalog) {
        List<CountedDay> days = new ArrayList<>();
        int entry = 0;
        for (int number : numbers) {
            List<Cell> cells = new ArrayList<>();
            for (int i = 0; i < spans[number].length; i++, entry++) {
                IntervalModel model = catalog.model(entry);
                double factor = rateFactor(number, i);
                cells.add(new Cell(
                        model,
                        i == 0 ? null : catalog.aggregation.between(catalog.model(entry - 1), model),
                        entries.get(entry).count(),
                        request.ratesStated() || factor == 0 ? -1 : slots.of(number, i),
                        Math.log(factor > 0 ? factor : 1 / model.length)));
            }
            days.add(new CountedDay(
                    catalog.aggregation.opening(
                            request.days().get(number).queue(), cells.get(0).model()),
                    cells));
        }
        return days;
    }
}
