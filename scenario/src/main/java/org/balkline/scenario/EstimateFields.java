package org.balkline.scenario;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
import org.balkline.Learnt;
import org.balkline.Warning;

/** The values of an estimate as a whole, under the names that its JSON has. */
final class EstimateFields {
    private static final String LOWER_BOUND = "lower_bound";

    private final Estimate estimate;

    EstimateFields(Estimate estimate) {
        this.estimate = estimate;
    }

    Map<String, Object> all() {
        Map<String, Object> summary = new LinkedHashMap<>();
        put(summary, estimate.total());
        summary.put("complete", estimate.complete());
        summary.put(
                "sensitivity",
                estimate.sensitivity().stream().map(EstimateFields::of).toList());
        summary.put(
                "fits",
                estimate.fits().entrySet().stream()
                        .map(site -> of(site.getKey(), site.getValue()))
                        .toList());
        summary.put("notes", estimate.notes());
        summary.put("method", estimate.method());
        summary.put("weeks", estimate.weeks().stream().map(this::of).toList());
        summary.put("months", estimate.months().stream().map(this::of).toList());
        return summary;
    }

    private Map<String, Object> of(String site, HistoryFit fit) {
        Map<String, Object> values = new LinkedHashMap<>();
        if (!site.isEmpty()) {
            values.put("site", site);
        }
        values.put("days", fit.days().size());
        values.put(
                estimate.counted().toString(),
                fit.days().stream().mapToLong(HistoryFit.Day::count).sum());
        put(values, fit.total());
        values.put("demand_cv", fit.demandCv());
        values.put("interval_cv", fit.intervalCv());
        fit.demandCvRange().ifPresent(range -> putRange(values, "demand_cv", range));
        fit.intervalCvRange().ifPresent(range -> putRange(values, "interval_cv", range));
        putFinite(values, "log_likelihood", fit.logLikelihood());
        values.put("rates", fit.rates().stream().map(this::of).toList());
        fit.learnt().ifPresent(learnt -> values.put("learnt", new LearntFields(estimate, fit, learnt).all()));
        values.put(
                "influences", fit.influences().stream().map(EstimateFields::of).toList());
        values.put("warnings", fit.typedWarnings().stream().map(this::of).toList());
        return values;
    }

    private Map<String, Object> of(HistoryFit.Rate rate) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("profile", rate.profile());
        values.put("start", estimate.clockTime(rate.from()));
        values.put("until", estimate.clockTime(rate.until()));
        rate.arrivalRate().ifPresent(value -> values.put("arrival_rate", value));
        putFinite(values, "rate_q05", rate.lowest());
        putFinite(values, "rate_q95", rate.highest());
        values.put("days", rate.days());
        putFinite(values, "mean_count", rate.meanCount());
        putFinite(values, "expected_count", rate.expectedCount());
        return values;
    }

    private static Map<String, Object> of(HistoryFit.Variation variation) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("assumption", variation.assumption().name().toLowerCase(Locale.ROOT));
        values.put("change", variation.change());
        variation.totalLost().ifPresent(total -> values.put("mean_lost", total));
        putFinite(values, "log_likelihood", variation.logLikelihood());
        variation.warning().ifPresent(warning -> values.put("warning", warning));
        values.put(LOWER_BOUND, variation.lowerBound());
        putFinite(values, "stated", variation.stated());
        putFinite(values, "varied", variation.varied());
        return values;
    }

    private static Map<String, Object> of(HistoryFit.Influence influence) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("input", influence.input());
        putFinite(values, "low", influence.low());
        putFinite(values, "high", influence.high());
        influence.lostAtLow().ifPresent(lost -> values.put("lost_at_low", lost));
        influence.lostAtHigh().ifPresent(lost -> values.put("lost_at_high", lost));
        values.put(LOWER_BOUND, influence.lowerBound());
        values.put("how_to_settle", influence.howToSettle());
        return values;
    }

    private Map<String, Object> of(Warning warning) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("kind", warning.kind().name().toLowerCase(Locale.ROOT));
        values.put("places", warning.places().stream().map(this::of).toList());
        values.put("text", warning.text());
        return values;
    }

    private Map<String, Object> of(Warning.Place place) {
        Map<String, Object> values = new LinkedHashMap<>();
        place.day().ifPresent(date -> values.put("date", date));
        place.profile().ifPresent(profile -> values.put("profile", profile));
        if (Double.isFinite(place.from()) && Double.isFinite(place.until())) {
            values.put("start", estimate.clockTime(place.from()));
            values.put("until", estimate.clockTime(place.until()));
        }
        return values;
    }

    private Map<String, Object> of(Estimate.Span span) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("from", span.from().toString());
        values.put("to", span.to().toString());
        values.put("days", span.days());
        values.put(estimate.counted().toString(), span.count());
        put(values, span.lost());
        return values;
    }

    /** Where nothing bounds the loss, all that is known is a lower bound of 0. */
    private void put(Map<String, Object> values, Optional<Loss> lost) {
        lost.ifPresent(loss -> {
            EstimateTable.put(values, lost);
            estimate.money()
                    .ifPresent(money -> money.perCustomer().ifPresent(margin -> {
                        values.put("mean_margin_lost", margin * loss.mean());
                        values.put("margin_lost_q05", margin * loss.q05());
                        values.put("margin_lost_q95", margin * loss.q95());
                    }));
        });
        values.put(LOWER_BOUND, lost.map(Loss::lowerBound).orElse(true));
    }

    private static void putRange(Map<String, Object> values, String name, Learnt.Value range) {
        putFinite(values, name + "_q05", range.low());
        putFinite(values, name + "_q95", range.high());
    }

    static void putFinite(Map<String, Object> values, String name, double value) {
        if (Double.isFinite(value)) {
            values.put(name, value);
        }
    }
}
