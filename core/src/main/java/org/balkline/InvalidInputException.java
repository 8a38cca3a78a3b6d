package org.balkline;

/** An input that is malformed, impossible or past a stated limit. The message is the parameter, then the problem. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String parameter;
    private final String problem;

    /**
     * Creates the exception.
     *
     * @param parameter the input at fault, named as in a scenario file
     * @param problem what is wrong, quoting the value
     */
    public InvalidInputException(String parameter, String problem) {
        super(parameter + ": " + problem);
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
}
