package org.balkline;

import org.balkline.runtime.Limits;

/** Range checks for the API's arguments. Each is written so that NaN fails it. */
final class Require {
    private Require() {}

    static double positive(String parameter, double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw new InvalidInputException(parameter, "must be positive and finite, but is " + show(value));
        }
        return between(parameter, value, Limits.SMALLEST, Limits.LARGEST);
    }

    static double nonNegative(String parameter, double value) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new InvalidInputException(parameter, "must be finite and at least 0, but is " + show(value));
        }
        return value == 0 ? 0 : positive(parameter, value);
    }

    static double between(String parameter, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new InvalidInputException(
                    parameter, "must be between " + show(low) + " and " + show(high) + ", but is " + show(value));
        }
        return value;
    }

    static int count(String parameter, int value, int low, int high) {
        return (int) between(parameter, value, low, high);
    }

    static int servers(int count) {
        return count == BalkingQueue.UNLIMITED_SERVERS ? count : count("servers", count, 0, Limits.SERVERS);
    }

    static double patience(double mean) {
        return mean == Double.POSITIVE_INFINITY ? mean : positive("patience", mean);
    }

    /** A level that varies less than a double can show does not vary. */
    static double levelCv(String parameter, double cv) {
        return between(parameter, cv, 0, Limits.LEVEL_CV) < 1e-15 ? 0 : cv;
    }

    /** A number as a user would have typed it. */
    static String show(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }
}
