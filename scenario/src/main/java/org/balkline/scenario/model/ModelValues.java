package org.balkline.scenario.model;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.JoinRule;
import org.balkline.PhaseType;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.rule.JoinRules.Rule;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;

/** The top-level values that describe the queue itself, and that every period takes unless it has its own. */
public final class ModelValues {
    private final InputValue root;
    private final Optional<Rule> rule;
    private final Optional<ServiceTime> service;

    private ModelValues(InputValue root, Optional<Rule> rule, Optional<ServiceTime> service) {
        this.root = root;
        this.rule = rule;
        this.service = service;
    }

    /** Reads the values. The service's mean may be left out if there are periods and each has its own. */
    public static ModelValues read(InputValue root, JoinRules rules, List<Shift> shifts) {
        boolean meanByPeriod = !shifts.isEmpty() && shifts.stream().allMatch(shift -> shift.serviceMean() != null);
        return read(root, rules, meanByPeriod);
    }

    /** Reads the values, of which the service's mean may be left out if every period will have its own. */
    public static ModelValues read(InputValue root, JoinRules rules, boolean meanByPeriod) {
        return new ModelValues(
                root,
                root.get("join_probability").map(rules::read),
                root.get("service").map(field -> ServiceTime.read(field, meanByPeriod, unit(root))));
    }

    /** A builder with these values and periods. The horizon and a top-level arrival rate are the caller's to set. */
    public BalkingQueue.Builder builder(List<Shift> shifts) {
        BalkingQueue.Builder builder = BalkingQueue.builder();
        root.get("servers").map(InputValue::servers).ifPresent(builder::servers);
        patience().ifPresent(builder::patience);
        root.get("initial_in_system").map(InputValue::count).ifPresent(builder::initialInSystem);
        root.get("demand_cv").map(InputValue::nonNegative).ifPresent(builder::demandCv);
        root.get("interval_cv").map(InputValue::nonNegative).ifPresent(builder::intervalCv);
        service().ifPresent(builder::service);
        rule().ifPresent(builder::joinProbability);
        for (int period = 0; period < shifts.size(); period++) {
            Shift shift = shifts.get(period);
            BadInput.within(period, () -> shift.origin().check(() -> builder.period(shift.toPeriod())));
        }
        return builder;
    }

    /** Blames the place where the parameter was written, or else the file. */
    public BadInput explain(InvalidInputException e, List<Shift> shifts) {
        OptionalInt number = e.period();
        Optional<Shift> period = shifts.stream()
                .skip(number.orElse(shifts.size() == 1 ? 0 : shifts.size()))
                .findFirst();
        BadInput error = blame(e, period);
        return number.isPresent() ? error.inPeriod(number.getAsInt()) : error;
    }

    /** The lines of YAML that give these values, but for {@code servers}. */
    List<String> yaml() {
        List<String> lines = new ArrayList<>();
        service.ifPresent(known -> lines.add("service: " + known.yaml()));
        rule.ifPresent(known -> lines.add("join_probability: " + known.yaml()));
        patience().ifPresent(mean -> lines.add("patience: " + YamlText.number(mean)));
        for (String key : List.of("initial_in_system", "demand_cv", "interval_cv")) {
            root.get(key).ifPresent(value -> lines.add(key + ": " + Numbers.exact(value.number())));
        }
        return lines;
    }

    public Optional<PhaseType> service() {
        return service.map(ServiceTime::time);
    }

    public Optional<JoinRule> rule() {
        return rule.map(Rule::function);
    }

    public Optional<Double> patience() {
        return root.get("patience").map(mean -> Shift.patience(mean, unit(root)));
    }

    private static Optional<Unit> unit(InputValue root) {
        return root.get("time_unit").map(Unit::read);
    }

    private BadInput blame(InvalidInputException e, Optional<Shift> period) {
        String key = e.parameter();
        Optional<Rule> blamed = period.map(Shift::rule).or(() -> rule);
        if (key.equals("join_probability") && blamed.isPresent()) {
            return blamed.get().origin().bad(key, quote(blamed.get().text()) + " " + e.problem());
        }
        return period.filter(shift -> key.equals("joined") && shift.joined() != null && shift.arrivalRate() == null)
                .map(Shift::origin)
                .orElse(root.find(key).orElse(root).origin())
                .bad(key, e.problem());
    }
}
