package org.balkline;

import java.util.List;
import java.util.Optional;

/**
 * What a {@link ServiceLog} shows of the staff, the service and the customers. Times are in the log's unit.
 *
 * @param arrivalsRecorded whether the fit used the times at which customers arrived
 * @param serviceMean the mean time from a service's start to its end
 * @param serviceCv the standard deviation of that time over its mean
 * @param wrapUp the mean time from the end of a service until its server is ready again, breaks aside
 * @param patience the mean of the exponential patience that loses as many customers, if customers renege
 * @param joinFormula the joining rule as a scenario's formula, if one was learnt
 * @param deterrent what puts customers off
 * @param staying the share who stay to be served, against the deterrent, in rising order of that
 * @param serviceTimes the recorded times from start to end
 * @param waits the waits of those who were served: as recorded, and as the fitted days' queues would give them
 * @param duty who was at work, for each day of the fit in order
 * @param contradictions the records that cannot be right, in the order of the days
 */
public record Learnt(
        boolean arrivalsRecorded,
        Value serviceMean,
        Value serviceCv,
        Value wrapUp,
        Optional<Value> patience,
        Optional<String> joinFormula,
        Deterrent deterrent,
        List<Point> staying,
        Histogram serviceTimes,
        Histogram waits,
        List<Duty> duty,
        List<Contradiction> contradictions) {
    /** Copies the lists. */
    public Learnt {
        staying = List.copyOf(staying);
        duty = List.copyOf(duty);
        contradictions = List.copyOf(contradictions);
    }

    /**
     * A number with its 90% range.
     *
     * @param estimate the number
     * @param low the bottom of the range
     * @param high its top
     * @param stated whether it was given, and not learnt
     */
    public record Value(double estimate, double low, double high, boolean stated) {}

    /** What the chance of losing a customer depends on. */
    public enum Deterrent {
        /** The time that the customer would have to wait. */
        WAIT,
        /** The place that the customer would take in the line: 0 if a server is free, and 1 if nobody else waits. */
        PLACE_IN_LINE,
        /** The number waiting or in service, whether or not a server is free. */
        NUMBER_PRESENT
    }

    /**
     * One point of a curve.
     *
     * @param at a value of the deterrent
     * @param share of the customers who meet it, the share who are served
     */
    public record Point(double at, Value share) {}

    /**
     * Shares of customers by a length of time. Bin i holds the times over edge i − 1, up to and including edge i. So the
     * first holds the times of 0. The last edge is infinite.
     *
     * @param edges rising from 0
     * @param recorded a share for each bin, or empty if the log has no such times
     * @param modelled a share for each bin, or empty if there is no model of them
     */
    public record Histogram(List<Double> edges, List<Double> recorded, List<Double> modelled) {
        /** Copies the lists. */
        public Histogram {
            edges = List.copyOf(edges);
            recorded = List.copyOf(recorded);
            modelled = List.copyOf(modelled);
        }
    }

    /**
     * The staff that one day's records show.
     *
     * @param day its label
     * @param servers for each interval, the mean number serving, wrapping up or ready
     * @param stints in order of their starts; empty if the log names no servers
     */
    public record Duty(String day, List<Value> servers, List<Stint> stints) {
        /** Copies the lists. */
        public Duty {
            servers = List.copyOf(servers);
            stints = List.copyOf(stints);
        }
    }

    /**
     * A time in which one server worked with no break.
     *
     * @param server as the log names them
     * @param from its start on the clock
     * @param until its end
     */
    public record Stint(String server, double from, double until) {}

    /** What is wrong with a record, and what the fit does with it. Later releases may add kinds. */
    public enum Fault {
        /** It ends before it starts, and is left out. */
        ENDS_BEFORE_START,
        /** It starts before the customer arrived. It is taken to have waited as long as the customer before. */
        STARTS_BEFORE_ARRIVAL,
        /** It has no time of arrival, where most have. It is taken to have waited as long as the customer before. */
        NO_ARRIVAL,
        /** Another has the same times and server. It is left out. */
        REPEATED,
        /** Its server starts on another customer before it ends. It is taken to end then. */
        SERVER_ON_TWO
    }

    /**
     * A record that cannot be right.
     *
     * @param day its day's label
     * @param row as its {@link ServiceLog.Visit} gives it
     * @param fault what is wrong
     */
    public record Contradiction(String day, long row, Fault fault) {}
}
