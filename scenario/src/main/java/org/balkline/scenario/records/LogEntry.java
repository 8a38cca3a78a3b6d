package org.balkline.scenario.records;

/**
 * A row of records, or a cell of a grid. A whole number that it does not give is {@link #NONE}.
 *
 * @param second the time since its date's midnight, which is 0 for a day's total
 * @param until the end of its interval, on the same scale
 * @param count its customers, or none if the count was not taken
 * @param ticket a hash of its ticket, or 0
 * @param serviceMean in the scenario's unit, or 0
 * @param visit its customer's moments, on the same scale as its own time
 */
public record LogEntry(
        int line, int second, int until, int count, long ticket, int servers, double serviceMean, VisitTimes visit) {
    public static final int NONE = -1;
}
