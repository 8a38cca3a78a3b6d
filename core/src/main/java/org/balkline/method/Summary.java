package org.balkline.method;

/**
 * What is reported at one time.
 *
 * @param balked the factorial moments of the number who balked, of orders 0 to J
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the API copies the array.
public record Summary(
        double time,
        double meanInSystem,
        double varInSystem,
        double busy,
        double meanJoined,
        double[] balked,
        double varBalked) {}
