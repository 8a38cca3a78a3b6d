package org.balkline.scenario.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleToIntFunction;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit;
import org.balkline.InvalidInputException;
import org.balkline.Learnt;
import org.balkline.PhaseType;
import org.balkline.ServiceLog;
import org.balkline.Solver;
import org.balkline.Warning;
import org.balkline.scenario.history.PastDay;
import org.balkline.scenario.history.ServedDay;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.history.TypicalDay;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.model.ModelValues;
import org.balkline.scenario.model.YamlText;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;

/** Learns the staff, the service, the customers and the demand from the times of those who were served. */
final class TimesMethod implements FitMethod {
    private static final int DIGITS = 6;

    private final InputValue root;
    private final SiteHistories records;
    private final Doubts doubts;
    private final Caller caller;
    private final ModelValues model;

    /** Refuses what is stated and could not be kept, and says what is assumed. */
    TimesMethod(InputValue root, SiteHistories records, Doubts doubts, Caller caller, Remarks remarks) {
        this.root = root;
        this.records = records;
        this.doubts = doubts;
        this.caller = caller;
        model = ModelValues.read(root, new JoinRules(), false);
        refuseWhatOnlyCountsTake();
        String stated = YamlText.stated(root, model);
        remarks.note(
                stated.isEmpty()
                        ? "Nothing is stated, so all is learnt from the log's times."
                        : "Assumed: " + stated + ". The rest is learnt from the log's times.");
        if (records.hasServers() || records.hasServiceMeans()) {
            remarks.note("The columns of servers and of mean service are not used, since the times show both.");
        }
    }

    @Override
    public String name() {
        return Methods.TIMES;
    }

    /** There is no sensitivity to leave out: the ranges cover the doubt in what was learnt. */
    @Override
    public HistoryFit fit(String site, Solver solver, boolean withSensitivity, Remarks remarks) {
        Optional<Unit> unit = root.get("time_unit").map(Unit::read);
        try {
            ServiceLog.Builder log =
                    ServiceLog.builder().clock(this::toTheMinute).duration(time -> SpokenTime.spoken(time, unit));
            statedStaff(site).ifPresent(log::servers);
            model.service().ifPresent(log::service);
            model.patience().ifPresent(log::patience);
            model.rule().ifPresent(log::joinProbability);
            root.get("demand_cv").map(InputValue::nonNegative).ifPresent(log::demandCv);
            root.get("interval_cv").map(InputValue::nonNegative).ifPresent(log::intervalCv);
            doubts.ranges().forEach(range -> log.uncertain(range.key(), range.low(), range.high()));
            doubts.knownLost(site).forEach((date, lost) -> log.knownLost(date.toString(), lost));
            for (ServedDay day : records.servedDays(site, remarks)) {
                log.day(day.date().toString(), day.profile(), day.edges(), day.visits());
            }
            HistoryFit fit = log.build().fit(solver);
            fit.typedWarnings().stream().map(this::withCall).forEach(remarks::warn);
            return fit;
        } catch (InvalidInputException e) {
            throw model.explain(e, List.of());
        }
    }

    @Override
    public String yaml(String site, HistoryFit fit, Optional<String> profile) {
        Learnt learnt = fit.learnt().orElseThrow();
        Map<String, String> values = new HashMap<>();
        if (model.service().isEmpty()) {
            // The queue's service keeps a server from the next customer, so it includes the wrap-up.
            PhaseType service = fit.days().get(0).queue().service(0).orElseThrow();
            values.put("service.mean", Numbers.significant(service.mean(), DIGITS));
            values.put("service.cv", Numbers.significant(service.cv(), DIGITS));
        }
        learnt.patience()
                .filter(patience -> model.patience().isEmpty() && Double.isFinite(patience.estimate()))
                .ifPresent(patience -> values.put("patience", Numbers.significant(patience.estimate(), DIGITS)));
        learnt.joinFormula().ifPresent(formula -> values.put("join_probability", formula));
        InputValue whole = root.with(values);
        List<List<Shift>> periods = fit.days().stream().map(this::periods).toList();
        return new MeanDay(records, fit, periods, profile).yaml(whole, ModelValues.read(whole, new JoinRules(), false))
                + "# Learnt from the log's times, with 90% ranges. The service above includes the wrap-up, and the staff are\n"
                + "# those of the median day, rounded.\n"
                + comment("service.mean without wrap-up", learnt.serviceMean())
                + comment("service.cv without wrap-up", learnt.serviceCv())
                + comment("wrap-up", learnt.wrapUp())
                + learnt.patience()
                        .map(patience -> comment("patience", patience))
                        .orElse("");
    }

