package org.balkline.plan.shifts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * The integer program that chooses how many work each shift, so that every open period has the servers that it needs.
 * It minimises the paid time, less what any further servers are worth.
 */
final class CoverProgram {
    /**
     * A solution. Its figures are in paid seconds.
     *
     * @param people for each shift of the menu
     * @param value the objective
     * @param bound no solution has a lower one
     */
    @SuppressWarnings("ArrayRecordComponent") // Covers are never compared.
    record Cover(int[] people, double value, double bound) {}

    /** A charge for each person, too small to outweigh any paid time, so that ties go to fewer and longer shifts. */
    private static final double PER_PERSON = 1e-6;

    static {
        // ojAlgo otherwise prints a notice on standard output, on hardware that it has no profile for.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private final ShiftMenu menu;
    private final Promise promise;
    private final int[] needs;
    private final double[][] worth;
    private final int grain;

    /**
     * Takes the servers that each period needs.
     *
     * @param worth for each period, what each server beyond those is worth, in paid seconds
     */
    CoverProgram(ShiftMenu menu, Promise promise, int[] needs, double[][] worth) {
        this.menu = menu;
        this.promise = promise;
        this.needs = needs;
        this.worth = worth;
        grain = menu.grain();
    }

    /** A program in which further servers are worth nothing. */
    CoverProgram(ShiftMenu menu, Promise promise, int[] needs) {
        this(menu, promise, needs, new double[needs.length][0]);
    }

    /** The best cover found, or nothing if the most servers allowed leave none. */
    Optional<Cover> solve() {
        Optimisation.Result relaxed = new LimitedSearch(model(false, 0)).result;
        if (!relaxed.getState().isFeasible()) {
            return Optional.empty();
        }
        boolean onlyPay = Arrays.stream(worth).allMatch(servers -> servers.length == 0);
        double least = value(relaxed);
        // Paid time is a whole number of grains. Told so, the search stops as soon as it reaches the rounded bound.
        least = onlyPay ? Math.ceil(least * (1 - 2 * PER_PERSON) - 1e-6) : least;
        var search = new LimitedSearch(model(true, onlyPay ? least : 0));
        Optimisation.Result whole = search.result;
        if (!whole.getState().isFeasible()) {
            return onlyPay && !promise.hasCap() ? Optional.of(roundedUp(relaxed, least)) : Optional.empty();
        }
        int[] people = new int[menu.shifts.size()];
        Arrays.setAll(people, shift -> (int) Math.round(whole.doubleValue(shift)));
        double value = onlyPay ? Math.rint(value(whole)) : value(whole);
        return Optional.of(
                new Cover(people, grain * value, grain * (search.isProved() ? value : Math.min(least, value))));
    }

    /** A cover for when the search gives up. */
    private Cover roundedUp(Optimisation.Result relaxed, double least) {
        int[] people = new int[menu.shifts.size()];
        double paid = 0;
        for (int shift = 0; shift < people.length; shift++) {
            people[shift] = (int) Math.ceil(relaxed.doubleValue(shift) - 1e-6);
            paid += (double) people[shift] * menu.shifts.get(shift).seconds();
        }
        return new Cover(people, paid, grain * least);
    }

    /** The objective in grains, without the charge for each person. */
    private double value(Optimisation.Result result) {
        double people = 0;
        for (int shift = 0; shift < menu.shifts.size(); shift++) {
            people += result.doubleValue(shift);
        }
        return result.getValue() - PER_PERSON * people;
    }

    private ExpressionsBasedModel model(boolean whole, double leastPaid) {
        var model = new ExpressionsBasedModel();
        List<Expression> onDuty = new ArrayList<>();
        List<Expression> capped = new ArrayList<>();
        for (int period = 0; period < needs.length; period++) {
            onDuty.add(model.addExpression().lower(promise.onDuty(needs[period])));
            capped.add(model.addExpression());
            if (promise.hasCap() && menu.day.spells().get(period).isOpen()) {
                capped.get(period).upper(promise.onDuty(promise.maxServers() + 1) - 1);
            }
        }
        Expression paid = model.addExpression().lower(leastPaid);
        for (int shift = 0; shift < menu.shifts.size(); shift++) {
            int grains = menu.shifts.get(shift).seconds() / grain;
            Variable people = model.addVariable().lower(0).integer(whole).weight(grains + PER_PERSON);
            paid.set(people, grains);
            for (int period : menu.periodsOf(shift)) {
                onDuty.get(period).set(people, 1);
                capped.get(period).set(people, 1);
            }
        }
        for (int period = 0; period < needs.length; period++) {
            addFurtherServers(model, onDuty.get(period), period, whole);
        }
        return model;
    }

    /** With shrinkage a server may take two more people, and then counts only if both are there. */
    private void addFurtherServers(ExpressionsBasedModel model, Expression onDuty, int period, boolean whole) {
        Variable before = null;
        for (int further = 0; further < worth[period].length; further++) {
            int servers = needs[period] + further;
            Variable isThere = model.addVariable()
                    .lower(0)
                    .upper(1)
                    .integer(whole && promise.shrinkage() > 0)
                    .weight(-worth[period][further] / grain);
            onDuty.set(isThere, promise.onDuty(servers) - promise.onDuty(servers + 1));
            if (before != null) {
                model.addExpression().set(before, 1).set(isThere, -1).lower(0);
            }
            before = isThere;
        }
    }
}
