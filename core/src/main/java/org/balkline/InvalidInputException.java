package org.balkline;

import java.util.OptionalInt;

/** An input that is malformed, impossible or past a stated limit. The message is the parameter, then the problem. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String parameter;
    private final String problem;
    private final int period;

    /**
     * Creates the exception.
     *
     * @param parameter the input at fault, named as in a scenario file
     * @param problem what is wrong, quoting the value
     */
    public InvalidInputException(String parameter, String problem) {
        this(parameter, problem, -1);
    }

    /**
     * Creates the exception for a fault in one period.
     *
     * @param parameter the input at fault, named as in a scenario file
     * @param problem what is wrong, quoting the value
     * @param period the period's number, from 0
     */
    public InvalidInputException(String parameter, String problem, int period) {
        super(parameter + ": " + problem);
        this.period = period;
        this.parameter = parameter;
        this.problem = problem;
    }

    /** {@return the input at fault, named as in a scenario file, such as {@code arrival_rate} or {@code service.cv}} */
    public String parameter() {
        return parameter;
    }

    /** {@return what is wrong with the input, quoting its value} */
    public String problem() {
        return problem;
    }

    /** {@return the number of the period at fault, from 0, if the fault lies in one} */
    public OptionalInt period() {
        return period < 0 ? OptionalInt.empty() : OptionalInt.of(period);
    }
}
