package org.balkline;

/** Valid input that could not be solved here: the tolerance is out of reach, or memory or a back end is missing. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message the cause, and what to change
     */
    public SolveException(String message) {
        super(message);
    }
}
