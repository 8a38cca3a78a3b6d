package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.balkline.Counted;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.balkline.Learnt;
import org.balkline.Learnt.Duty;
import org.balkline.Learnt.Value;
import org.balkline.Warning;
import org.balkline.history.FitResult;
import org.balkline.history.Input;
import org.balkline.history.Uncertainty;
import org.balkline.history.Uncertainty.Outcome;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.balkline.visits.Attendance;
import org.balkline.visits.Closures;
import org.balkline.visits.RecordedDay;
import org.balkline.visits.Screening;
import org.balkline.visits.SeparateLines;
import org.balkline.visits.VisitLog;

/** The steps from the records of served customers to the results of a fit. */
public final class TimesFitter {
    /** The results that any method gives, and what only timestamps do. */
    public record Result(FitResult fit, Learnt learnt) {}

    /** An interval is cut into parts while each still has this many customers, and a day has at most so many. */
    private static final double FEWEST_IN_A_CELL = 3;

    private static final double MOST_CELLS = 100;

    /** Without arrivals a cell's likelihood is only matched at three rates, which takes more customers. */
    private static final double FEWEST_IN_A_FILTERED_CELL = 15;

    private final VisitLog log;
    private final Stated stated;
    private final Cells cells;
    private final LogWarnings warnings;

    /** Reads the log again under a stated patience or rule. */
    private final Function<Stated, Reading> given;

    private final Reading reading;
    private final LossTable table;

    private TimesFitter(VisitLog log, Stated stated, Workspace workspace, Progress progress) {
        this.log = log;
        this.stated = stated;
        cells = new Cells(log, Closures.find(log), parts(log));
        warnings = new LogWarnings(cells, stated);
        warnings.ofRecords();
        if (log.hasArrivals()) {
            ArrivalMethod method = new ArrivalMethod(cells, stated);
            given = method::given;
            Reading learnt = method.learn(progress);
            reading = stated.behaviour() ? method.given(stated) : learnt;
            if (stated.behaviour()) {
                warnings.ofStatedBehaviour(new LossTable(reading).total(), new LossTable(learnt).total());
            }
        } else {
            StartMethod method = new StartMethod(cells, stated, workspace);
            given = behaviour -> method.given(behaviour, Progress.silent());
            reading = stated.behaviour() ? method.given(stated, progress) : method.guess(stated, progress);
        }
        table = new LossTable(reading);
    }

    public static Result fit(
            List<RecordedDay> days, Stated stated, Uncertainty uncertainty, Workspace workspace, Progress progress) {
        double[] patience = uncertainty.ends().stream()
                .filter(end -> end.input() == Input.PATIENCE)
                .mapToDouble(Uncertainty.End::value)
                .toArray();
        // A range with no value stands for its middle.
        Stated centred = patience.length > 0 && stated.patience().isEmpty()
                ? stated.withPatience(Math.sqrt(patience[0] * patience[1]))
                : stated;
        return new TimesFitter(Screening.screen(days), centred, workspace, progress.part(0, 0.8)).result(uncertainty);
    }

    private static int parts(VisitLog log) {
        double intervals = log.days().stream().mapToInt(day -> day.intervals()).sum();
        double fewest = log.hasArrivals() ? FEWEST_IN_A_CELL : FEWEST_IN_A_FILTERED_CELL;
        double most = Math.min(log.size() / fewest, MOST_CELLS * log.days().size()) / intervals;
        return Integer.highestOneBit((int) Math.max(1, most));
    }

