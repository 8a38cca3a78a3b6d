package org.balkline.plan.shifts;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.balkline.plan.forecast.Spell;
import org.balkline.plan.shifts.CoverProgram.Cover;

/**
 * Looks for the shifts with the most profit: the margin on the customers kept, less the pay.
 *
 * <p>It measures what a few servers more or fewer in each period would keep, over the whole day, with the other periods
 * as they are. An integer program picks the best shifts by those figures, and the real day judges them. That is repeated
 * around each better plan. Last, single people are added and dropped for as long as that pays.
 */
public final class ProfitSearch {
    /**
     * The result.
     *
     * @param rota one person more or fewer on any of its shifts would earn less, or break the promise
     * @param gapSeconds how far the last integer program was from its bound, in paid seconds
     */
    public record Richest(Rota rota, double gapSeconds) {}

    /** The servers on each side of a period's present number that are measured. */
    private static final int REACH = 2;

    private static final int MOST_ROUNDS = 12;
    /** A server who keeps less than this share of the pay for a period ends the measuring there. */
    private static final double WORTHLESS = 0.05;

    private final ShiftMenu menu;
    private final Promise promise;
    /** The paid seconds that one customer's margin buys. */
    private final double customerSeconds;

    private double gap;

    private ProfitSearch(ShiftMenu menu, Promise promise, double customerSeconds) {
        this.menu = menu;
        this.promise = promise;
        this.customerSeconds = customerSeconds;
    }

    /**
     * Goes on from the cheapest shifts that keep the promise.
     *
     * @param customerSeconds the paid seconds that one customer's margin buys
     */
    public static Richest run(Rota cheapest, double customerSeconds, DoubleConsumer progress) {
        var search = new ProfitSearch(cheapest.menu, cheapest.outcome.promise, customerSeconds);
        Rota best = cheapest;
        ModelledDay around = search.nearLoad(cheapest.outcome);
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            Optional<Rota> found = search.bestAround(around);
            boolean better = found.isPresent() && found.get().keepsPromise() && search.isBetter(found.get(), best);
            if (better) {
                best = found.orElseThrow();
            } else if (round > 1) {
                break;
            }
            around = best.outcome;
            progress.accept(0.8 * (1 - Math.pow(0.5, round)));
        }
        return new Richest(search.polished(best), search.gap);
    }

    /** A first guess, so that the search need not climb from the fewest servers allowed. */
    private ModelledDay nearLoad(ModelledDay cheapest) {
        return cheapest.with(IntStream.range(0, menu.periods())
                .map(period -> {
                    Spell spell = menu.day.spells().get(period);
                    boolean pays = customerSeconds
                            > spell.serviceMean() * menu.day.secondsInUnit() / (1 - promise.shrinkage());
                    double load = pays ? spell.load() : 0;
                    return (int) Math.min(Math.max(Math.ceil(load), cheapest.servers(period)), promise.maxServers());
                })
                .toArray());
    }

    private Optional<Rota> bestAround(ModelledDay day) {
        int[] needs = new int[menu.periods()];
        double[][] worth = new double[menu.periods()][];
        for (int period = 0; period < needs.length; period++) {
            needs[period] = day.isOpen(period) ? lowest(day, period) : 0;
            worth[period] = day.isOpen(period) ? worth(day, period, needs[period]) : new double[0];
        }
        Optional<Cover> cover = new CoverProgram(menu, promise, needs, worth).solve();
        cover.ifPresent(found -> gap = found.value() - found.bound());
        return cover.map(found -> new Rota(menu, found.people(), day));
    }

    /** The fewest servers within reach with which the period still keeps the promise. */
    private int lowest(ModelledDay day, int period) {
        int now = day.servers(period);
        int servers = now;
        while (servers > Math.max(now - REACH, promise.minServers())
                && day.with(period, servers - 1).meets(period)) {
            servers--;
        }
        return servers;
    }

    /** What each further server keeps. It goes past the reach for as long as a server earns the pay. */
    private double[] worth(ModelledDay day, int period, int from) {
        double pay = menu.day.spells().get(period).seconds();
        double[] worth = {};
        double lost = day.with(period, from).lost();
        for (int servers = from + 1; servers <= promise.maxServers(); servers++) {
            double fewerLost = day.with(period, servers).lost();
            double kept = customerSeconds * (lost - fewerLost);
            if (kept < (servers <= day.servers(period) + REACH ? WORTHLESS : 0.5) * pay) {
                break;
            }
            worth = Arrays.copyOf(worth, worth.length + 1);
            worth[worth.length - 1] = kept;
            lost = fewerLost;
        }
        return worth;
    }

    private Rota polished(Rota start) {
        Rota rota = start;
        for (boolean gained = true; gained; ) {
            gained = false;
            for (int shift : rota.worked()) {
                for (int more : new int[] {-1, 1}) {
                    Rota tried = rota.with(shift, more);
                    if (tried.isWithinLimits() && isBetter(tried, rota) && tried.keepsPromise()) {
                        rota = tried;
                        gained = true;
                        break;
                    }
                }
            }
        }
        return rota;
    }

    /** A gain under a second's pay is within the model's error, and could lead the search in a circle. */
    private boolean isBetter(Rota rota, Rota than) {
        return forgone(rota) < forgone(than) - 1;
    }

    /** The pay and the margin lost, in paid seconds. */
    private double forgone(Rota rota) {
        return rota.paidSeconds() + customerSeconds * rota.outcome.lost();
    }
}
