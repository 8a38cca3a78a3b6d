package org.balkline.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.balkline.Solver;
import org.balkline.plan.DayPlanner.Planned;
import org.balkline.plan.Rows.Row;
import org.balkline.plan.forecast.ClockText;
import org.balkline.plan.forecast.CountRange;
import org.balkline.plan.forecast.DayDemand;
import org.balkline.plan.forecast.Spell;
import org.balkline.plan.shifts.ModelledDay;
import org.balkline.plan.shifts.Rota;
import org.balkline.plan.shifts.WorkShift;
import org.balkline.scenario.Money;

/** All that a plan says of one day, but for its date. Days with the same demand can share it. */
final class DayRows {
    /** The 95% quantile of the standard normal law. */
    private static final double BUSY = 1.645;

    /**
     * What a plan gives, over one day or several.
     *
     * @param quiet if each day's level is at its 5% quantile
     * @param busy if it is at its 95% quantile
     * @param usual what the staff that the site has had would give
     */
    record Whole(Takings planned, Takings quiet, Takings busy, Optional<Takings> usual, double gapHours) {
        Whole plus(Whole other) {
            return new Whole(
                    planned.plus(other.planned),
                    quiet.plus(other.quiet),
                    busy.plus(other.busy),
                    usual.flatMap(own -> other.usual.map(own::plus)),
                    gapHours + other.gapHours);
        }

        Row cells(Money money) {
            Takings old = usual.orElse(Takings.UNKNOWN);
            return new Row()
                    .number("paid_hours", planned.paidHours())
                    .number("cost", planned.cost(money))
                    .number("lost", planned.lost())
                    .number("lost_share", planned.lostShare())
                    .number("service_level", planned.serviceLevel())
                    .number("margin", planned.margin(money))
                    .number("profit", planned.profit(money))
                    .number("gap_hours", gapHours)
                    .number("lost_share_quiet", quiet.lostShare())
                    .number("lost_share_busy", busy.lostShare())
                    .number("service_level_quiet", quiet.serviceLevel())
                    .number("service_level_busy", busy.serviceLevel())
                    .number("usual_paid_hours", old.paidHours())
                    .number("usual_lost_share", old.lostShare())
                    .number("usual_service_level", old.serviceLevel())
                    .number("usual_profit", old.profit(money));
        }
    }

    final Whole whole;

    private final DayPlanner planner;
    private final Row day;
    private final List<Row> shifts = new ArrayList<>();
    private final List<Row> periods = new ArrayList<>();

    DayRows(DayPlanner planner, Planned planned, boolean hasStaff, Solver solver) {
        this.planner = planner;
        Rota rota = planned.rota();
        DayDemand demand = rota.menu.day;
        boolean compared = hasStaff && DayPlanner.hasFiniteStaff(demand);
        whole = new Whole(
                planner.takings(rota),
                planner.takings(rota, demand.atLevel(-BUSY), solver),
                planner.takings(rota, demand.atLevel(BUSY), solver),
                compared ? Optional.of(planner.ofOwnStaff(rota.outcome)) : Optional.empty(),
                planned.gapHours());
        day = forecast(demand.range())
                .with(whole.cells(planner.money()))
                .number("demand_cv", demand.dayCv())
                .number("interval_cv", demand.intervalCv());
        for (int period = 0; period < rota.menu.periods(); period++) {
            periods.add(period(rota, period, compared));
        }
        int[] worked = rota.worked();
        for (int shift : worked) {
            Row row = shift(rota.menu.shifts.get(shift), rota.people(shift));
            shifts.add(hasAmounts(planner.money()) ? row.with(oneMoreOrFewer(rota, shift)) : row);
            solver.progress().accept((double) shifts.size() / worked.length);
        }
    }

    List<Row> by(ShiftPlan.By by, LocalDate date) {
        List<Row> rows = switch (by) {
            case SHIFT -> shifts;
            case PERIOD -> periods;
            case DAY -> List.of(day);
        };
        return rows.stream()
                .map(row -> new Row().text("date", date.toString()).with(row))
                .toList();
    }

    /** The columns of a plan in which nobody works. */
    static Row noShift() {
        return new Row().text("date", null).with(shift(new WorkShift(0, 0, 0, 0), 0));
    }

    private static boolean hasAmounts(Money money) {
        return money.perCustomer().isPresent() || money.perServerHour().isPresent();
    }

    private static Row forecast(CountRange range) {
        return new Row()
                .number("forecast", range.mean())
                .integer("forecast_q05", range.q05())
                .integer("forecast_q95", range.q95());
    }

    private static Row shift(WorkShift shift, int people) {
        return new Row()
                .text("start", ClockText.time(shift.start()))
                .text("end", ClockText.time(shift.end()))
                .text("break_start", shift.hasBreak() ? ClockText.time(shift.breakStart()) : null)
                .integer("servers", people)
                .text("break_end", shift.hasBreak() ? ClockText.time(shift.breakEnd()) : null);
    }

    private Row oneMoreOrFewer(Rota rota, int shift) {
        Row row = new Row();
        for (int more : new int[] {1, -1}) {
            Rota other = rota.with(shift, more);
            double lost = other.isWithinLimits() ? other.outcome.lost() - whole.planned.lost() : Double.NaN;
            var change =
                    new Takings(0, lost, 0, more * rota.menu.shifts.get(shift).seconds() / 3600.0);
            String name = more > 0 ? "_one_more" : "_one_fewer";
            row.number("lost" + name, lost).number("profit" + name, change.profit(planner.money()));
        }
        return row;
    }

    private Row period(Rota rota, int period, boolean compared) {
        ModelledDay outcome = rota.outcome;
        DayDemand demand = outcome.demand;
        Spell spell = demand.spells().get(period);
        boolean hasLevel = planner.settings().waitTarget().isPresent();
        return new Row()
                .text("start", ClockText.time(spell.from()))
                .text("end", ClockText.time(spell.until()))
                .with(forecast(demand.range(spell)))
                .integer("on_duty", rota.onDuty(period))
                .number("until", (double) (spell.until() - demand.opens()) / demand.secondsInUnit())
                .integer("servers", outcome.servers(period))
                .number("arrived", outcome.arrived(period))
                .number("lost", outcome.lost(period))
                .number("lost_share", spell.isOpen() ? outcome.lost(period) / outcome.arrived(period) : Double.NaN)
                .number("mean_wait", outcome.meanWait(period).orElse(Double.NaN))
                .number("occupancy", outcome.occupancy(period).orElse(Double.NaN))
                .number("service_level", hasLevel ? outcome.serviceLevel(period).orElse(Double.NaN) : Double.NaN)
                .number("load", spell.load())
                .integer("usual_servers", compared && spell.isOpen() ? spell.servers() : null);
    }
}
