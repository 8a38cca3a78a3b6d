package org.balkline.plan.shifts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.balkline.plan.forecast.ClockText;
import org.balkline.plan.forecast.DayDemand;
import org.balkline.plan.forecast.Spell;
import org.balkline.plan.shifts.CoverProgram.Cover;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the shifts that keep a promise with the least paid time, after Ingolfsson and others (2010).
 *
 * <p>A period needs at least the servers that would do if all other periods had plenty. The cheapest cover of those
 * needs bounds the paid time from below. That cover is then run as a real day. Wherever it misses, the need is raised
 * and covered again. Last, shifts are dropped or shortened for as long as the promise holds.
 */
public final class CheapestSearch {
    /**
     * The result.
     *
     * @param rota keeps the promise, and would not with any one person fewer
     * @param leastPaidSeconds the bound
     */
    public record Cheapest(Rota rota, double leastPaidSeconds) {}

    /** Plenty is this many standard deviations above the mean load. */
    private static final double PLENTY = 4;
    /** A target that so many times as many servers still miss is out of reach. */
    private static final int MOST_TIMES_PLENTY = 8;
    /** The shorter shifts that are run in the place of one shift, longest first. */
    private static final int TRIES = 6;

    private final ShiftMenu menu;
    private final Promise promise;
    private final int periods;
    private final ModelledDay plenty;
    private final int[] least;

    private CheapestSearch(ShiftMenu menu, ModelledDay any) {
        this.menu = menu;
        promise = any.promise;
        periods = menu.periods();
        plenty = withPlenty(any);
        least = new int[periods];
    }

    /** {@code any} is the menu's day with any servers. A promise that cannot be kept is a {@link BadInput}. */
    public static Cheapest run(ShiftMenu menu, ModelledDay any, DoubleConsumer progress) {
        var search = new CheapestSearch(menu, any);
        search.findLeast(done -> progress.accept(0.5 * done));
        int[] needs = search.least.clone();
        Cover first = search.cover(needs);
        var rota = new Rota(menu, first.people(), any);
        for (int round = 1; search.raise(needs, rota.outcome); round++) {
            progress.accept(0.9 - 0.4 * Math.pow(0.7, round));
            rota = new Rota(menu, search.cover(needs).people(), rota.outcome);
        }
        rota = search.trimmed(rota);
        return new Cheapest(rota, Math.min(first.bound(), (double) rota.paidSeconds()));
    }

    /** The day with servers so many that every period meets the promise. */
    private ModelledDay withPlenty(ModelledDay any) {
        DayDemand day = menu.day;
        double load = day.peakLoad();
        double spread = day.spread(load);
        double servers = (load + PLENTY * spread + day.lineAtOpening() + 1) / Math.min(promise.maxOccupancy(), 1);
        for (int times = 1; ; times *= 2) {
            int[] staff = new int[periods];
            Arrays.fill(staff, (int) Math.min(Math.max(times * servers, promise.minServers()), promise.maxServers()));
            ModelledDay tried = any.with(staff);
            int missed = IntStream.range(0, periods)
                    .filter(period -> !tried.meets(period))
                    .findFirst()
                    .orElse(-1);
            if (missed < 0) {
                return tried;
            }
            if (staff[0] == promise.maxServers() || times == MOST_TIMES_PLENTY) {
                throw outOfReach(tried, missed);
            }
        }
    }

    /** Each search starts from the margin over the load that the period before needed. */
    private void findLeast(DoubleConsumer progress) {
        double margin = 1;
        for (int period = 0; period < periods; period++) {
            if (plenty.isOpen(period)) {
                int at = period;
                double load = menu.day.spells().get(period).load();
                double spread = menu.day.spread(load);
                least[period] = fewest(
                        promise.minServers(),
                        (int) Math.ceil(load + margin * spread),
                        plenty.servers(period),
                        servers -> plenty.with(at, servers).meets(at));
                margin = Math.max(Math.min((least[period] - 0.5 - load) / spread, PLENTY), -PLENTY);
            }
            progress.accept((period + 1.0) / periods);
        }
    }

    /** The fewest servers that pass a test, from {@code low} up to {@code high}, which passes. Steps double from a guess. */
    private static int fewest(int low, int guess, int high, IntPredicate passes) {
        int tooFew = low - 1;
        int enough = high;
        int tried = guess;
        for (int step = 1; enough - tooFew > 1; step *= 2) {
            tried = Math.max(Math.min(tried, enough - 1), tooFew + 1);
            if (passes.test(tried)) {
                enough = tried;
                tried = Math.max(enough - Math.min(step, high), (tooFew + enough) / 2);
            } else {
                tooFew = tried;
                tried = Math.min(tooFew + Math.min(step, high), (tooFew + enough + 1) / 2);
            }
        }
        return enough;
    }

