package org.balkline.scenario;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.balkline.Counted;
import org.balkline.HistoryFit;
import org.balkline.Solver;
import org.balkline.scenario.estimate.MeanDay;
import org.balkline.scenario.estimate.SiteSums;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Remarks;

/** The customers lost on the days of a {@link HistoryScenario}, and the fit behind that number. Immutable. */
public final class Estimate {
    /** What a row of results stands for. */
    public enum By {
        /** A day at a site. */
        DAY,
        /** An interval of such a day. */
        PERIOD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final HistoryScenario scenario;
    private final SiteHistories history;
    private final Map<String, HistoryFit> fits = new LinkedHashMap<>();
    /** Why each site that has no fit was refused. */
    private final Map<String, String> refusals = new HashMap<>();

    private final List<String> notes;
    private final List<String> warnings;

    Estimate(HistoryScenario scenario, Solver solver, boolean withSensitivity) {
        this.scenario = scenario;
        history = scenario.history;
        var remarks = new Remarks();
        scenario.warnings().forEach(remarks::warn);
        List<String> sites = history.sites();
        for (String site : sites) {
            int done = fits.size() + refusals.size();
            Solver own = solver.withProgress(part -> solver.progress().accept((done + part) / sites.size()));
            try {
                fits.put(site, scenario.method.fit(site, own, withSensitivity, remarks.at(site)));
            } catch (BadInput e) {
                if (refusals.size() == sites.size() - 1) {
                    throw e;
                }
                refusals.put(site, String.valueOf(e.getMessage()));
                remarks.at(site).warn("the site could not be fitted, and the total leaves it out: " + e.getMessage());
            }
        }
        notes = scenario.notes();
        warnings = remarks.warnings();
    }

    /** The rows, by site and date. The summary has the total, its sensitivity, each site's fit and the notes. */
    public ResultTable table(By by) {
        return new EstimateTable(this, history, refusals).by(by);
    }

    /** What the records count. */
    public Counted counted() {
        return history.counted();
    }

    /** The fit of each site that has one, in order. Records with no site have one, whose name is empty. */
    public Map<String, HistoryFit> fits() {
        return Collections.unmodifiableMap(fits);
    }

    /** The number lost on all days at all sites, unless the counts bound the demand nowhere. */
    public Optional<HistoryFit.Loss> total() {
        return SiteSums.total(fits.values());
    }

    /** Whether the total covers every interval of every day at every site. */
    public boolean complete() {
        return refusals.isEmpty() && fits.values().stream().allMatch(HistoryFit::complete);
    }

    /** The total under other assumptions, which is empty if it was not asked for. */
    public List<HistoryFit.Variation> sensitivity() {
        return SiteSums.sensitivity(fits);
    }

    /** Sentences on how the records were read, and on what was left out. */
    public List<String> notes() {
        return notes;
    }

    /** Reasons to doubt the result as a whole. Those about one day are in its row. */
    public List<String> warnings() {
        return warnings;
    }

    /** A time of a fit as the time of day, such as "07:30", or as a number where the days have no clock. */
    public String clockTime(double time) {
        return history.clock(time);
    }

    /** The seconds in the scenario's unit of time, if the days have a clock. */
    public Optional<Integer> secondsInUnit() {
        return history.secondsInUnit();
    }

    /** The fitted scenario of the mean day, which {@link Scenario} reads. There must be only one site. */
    public String yaml() {
        return yaml(Optional.empty());
    }

    /** As {@link #yaml()}, for the days of one of the {@link HistoryScenario#profiles}. */
    public String yaml(String profile) {
        return yaml(Optional.of(profile));
    }

    private String yaml(Optional<String> profile) {
        String site = history.onlySite();
        return new MeanDay(history.days(site), Objects.requireNonNull(fits.get(site)), profile)
                .yaml(scenario.root, history.typical().model(), history);
    }
}
