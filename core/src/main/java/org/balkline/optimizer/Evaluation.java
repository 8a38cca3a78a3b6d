package org.balkline.optimizer;

/** The log-likelihood at some values, with its derivatives by them. It starts at 0, and an objective adds its terms. */
public final class Evaluation {
    public final double[] at;
    public final double[] gradient;
    public final Information information;
    private double value;

    public Evaluation(ParameterSpace space, double[] at) {
        this.at = at;
        gradient = new double[at.length];
        information = new Information(space);
    }

    public void add(double term) {
        value += term;
    }

    /** −∞ if the records cannot happen. */
    public double value() {
        return value;
    }
}