    private Cover cover(int[] needs) {
        return new CoverProgram(menu, promise, needs)
                .solve()
                .orElseThrow(() -> new BadInput(
                        "max_servers: no shifts were found that give each period the servers that it needs, up to "
                                + Arrays.stream(needs).max().orElseThrow() + ", and never more than "
                                + promise.maxServers() + "; allow more servers, or more lengths of shift",
                        "max_servers"));
    }

    /** Raises the needs of the periods that miss, earliest first, and returns whether there were any. */
    private boolean raise(int[] needs, ModelledDay covered) {
        ModelledDay day = covered;
        boolean raised = false;
        for (int period = 0; period < periods; period++) {
            // More servers in the period itself may not do, if it inherits a long line. Then its neighbours get more
            // too.
            for (int reach = 0; !day.meets(period); reach++) {
                raised = true;
                int most = plenty.servers(period);
                if (day.servers(period) < most) {
                    ModelledDay before = day;
                    int at = period;
                    int fewest = day.servers(period) + 1;
                    needs[period] = fewest(
                            fewest,
                            fewest,
                            most,
                            servers -> before.with(at, servers).meets(at));
                    day = day.with(period, needs[period]);
                } else {
                    day = raisedAround(needs, day, period, reach + 1);
                }
            }
        }
        return raised;
    }

    /** One server nearer to plenty in each period within reach. Plenty everywhere meets the promise, so this ends. */
    private ModelledDay raisedAround(int[] needs, ModelledDay day, int period, int reach) {
        int[] staff = IntStream.range(0, periods).map(day::servers).toArray();
        boolean changed = false;
        for (int other = Math.max(period - reach, 0); other <= Math.min(period + reach / 2, periods - 1); other++) {
            if (day.isOpen(other) && staff[other] < plenty.servers(other)) {
                needs[other] = ++staff[other];
                changed = true;
            }
        }
        if (!changed && reach > 2 * periods) {
            throw outOfReach(day, period);
        }
        return day.with(staff);
    }

    /** Drops people, or moves them to shorter shifts, until no such step keeps the promise. */
    private Rota trimmed(Rota start) {
        Rota rota = start;
        for (boolean saved = true; saved; ) {
            saved = false;
            for (int shift : rota.worked()) {
                Rota without = rota.with(shift, -1);
                Rota cheaper = without.keepsPromise() ? without : shortened(without, shift);
                if (cheaper != null) {
                    rota = cheaper;
                    saved = true;
                }
            }
        }
        return rota;
    }

    /** Gives the person who was taken off a shift a shorter one. Only those that restore the least needs are run. */
    private @Nullable Rota shortened(Rota without, int shift) {
        int[] wanting = IntStream.range(0, periods)
                .filter(period -> without.onDuty(period) < promise.onDuty(least[period]))
                .toArray();
        WorkShift old = menu.shifts.get(shift);
        List<Integer> others = IntStream.range(0, menu.shifts.size())
                .filter(other -> {
                    WorkShift shorter = menu.shifts.get(other);
                    return shorter.seconds() < old.seconds()
                            && shorter.start() >= old.start()
                            && shorter.end() <= old.end()
                            && Arrays.stream(wanting)
                                    .allMatch(period ->
                                            shorter.covers(menu.day.spells().get(period)));
                })
                .boxed()
                .sorted(Comparator.comparingInt(other -> -menu.shifts.get(other).seconds()))
                .limit(TRIES)
                .toList();
        return others.stream()
                .map(other -> without.with(other, 1))
                .filter(Rota::keepsPromise)
                .findFirst()
                .orElse(null);
    }

    private BadInput outOfReach(ModelledDay best, int period) {
        Spell spell = menu.day.spells().get(period);
        String key;
        double target;
        String result;
        if (!best.keepsEnough(period)) {
            key = "max_lost";
            target = promise.maxLost();
            result = "still loses " + percent(best.lost(period) / best.arrived(period)) + " of its arrivals";
        } else if (!best.isCalmEnough(period)) {
            key = "max_occupancy";
            target = promise.maxOccupancy();
            result = "still has an occupancy of "
                    + percent(best.occupancy(period).orElse(1));
        } else {
            key = "service_level";
            target = promise.serviceLevel();
            result = "still has a service level of "
                    + percent(best.serviceLevel(period).orElse(0));
        }
        String which = ClockText.range(spell.from(), spell.until()) + " " + result;
        return new BadInput(
                key + ": no plan can meet " + percent(target) + ": "
                        + (best.servers(period) == promise.maxServers()
                                ? "with the most servers allowed, " + promise.maxServers() + ", all day, " + which
                                        + "; allow more servers, or loosen the target"
                                : "with a server for everyone, " + which + ", because people balk even when a server"
                                        + " is free; loosen the target, or check join_probability"),
                key);
    }

    private static String percent(double share) {
        return Numbers.significant(100 * share, 4) + "%";
    }
}
