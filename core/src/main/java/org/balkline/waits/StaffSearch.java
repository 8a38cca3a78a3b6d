package org.balkline.waits;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.balkline.InvalidInputException;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Looks for staff that meet a goal in every period with little server time.
 *
 * <p>It starts from the steady-state staff, and has three moves: it raises the periods that miss, trims those that can
 * spare a server, and trades one more server in a period for more than one in its neighbours. Every move is judged on
 * the real day, so none assumes that more staff always help. The search runs on a rough day first. Raising and trimming
 * on the exact day then give the promise: all periods meet the goal, and none can spare a server.
 */
public final class StaffSearch {
    /** The rough day's tolerance, as a part of the smallest share that matters. */
    private static final double ROUGH = 1e-3;

    /** A miss on the rough day by this many times its tolerance is a miss on the exact day. */
    private static final double CLEAR = 20;

    private static final int TRADING_ROUNDS = 4;

    private final Goal goal;
    private final int periods;
    private Roster roster;

    /** For the search on the exact day: the rough one, which spares it the moves that clearly fail. */
    private @Nullable Roster screen;

    private StaffSearch(Goal goal, Roster roster) {
        this.goal = goal;
        this.roster = roster;
        periods = roster.day.periods();
    }

    /** A plan's staff and the day that they give. {@code steady} has each period's steady-state staff, if any do. */
    public static Roster plan(UnstaffedDay day, Goal goal, List<OptionalInt> steady, Progress progress) {
        int[] start = new int[day.periods()];
        Arrays.setAll(start, period -> goal.allowed(steady.get(period).orElse((int) Math.ceil(day.load(period)))));
        StaffSearch rough = new StaffSearch(goal, new Roster(day.rough(ROUGH * goal.smallestShare())).with(start));
        // Only the exact day may say that the goal is out of reach.
        if (rough.raise(progress.part(0, 0.1)).isEmpty()) {
            rough.trim(progress.part(0.1, 0.3));
            rough.trade(progress.part(0.3, 0.55));
        }
        StaffSearch exact = new StaffSearch(goal, new Roster(day).with(rough.roster.staff()));
        exact.screen = rough.roster;
        OptionalInt hopeless = exact.raise(progress.part(0.55, 0.8));
        if (hopeless.isPresent()) {
            throw exact.outOfReach(hopeless.getAsInt());
        }
        exact.trim(progress.part(0.8, 1));
        return exact.roster;
    }

    /** Adds staff until every period meets the goal. Returns the period that no staff can help, if there is one. */
    private OptionalInt raise(Progress progress) {
        for (boolean raised = true; raised; ) {
            raised = false;
            for (int period = 0; period < periods; period++) {
                if (!goal.isMet(roster, period)) {
                    raised = true;
                    if (!raiseAround(period, 0)
                            && !(goal.isMet(allDay(goal.maxServers()), period) && raiseAround(period, 1))) {
                        return OptionalInt.of(period);
                    }
                }
                progress.report((period + 1.0) / periods);
            }
        }
        return OptionalInt.empty();
    }

    /** Doubles the servers added until a period meets the goal. The periods within spread times as many get them too. */
    private boolean raiseAround(int period, int spread) {
        for (int added = 1; added < 2 * Math.max(goal.maxServers(), spread * periods); added *= 2) {
            Roster tried = roster;
            int last = Math.min(period + spread * added, periods - 1);
            for (int other = Math.max(period - spread * added, 0); other <= last; other++) {
                int servers = goal.allowed(roster.servers(other) + added);
                tried = servers == tried.servers(other) ? tried : tried.with(other, servers);
            }
            if (goal.isMet(tried, period)) {
                roster = tried;
                return true;
            }
            if (spread == 0 && tried.servers(period) == goal.maxServers()) {
                break;
            }
        }
        return false;
    }

    private Roster allDay(int servers) {
        int[] staff = new int[periods];
        Arrays.fill(staff, servers);
        return roster.with(staff);
    }

