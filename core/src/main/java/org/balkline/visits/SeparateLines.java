package org.balkline.visits;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The signs that the servers do not all take their customers from one line. */
public final class SeparateLines {
    /** Fewer cases of either kind show nothing. */
    private static final int FEWEST_CASES = 50;

    private final Map<String, int[]> byServer = new TreeMap<>();
    private int passed;
    private int whileOthersWaited;

    /** By the kind of case, then by whether the customer had waited. */
    private final int[][] cases = new int[2][2];

    /** It takes, for each day and service, whether the customer had waited. */
    public SeparateLines(VisitLog log, List<boolean[]> waited) {
        for (int number = 0; number < waited.size(); number++) {
            VisitDay day = log.days().get(number);
            if (log.hasArrivals()) {
                countPassing(log, day, waited.get(number));
            } else if (log.hasServers()) {
                countCases(log, day);
            }
        }
    }

    /** In one line, whoever comes while another waits must wait too, even if the line has priorities. */
    private void countPassing(VisitLog log, VisitDay day, boolean[] waited) {
        double earliest = Double.POSITIVE_INFINITY;
        double[] waitingSince = new double[day.size() + 1];
        for (int i = day.size(); i >= 0; i--) {
            earliest = i < day.size() && waited[i] ? Math.min(earliest, day.arrived[i]) : earliest;
            waitingSince[i] = earliest;
        }
        for (int i = 0; i < day.size(); i++) {
            double margin = log.walk() + log.tick();
            boolean passes = !waited[i] && waitingSince[i + 1] < day.arrived[i] - margin;
            boolean behind = waited[i] && i > 0 && waited[i - 1] && day.start[i - 1] > day.arrived[i] + margin;
            passed += passes ? 1 : 0;
            whileOthersWaited += passes || behind ? 1 : 0;
            if (log.hasServers() && (passes || behind)) {
                byServer.computeIfAbsent(day.serverNames.get(day.server[i]), unused -> new int[2])[passes ? 1 : 0]++;
            }
        }
    }

    /**
     * In one line the latest start, by any server, tells best whether the next follows an end at once. In separate lines
     * the server's own last start does. The two are compared where they disagree.
     */
    private void countCases(VisitLog log, VisitDay day) {
        double prompt = Math.max(log.meanService() / 10, log.tick());
        for (int i = 1; i < day.size(); i++) {
            int own = day.previous[i];
            if (own >= 0 && day.pauseBefore(own) <= prompt != day.pauseBefore(i - 1) <= prompt) {
                cases[day.pauseBefore(own) <= prompt ? 1 : 0][day.pauseBefore(i) <= prompt ? 1 : 0]++;
            }
        }
    }

    /** Of the customers who came while another was waiting, the share who were served at once. */
    public double sharePassing() {
        return whileOthersWaited < FEWEST_CASES ? 0 : (double) passed / whileOthersWaited;
    }

    /** The servers who did so for most of such customers that they served. */
    public List<String> servingApart() {
        return byServer.entrySet().stream()
                .filter(server -> server.getValue()[1] > Math.max(server.getValue()[0], FEWEST_CASES / 5))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Whether each server's spells of work without a pause are their own, by three standard errors. */
    public boolean busyApart() {
        int others = cases[0][0] + cases[0][1];
        int own = cases[1][0] + cases[1][1];
        return Math.min(others, own) >= FEWEST_CASES
                && (double) cases[1][1] / own - (double) cases[0][1] / others
                        > 1.5 * Math.sqrt(1.0 / own + 1.0 / others);
    }
}
