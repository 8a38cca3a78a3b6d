package org.balkline.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * What the usual tools do: staff each half hour as a steady state at the forecast's mean, and cover that with the fewest
 * hours of the shifts of {@link InventedSite#SHIFTS}. It knows the patience and the joining rule.
 */
final class ErlangShifts {
    private static final int STATES = 400;

    final int[] servers;
    final double paidHours;

    ErlangShifts(InventedSite site, double[] rates, double maxLost, double serviceLevel) {
        var model = new ExpressionsBasedModel();
        List<Expression> periods = new ArrayList<>();
        for (double rate : rates) {
            int need = 1;
            while (!meets(site, rate, need, maxLost, serviceLevel)) {
                need++;
            }
            periods.add(model.addExpression().lower(need));
        }
        List<int[]> shifts = new ArrayList<>();
        for (int[] kind : new int[][] {{6, -1, -1}, {8, -1, -1}, {12, 3, 8}, {16, 5, 10}}) {
            for (int start = 0; start + kind[0] <= rates.length; start++) {
                for (int rest = kind[1]; rest <= kind[2]; rest++) {
                    int away = start + rest;
                    int[] covered = IntStream.range(start, start + kind[0])
                            .filter(period -> period != away)
                            .toArray();
                    Variable people = model.addVariable().lower(0).integer().weight(kind[0] / 2);
                    Arrays.stream(covered).forEach(period -> periods.get(period).set(people, 1));
                    shifts.add(covered);
                }
            }
        }
        model.options.iterations_suffice = 300;
        Optimisation.Result best = model.minimise();
        paidHours = Math.rint(best.getValue());
        servers = new int[rates.length];
        for (int shift = 0; shift < shifts.size(); shift++) {
            for (int period : shifts.get(shift)) {
                servers[period] += (int) Math.round(best.doubleValue(shift));
            }
        }
    }

    private static boolean meets(InventedSite site, double rate, int servers, double maxLost, double serviceLevel) {
        double[] law = new double[STATES];
        law[0] = 1;
        for (int n = 1; n < STATES; n++) {
            law[n] = law[n - 1] * rate * site.joins(Math.max(n - 1 - servers, 0)) / leaving(site, n, servers);
        }
        double total = Arrays.stream(law).sum();
        // The chance of reaching a server in time from behind n others, by small steps of the time that is left.
        double[] reaches = new double[STATES];
        Arrays.fill(reaches, 0, servers, 1);
        int steps = 4000;
        for (int step = 0; step < steps && serviceLevel > 0; step++) {
            for (int n = servers + 60; n >= servers; n--) {
                reaches[n] += InventedSite.WAIT_TARGET
                        / steps
                        * (leaving(site, n, servers) * (reaches[n - 1] - reaches[n]) - reaches[n] / site.patience());
            }
        }
        double served = 0;
        double inTime = 0;
        for (int n = 0; n < STATES; n++) {
            served += law[n] / total * Math.min(n, servers) / site.serviceMean();
            inTime += law[n] / total * site.joins(Math.max(n - servers, 0)) * reaches[n];
        }
        return 1 - served / rate <= maxLost && inTime >= serviceLevel;
    }

    private static double leaving(InventedSite site, int present, int servers) {
        return Math.min(present, servers) / site.serviceMean() + Math.max(present - servers, 0) / site.patience();
    }
}