    /**
     * Goes round the periods until none can spare a server. Each turn takes only a step from a period, so that the
     * first does not use up the slack that its neighbours share. A step doubles while it succeeds.
     */
    private void trim(Progress progress) {
        int[] steps = new int[periods];
        Arrays.fill(steps, 1);
        for (int turn = 0, settled = 0; settled < periods; turn++) {
            int period = turn % periods;
            int step = Math.min(steps[period], roster.servers(period) - goal.minServers());
            Roster trimmed = step == 0 ? null : withFewer(roster, period, step);
            if (trimmed != null) {
                roster = trimmed;
                steps[period] = 2 * step;
                settled = 0;
            } else {
                steps[period] = Math.max(step / 4, 1);
                settled = step <= 1 ? settled + 1 : 0;
            }
            progress.report(1 - Math.pow(0.4, (turn + 1.0) / periods));
        }
    }

    private void trade(Progress progress) {
        boolean saved = true;
        for (int round = 0; round < TRADING_ROUNDS && saved; round++) {
            saved = false;
            for (int period = 0; period < periods; period++) {
                if (roster.servers(period) < goal.maxServers()) {
                    Roster traded = trimmedAround(roster.with(period, roster.servers(period) + 1), period);
                    if (traded.serverTime() < roster.serverTime() - 1e-9 * roster.day.length(period)) {
                        roster = traded;
                        saved = true;
                    }
                }
                progress.report(1 - Math.pow(0.4, round + (period + 1.0) / periods));
            }
        }
    }

    /** Takes what it can from the periods on each side of one, outward until one has nothing to give. */
    private Roster trimmedAround(Roster raised, int period) {
        Roster best = raised;
        for (int direction : new int[] {1, -1}) {
            boolean gave = true;
            for (int other = period + direction; gave && other >= 0 && other < periods; other += direction) {
                gave = false;
                for (Roster next = withFewer(best, other, 1); next != null; next = withFewer(best, other, 1)) {
                    best = next;
                    gave = true;
                }
            }
        }
        return best;
    }

    /** The roster with fewer servers in a period, or null if it then misses the goal anywhere. */
    private @Nullable Roster withFewer(Roster base, int period, int fewer) {
        if (base.servers(period) - fewer < goal.minServers()) {
            return null;
        }
        Roster tried = base.with(period, base.servers(period) - fewer);
        if (screen != null && !goal.loosened(CLEAR * screen.day.tolerance).isMet(screen.with(tried.staff()), period)) {
            return null;
        }
        // The period itself is the likeliest to miss.
        boolean met = goal.isMet(tried, period)
                && IntStream.range(base.firstAffectedBy(period), periods).allMatch(other -> goal.isMet(tried, other));
        return met ? tried : null;
    }

    private InvalidInputException outOfReach(int period) {
        Roster unlimited = allDay(Limits.SERVERS);
        boolean capped = goal.isMet(unlimited, period);
        Roster best = capped ? allDay(goal.maxServers()) : unlimited;
        boolean losses = !goal.keepsEnough(best, period);
        String outcome = losses
                ? "loses " + percent(best.lost(period) / best.day.arrivals(period)) + " of its arrivals"
                : "has a service level of " + percent(best.serviceLevel(period));
        String which = "period " + (period + 1) + " still " + outcome;
        String target = percent(losses ? goal.maxLost() : goal.serviceLevel());
        return new InvalidInputException(
                losses ? "max_lost" : "service_level",
                capped
                        ? target + " cannot be met: with the most servers allowed, " + goal.maxServers() + ", all day, "
                                + which + "; allow more servers, or loosen the target"
                        : "no staff can meet " + target + ": with a server for everyone, " + which
                                + ", because people balk even when a server is free; loosen the target,"
                                + " or check join_probability",
                period);
    }

    private static String percent(double share) {
        return BigDecimal.valueOf(100 * share)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
