package org.balkline.visits;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The signs that the servers do not all take their customers from one line. */
public final class SeparateLines {
    /** Fewer cases show nothing. */
    private static final int FEWEST_CASES = 50;

    /** A pause is more than wrap-up once it has lasted this many median wrap-ups, and a tenth of a service more. */
    private static final double WRAP_UPS = 4;

    /** For each server: the customers who came while another was waiting, and waited too, or were served at once. */
    private final Map<String, int[]> byServer = new TreeMap<>();

    private int passed;
    private int whileOthersWaited;
    private int pauses;
    private int idleBesideALine;

    /** It takes, for each day and service, whether the customer had waited. */
    public SeparateLines(VisitLog log, List<boolean[]> waited, double medianWrapUp) {
        for (int number = 0; number < waited.size(); number++) {
            VisitDay day = log.days().get(number);
            if (log.hasArrivals()) {
                countPassing(log, day, waited.get(number));
            } else {
                countPauses(day, waited.get(number), WRAP_UPS * medianWrapUp + log.meanService() / 10);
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

    /** In one line, only a server on a break stays idle while another takes a customer who has waited. */
    private void countPauses(VisitDay day, boolean[] waited, double wrapUp) {
        double lastWait = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < day.size(); i++) {
            if (day.previous[i] >= 0) {
                pauses++;
                idleBesideALine += lastWait > day.end[day.previous[i]] + wrapUp ? 1 : 0;
            }
            lastWait = waited[i] ? day.start[i] : lastWait;
        }
    }

    /** Of the customers who came while another was waiting, the share who were served at once. It is 0 without arrivals. */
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

    /** The share of services after which the server stood idle while others had a line. It is 0 with arrivals. */
    public double shareIdle() {
        return pauses < FEWEST_CASES ? 0 : (double) idleBesideALine / pauses;
    }
}
