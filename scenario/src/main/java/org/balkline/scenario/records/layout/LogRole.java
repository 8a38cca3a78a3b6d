package org.balkline.scenario.records.layout;

/** What a column of a log may be for. */
public enum LogRole {
    SITE,
    DATE,
    /** The time by which a row is dated. Its column may also be that of one of the customer's moments. */
    TIME,
    /** The end of an interval, or the moment at which a served customer is counted if that is not the row's time. */
    UNTIL,
    ARRIVED,
    START,
    END,
    WAIT,
    DURATION,
    SERVER,
    TICKET,
    TILL,
    COUNT,
    SERVERS,
    SERVICE_MEAN
}
