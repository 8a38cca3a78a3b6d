package org.balkline.visits;

import java.util.Arrays;
import java.util.List;

/** One day's customers, in the order in which their services started. No record contradicts another. */
public final class VisitDay {
    public final String label;
    public final String profile;

    /** The bounds of the intervals by which results are given. */
    public final double[] edges;

    /** The same as {@link #start} if the log has no arrivals. */
    public final double[] arrived;

    public final double[] start;
    public final double[] end;

    /** Numbered from 0. If the log names none, each service goes to the server who finished last and is free. */
    public final int[] server;

    /** By number. Empty if the log names none. */
    public final List<String> serverNames;

    public final int servers;

    /** The same server's service before each, or −1. */
    public final int[] previous;

    VisitDay(RecordedDay given, double[] arrived, double[] start, double[] end, int[] server, List<String> names) {
        label = given.label();
        profile = given.profile();
        edges = given.edges();
        this.arrived = arrived;
        this.start = start;
        this.end = end;
        this.server = server;
        serverNames = names;
        servers = Arrays.stream(server).max().orElse(-1) + 1;
        previous = new int[start.length];
        int[] last = new int[servers];
        Arrays.fill(last, -1);
        for (int i = 0; i < start.length; i++) {
            previous[i] = last[server[i]];
            last[server[i]] = i;
        }
    }

    public int size() {
        return start.length;
    }

    public int intervals() {
        return edges.length - 1;
    }

    public double opens() {
        return edges[0];
    }

    public double closes() {
        return edges[intervals()];
    }

    /** The interval that holds a time, or the nearest. */
    public int intervalAt(double time) {
        int found = Arrays.binarySearch(edges, time);
        return Math.max(0, Math.min(intervals() - 1, found >= 0 ? found : -found - 2));
    }

    /** The time from the end of the same server's last service until this one starts, or NaN for their first. */
    public double pauseBefore(int visit) {
        return previous[visit] < 0 ? Double.NaN : start[visit] - end[previous[visit]];
    }
}
