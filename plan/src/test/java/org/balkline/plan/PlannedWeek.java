package org.balkline.plan;

import static org.balkline.plan.ReadPlan.number;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import org.balkline.Solver;

/**
 * A week planned from an invented site's simulated history, and then simulated under its true demand, which the plan
 * never saw. The steady-state plan of the same forecast is simulated beside it. Its main method prints docs/plan.md's table.
 */
final class PlannedWeek {
    static final int WEEKS = 8;
    /** A share misses its target if it is this many standard errors on the wrong side. */
    private static final double ERRORS = 3;

    /** How one way of planning fares. */
    static final class Fare {
        double paidHours;
        double arrived;
        double lost;
        double inTime;
        int periods;
        int periodsMissed;
        int daysMissed;

        private void add(InventedSite site, LocalDate date, int[] servers, double hours, PlannedWeek week) {
            double[] rates = site.rates(date);
            var shares = new SimulatedShares(site, rates, site.dayCv(), site.intervalCv(), servers, week.runs);
            double customers = 30 * Arrays.stream(rates).sum();
            paidHours += hours;
            arrived += customers;
            lost += customers * shares.lost[rates.length].value();
            inTime += customers * shares.inTime[rates.length].value();
            periods += rates.length;
            for (int period = 0; period < rates.length; period++) {
                periodsMissed += shares.misses(period, week.maxLost, week.serviceLevel, ERRORS) ? 1 : 0;
            }
            daysMissed += shares.misses(rates.length, week.maxLost, week.serviceLevel, ERRORS) ? 1 : 0;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%.0f hours, %.1f%% lost, %.1f%% in time, missed in %d of %d half hours and on %d days",
                    paidHours,
                    100 * lost / arrived,
                    100 * inTime / arrived,
                    periodsMissed,
                    periods,
                    daysMissed);
        }
    }

    final ShiftPlan plan;
    final Fare ours = new Fare();
    final Fare erlang = new Fare();

    private final double maxLost;
    private final double serviceLevel;
    private final int runs;

    /** A site with patience plans for a service level of 80%, and any other to lose at most 5%. */
    PlannedWeek(InventedSite site, long seed, int runs) {
        boolean calls = Double.isFinite(site.patience());
        maxLost = calls ? 1 : 0.05;
        serviceLevel = calls ? 0.8 : 0;
        this.runs = runs;
        ShiftPlanner planner = ShiftPlanner.of(site.history(WEEKS, seed, InventedSite.SHIFTS));
        plan = (calls ? planner.withServiceLevel(serviceLevel) : planner.withMaxLost(maxLost)).plan(Solver.create());
        for (int day = 0; day < 7; day++) {
            LocalDate date = InventedSite.FIRST.plusWeeks(WEEKS).plusDays(day);
            ReadPlan read = ReadPlan.of(site, plan, date);
            read.assertLegal();
            ours.add(site, date, read.servers(0), number(read.day(), "paid_hours"), this);
            var steady = new ErlangShifts(site, read.rates(), maxLost, serviceLevel);
            erlang.add(site, date, steady.servers, steady.paidHours, this);
        }
    }

    /** Takes the number of seeds. */
    public static void main(String[] args) {
        for (double growth : new double[] {0, 0.02}) {
            for (InventedSite site : new InventedSite[] {InventedSite.shop(growth), InventedSite.callCentre(growth)}) {
                System.out.println(site);
                for (int seed = 1; seed <= Integer.parseInt(args[0]); seed++) {
                    var week = new PlannedWeek(site, seed, 1000);
                    System.out.println("  plan:   " + week.ours + "; gap of "
                            + week.plan.table(ShiftPlan.By.DAY).summary().get("gap_hours") + " hours");
                    System.out.println("  Erlang: " + week.erlang);
                }
            }
        }
    }
}
