package org.balkline.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.balkline.HistoryFit;
import org.balkline.Learnt;

/** What the timestamps of one site showed, under the names that the JSON of an estimate has. */
final class LearntFields {
    private final Estimate estimate;
    private final HistoryFit fit;
    private final Learnt learnt;

    LearntFields(Estimate estimate, HistoryFit fit, Learnt learnt) {
        this.estimate = estimate;
        this.fit = fit;
        this.learnt = learnt;
    }

    Map<String, Object> all() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("arrivals_recorded", learnt.arrivalsRecorded());
        values.put("service_mean", of(learnt.serviceMean()));
        values.put("service_cv", of(learnt.serviceCv()));
        values.put("wrap_up", of(learnt.wrapUp()));
        learnt.patience().ifPresent(patience -> values.put("patience", of(patience)));
        learnt.joinFormula().ifPresent(formula -> values.put("join_probability", formula));
        values.put("staying", learnt.staying().stream().map(this::of).toList());
        values.put("service_times", bins(learnt.serviceTimes()));
        values.put("waits", bins(learnt.waits()));
        values.put("servers", servers());
        values.put("stints", learnt.duty().stream().flatMap(this::stints).toList());
        values.put(
                "contradictions",
                learnt.contradictions().stream().map(LearntFields::of).toList());
        return values;
    }

    private static Map<String, Object> of(Learnt.Value value) {
        Map<String, Object> values = new LinkedHashMap<>();
        EstimateFields.putFinite(values, "estimate", value.estimate());
        EstimateFields.putFinite(values, "q05", value.low());
        EstimateFields.putFinite(values, "q95", value.high());
        values.put("stated", value.stated());
        return values;
    }

    private Map<String, Object> of(Learnt.Point point) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put(learnt.deterrent().name().toLowerCase(Locale.ROOT), point.at());
        values.putAll(of(point.share()));
        return values;
    }

    private static Map<String, Object> of(Learnt.Contradiction record) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("date", record.day());
        values.put("line", record.row());
        values.put("fault", record.fault().name().toLowerCase(Locale.ROOT));
        return values;
    }

    /** The last bin has no {@code up_to}. */
    private static List<Map<String, Object>> bins(Learnt.Histogram histogram) {
        List<Map<String, Object>> bins = new ArrayList<>();
        for (int i = 0; i < histogram.edges().size(); i++) {
            Map<String, Object> values = new LinkedHashMap<>();
            EstimateFields.putFinite(values, "up_to", histogram.edges().get(i));
            if (!histogram.recorded().isEmpty()) {
                EstimateFields.putFinite(
                        values, "recorded", histogram.recorded().get(i));
            }
            if (!histogram.modelled().isEmpty()) {
                EstimateFields.putFinite(
                        values, "modelled", histogram.modelled().get(i));
            }
            bins.add(values);
        }
        return bins;
    }

    private List<Map<String, Object>> servers() {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int day = 0; day < learnt.duty().size(); day++) {
            Learnt.Duty duty = learnt.duty().get(day);
            for (int i = 0; i < duty.servers().size(); i++) {
                Map<String, Object> values = new LinkedHashMap<>();
                values.put("date", duty.day());
                values.put(
                        "start",
                        estimate.clockTime(
                                fit.days().get(day).intervals().get(i).from()));
                values.putAll(of(duty.servers().get(i)));
                rows.add(values);
            }
        }
        return rows;
    }

    private Stream<Map<String, Object>> stints(Learnt.Duty duty) {
        return duty.stints().stream().map(stint -> {
            Map<String, Object> values = new LinkedHashMap<>();
            values.put("date", duty.day());
            values.put("server", stint.server());
            values.put("start", estimate.clockTime(stint.from()));
            values.put("until", estimate.clockTime(stint.until()));
            return values;
        });
    }
}