    /** Only arrivals show patience, so without them the user is given a call that states it. */
    private Warning withCall(Warning warning) {
        boolean isStated = model.patience().isPresent() || model.rule().isPresent();
        if (warning.kind() != Warning.Kind.UNIDENTIFIED
                || records.hasArrivals()
                || isStated
                || !warning.text().contains("patience")) {
            return warning;
        }
        String call = MissingKeys.ofPatience(root).call(caller);
        return new Warning(warning.kind(), warning.places(), warning.text() + ". With your own value: " + call);
    }

    /** The seconds of an outage's ends are only those of the nearest customer. */
    private String toTheMinute(double time) {
        double minute = 60.0 / records.secondsInUnit().orElseThrow();
        return records.clock(Math.rint(time / minute) * minute);
    }

    private static String comment(String name, Learnt.Value value) {
        DoubleFunction<String> number = each -> Double.isFinite(each) ? Numbers.significant(each, 3) : ".inf";
        return value.stated()
                ? ""
                : "#   " + name + ": " + number.apply(value.estimate()) + " (" + number.apply(value.low()) + " to "
                        + number.apply(value.high()) + ")\n";
    }

    /** A day's periods, without the cuts at its outages, which would each cut the mean day too. */
    private List<Shift> periods(HistoryFit.Day day) {
        BalkingQueue queue = day.queue();
        double opensAt = day.intervals().get(0).from();
        List<Shift> periods = new ArrayList<>();
        double rate = 0;
        int interval = 0;
        for (int period = 0; period < queue.periodCount(); period++) {
            double until = queue.periodEnd(period);
            rate = Math.max(rate, queue.arrivalRate(period));
            boolean endsInterval = period + 1 == queue.periodCount()
                    || until >= (day.intervals().get(interval).until() - opensAt) * (1 - MeanDay.ROUNDING);
            if (endsInterval || queue.servers(period + 1) != queue.servers(period)) {
                // Staff that are the same all day stay at the top level, where they can be set again.
                Integer servers =
                        root.get("servers").isPresent() && root.get("periods").isEmpty() ? null : queue.servers(period);
                periods.add(new Shift(root.origin(), until, rate, null, servers, null, null, null));
                rate = 0;
            }
            interval += endsInterval ? 1 : 0;
        }
        return periods;
    }

    /** The scenario's staff by the clock. Before and after its periods, they are those of the nearest. */
    private Optional<DoubleToIntFunction> statedStaff(String site) {
        if (!records.typical().states("servers")) {
            return Optional.empty();
        }
        Optional<Integer> allDay = root.get("servers").map(InputValue::servers);
        if (root.get("periods").isEmpty()) {
            return allDay.map(servers -> time -> servers);
        }
        TreeMap<Double, Integer> byStart = new TreeMap<>();
        for (PastDay day : records.days(site)) {
            double from = day.opensAt();
            for (Shift shift : day.shifts()) {
                Integer servers =
                        Optional.ofNullable(shift.servers()).or(() -> allDay).orElse(null);
                if (servers != null && !Objects.equals(shift.arrivalRate(), 0.0)) {
                    byStart.putIfAbsent(from, servers);
                }
                from = day.opensAt() + shift.until();
            }
        }
        return Optional.of(time -> Objects.requireNonNullElse(byStart.floorEntry(time), byStart.firstEntry())
                .getValue());
    }

    private void refuseWhatOnlyCountsTake() {
        TypicalDay typical = records.typical();
        String counts = caller.settings(Map.of("history.method", Methods.COUNTS));
        if (typical.keepsRates()) {
            throw root.origin()
                    .bad("the method times learns the demand, so it cannot keep the scenario's arrival rates; add "
                            + caller.settings(Map.of("history.rates", "fitted")) + ", or " + counts);
        }
        for (Shift shift : typical.shifts()) {
            boolean onlySomeStaff = shift.servers() != null && !typical.states("servers");
            if (shift.serviceMean() != null || shift.patience() != null || shift.rule() != null || onlySomeStaff) {
                throw shift.origin()
                        .bad("the method times takes only servers from the periods, and from all or none of them; state"
                                + " the rest at the top level, or add " + counts);
            }
        }
    }
}