    private Result result(Uncertainty uncertainty) {
        Attendance attendance = new Attendance(log, reading.waited());
        List<Duty> duty = attendance.duty();
        ServiceTimes services = new ServiceTimes(log, attendance.wrapUps());
        RateTable demand = new RateTable(reading);
        FittedDays fitted = new FittedDays(cells, stated, table, demand, reading.behaviour(), services.occupation);
        Map<String, List<Warning>> dayWarnings = new LinkedHashMap<>();
        List<Day> days = new ArrayList<>();
        for (int day = 0; day < cells.days(); day++) {
            List<Warning> own = warnings.ofDay(day, reading.unbounded());
            dayWarnings.put(log.days().get(day).label, own);
            days.add(fitted.day(day, duty.get(day), own));
        }
        double[] recorded = log.days().stream()
                .flatMapToDouble(day ->
                        IntStream.range(0, log.hasArrivals() ? day.size() : 0).mapToDouble(i -> log.delay(day, i)))
                .toArray();
        double[] modelled = Rehearsal.waits(days, services);
        Loss total = table.total();
        warnings.found.addAll(reading.warnings());
        warnings.ofUnbounded(reading.unbounded());
        warnings.ofLines(new SeparateLines(log, reading.waited(), attendance.medianWrapUp()));
        warnings.ofUnnamedServers(services.wrapUp.estimate());
        warnings.ofNobodyLost();
        warnings.ofStatedService(services);
        warnings.ofStatedStaff(duty);
        if (log.hasArrivals()) {
            warnings.ofWaits(recorded, modelled);
            if (!stated.behaviour()) {
                warnings.ofLearntTotal(total);
            }
        }
        FitResult fit = new FitResult(
                Counted.SERVED,
                demand.demandCv.estimate(),
                demand.intervalCv.estimate(),
                reading.likeliest().logLikelihood(),
                demand.demandError(),
                demand.rates(fitted.counts, fitted.expected),
                days,
                total,
                List.of(),
                influences(total),
                warnings.found,
                dayWarnings,
                List.of(demand.demandCv, demand.intervalCv));
        Behaviour behaviour = reading.behaviour();
        return new Result(
                uncertainty.apply(
                        fit, uncertainty.ends().stream().map(this::outcome).toList()),
                new Learnt(
                        log.hasArrivals(),
                        services.mean,
                        services.cv,
                        services.wrapUp,
                        behaviour.patience(),
                        behaviour.formula(),
                        behaviour.deterrent(),
                        behaviour.staying(),
                        services.histogram(log.tick()),
                        ServiceTimes.histogram(recorded, modelled, log.tick()),
                        duty,
                        log.contradictions()));
    }

    /** The records show the staff and the service, so only the patience can move the losses. */
    private Outcome outcome(Uncertainty.End end) {
        LossTable refit =
                end.input() == Input.PATIENCE ? new LossTable(given.apply(stated.withPatience(end.value()))) : table;
        return new Outcome(end.value(), refit.means(), false);
    }

    /** How customers behave is the one input that is left: over its learnt range, or from half its stated value to twice. */
    private List<Influence> influences(Loss total) {
        Optional<Value> patience = reading.behaviour().patience().filter(value -> Double.isFinite(value.estimate()));
        Input input = patience.isPresent() ? Input.PATIENCE : Input.JOIN_PROBABILITY;
        if (stated.behaviour()) {
            return patience.stream()
                    .map(value -> influence(
                            input,
                            value.estimate() / 2,
                            value.estimate() * 2,
                            totalAt(value.estimate() / 2),
                            totalAt(value.estimate() * 2)))
                    .toList();
        }
        Mixture logs = new Mixture();
        reading.explanations()
                .forEach(each -> logs.add(
                        each.weight(), Math.log1p(Arrays.stream(each.lost()).sum()), 0));
        double factor = Math.exp(Mixture.Z95 * Math.sqrt(logs.variance()));
        return List.of(influence(
                input,
                patience.map(Value::low).orElse(1 / factor),
                patience.map(Value::high).orElse(factor),
                total.mean() * factor,
                total.mean() / factor));
    }

    private double totalAt(double patience) {
        return given.apply(stated.withPatience(patience)).total().mean();
    }

    private static Influence influence(Input input, double low, double high, double atLow, double atHigh) {
        return new Influence(
                input.key, low, high, OptionalDouble.of(atLow), OptionalDouble.of(atHigh), false, input.howToSettle);
    }
}
