package org.balkline.history.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.day.DaySpan;
import org.balkline.day.TransitionKind;
import org.balkline.history.transfer.IntervalModel.Part;
import org.balkline.runtime.Progress;

/** The distinct models of a history's intervals, on one cap and one aggregation of the states. */
public final class ModelCatalog {
    /**
     * One interval of one day.
     *
     * @param count what was counted, or {@link Transfers#GAP}
     * @param leastRate about the arrival rate if nobody was lost to the line, or the stated rate
     */
    public record Entry(DaySpan span, int count, double leastRate) {}

    /** The grid reaches this many times the rate that the counts call for. */
    private static final double GRID_REACH = 32;

    /** The cap is chosen for this many times that rate, if the servers could keep up with it. */
    private static final double BUSY = 2.5;

    private static final double WIDEST_SPACING = 0.2;

    public final int cap;
    public final Aggregation aggregation;

    private final List<IntervalModel> ofEntries = new ArrayList<>();
    private final Map<List<Part>, IntervalModel> models = new LinkedHashMap<>();
    private final Map<List<Object>, CappedPeriod> periods = new HashMap<>();
    private final TransitionKind counted;

    public ModelCatalog(List<Entry> entries, TransitionKind counted, int cap) {
        this.cap = cap;
        this.counted = counted;
        Map<IntervalModel, Entry> busiest = new HashMap<>();
        for (Entry entry : entries) {
            Progress.checkInterrupt();
            IntervalModel model = models.computeIfAbsent(parts(entry.span()), IntervalModel::new);
            model.counts.add(entry.count());
            busiest.merge(model, entry, (a, b) -> b.leastRate() > a.leastRate() ? b : a);
            ofEntries.add(model);
        }
        double mostOfAll = entries.stream().mapToDouble(Entry::leastRate).max().orElseThrow();
        busiest.forEach((model, entry) ->
                model.layGrid(spacing(model, entry), Math.max(GRID_REACH * entry.leastRate(), 4 * mostOfAll)));
        aggregation = new Aggregation(
                cap, periods.values().stream().mapToInt(p -> p.rows.count).max().orElseThrow());
    }

    /** A cap on the queue that few intervals should reach. The fit checks it afterwards. */
    public static int firstCap(List<Entry> entries) {
        int cap = 1;
        for (Entry entry : entries) {
            Progress.checkInterrupt();
            DaySpan span = entry.span();
            double arrivals = entry.leastRate() * (span.end() - span.start(0));
            for (int period = 0; period < span.periodCount(); period++) {
                // Where nobody gives up there is no steady law, and a line grows as a random walk does.
                double limit = span.servers(period) + 30.0 + 0.25 * arrivals + 3 * Math.sqrt(arrivals);
                int length = new LineLength(span, period, entry.leastRate())
                        .rarelyPassed(BUSY * entry.leastRate(), (int) limit);
                int opening = span.queue.initialInSystem();
                cap = Math.max(cap, Math.max(length, opening + Math.min(length, 10)));
            }
        }
        return cap;
    }

    /** The model of the entry with this number. */
    public IntervalModel model(int entry) {
        return ofEntries.get(entry);
    }

    public int size() {
        return models.size();
    }

    Collection<IntervalModel> all() {
        return models.values();
    }

    private List<Part> parts(DaySpan span) {
        double meanRate = span.arrivals() / (span.end() - span.start(0));
        List<Part> parts = new ArrayList<>();
        for (int period = 0; period < span.periodCount(); period++) {
            double shape = meanRate == 0 ? 0 : span.arrivalRate(period) / meanRate;
            parts.add(new Part(moves(span, period), tidy(span.length(period)), tidy(shape)));
        }
        return parts;
    }

    /** Drops the last bits, so that lengths which differ only by rounding share a model. */
    private static double tidy(double value) {
        return Double.longBitsToDouble((Double.doubleToLongBits(value) + (1L << 15)) & -(1L << 16));
    }

    private CappedPeriod moves(DaySpan span, int period) {
        double[] beta = IntStream.rangeClosed(0, cap)
                .mapToDouble(length -> span.beta(period, length))
                .toArray();
        List<Object> key = List.of(
                span.mechanism(period),
                span.servers(period),
                Arrays.stream(beta).boxed().toList());
        return periods.computeIfAbsent(key, unused -> new CappedPeriod(span.mechanism(period), beta, counted));
    }

    /**
     * A change of 1/σ in the logarithm of the rate moves the queue's length by its standard deviation σ, and one of
     * 1/√n moves a count n by its own. The nodes must follow the first closely, and stay within reach of the second.
     */
    private double spacing(IntervalModel model, Entry busiest) {
        double spread = 0;
        for (int period = 0; period < busiest.span().periodCount(); period++) {
            LineLength line = new LineLength(busiest.span(), period, busiest.leastRate());
            spread = Math.max(spread, line.spread(BUSY * busiest.leastRate(), cap));
        }
        return Math.min(WIDEST_SPACING, Math.min(0.85 / spread, 2.5 / Math.sqrt(model.mostCounted())));
    }
}
