package org.balkline;

import java.util.Arrays;
import org.balkline.runtime.Limits;
import org.jspecify.annotations.Nullable;

/** A phase-type service time (γ, Γ): the time until a Markov chain on a few stages is absorbed. Immutable. */
public final class PhaseType {
    /** Lets typed decimals such as 0.1 + 0.2 + 0.7 pass, and nothing that is really off. */
    private static final double ROUNDING = 1e-12;

    private final double[] initial;
    private final double[][] generator;
    private final double mean;
    /** Multiplies every rate, so that periods with their own mean share one matrix. */
    private final double speed;

    private PhaseType(double[] initial, double[][] generator, double mean, double speed) {
        this.initial = initial;
        this.generator = generator;
        this.mean = mean;
        this.speed = speed;
    }

    /**
     * A distribution given by its representation.
     *
     * @param initial γ, the probabilities of the first stage, which sum to 1
     * @param generator Γ, with a negative diagonal, no other negative entry and no positive row sum; service must be
     *     able to end from every stage
     * @return the distribution
     */
    public static PhaseType of(double[] initial, double[][] generator) {
        int stages = initial.length;
        if (stages < 1 || stages > Limits.STAGES) {
            throw new InvalidInputException(
                    "service.initial", "must have 1 to " + Limits.STAGES + " stages, but has " + stages);
        }
        double[] start = initial.clone();
        for (double probability : start) {
            Require.between("service.initial", probability, 0, 1);
        }
        double total = Arrays.stream(start).sum();
        if (Math.abs(total - 1) > ROUNDING) {
            throw new InvalidInputException("service.initial", "must sum to 1, but sums to " + Require.show(total));
        }
        Arrays.setAll(start, i -> start[i] / total);
        double[][] rates = Arrays.stream(generator).map(double[]::clone).toArray(double[][]::new);
        if (rates.length != stages) {
            throw badGenerator("has " + rates.length + " rows, but initial has " + stages + " entries");
        }
        for (int i = 0; i < stages; i++) {
            checkRow(rates[i], i, stages);
        }
        return new PhaseType(start, rates, meanOf(start, rates), 1);
    }

    /**
     * The exponential distribution.
     *
     * @param mean the mean service time
     * @return the distribution
     */
    public static PhaseType exponential(double mean) {
        return ofMeanAndCv(mean, 1);
    }

    /**
     * The two-moment fit that the paper takes from Tijms: a mixture of Erlang distributions with k and k + 1 stages
     * for cv &lt; 1, where k = ⌊1/cv²⌋, and a balanced two-stage hyperexponential for cv &gt; 1.
     *
     * @param mean the mean service time
     * @param cv the standard deviation over the mean, from 0.032 (977 stages) to 1000
     * @return the distribution
     */
    public static PhaseType ofMeanAndCv(double mean, double cv) {
        Require.positive("service.mean", mean);
        Require.between("service.cv", cv, 0.032, 1000);
        double s = cv * cv;
        if (s > 1) {
            double root = Math.sqrt((s - 1) / (s + 1));
            // Equals (1 - root) / 2, without the cancellation.
            double rare = 1 / ((s + 1) * (1 + root));
            double[][] rates = {{-2 * (1 - rare) / mean, 0}, {0, -2 * rare / mean}};
            return new PhaseType(new double[] {1 - rare, rare}, rates, mean, 1);
        }
        // Where 1/s is whole up to rounding, the formula's p strays past 0 or 1.
        boolean erlang = Math.abs(1 / s - Math.rint(1 / s)) < 1e-14 / s;
        int k = erlang ? (int) Math.rint(1 / s) - 1 : (int) (1 / s);
        double p = erlang ? 0 : ((k + 1) * s - Math.sqrt((k + 1) * (1 - k * s))) / (1 + s);
        double rate = (k + 1 - p) / mean;
        double[] start = new double[k + 1];
        double[][] rates = new double[k + 1][k + 1];
        start[0] = 1 - p;
        for (int i = 0; i <= k; i++) {
            rates[i][i] = -rate;
            if (i < k) {
                rates[i][i + 1] = rate;
            }
        }
        if (p > 0) {
            start[1] = p;
        }
        return new PhaseType(start, rates, mean, 1);
    }

    /** {@return the number of stages} */
    public int stages() {
        return initial.length;
    }

    /** {@return a copy of γ} */
    public double[] initial() {
        return initial.clone();
    }

    /** {@return a copy of Γ} */
    public double[][] generator() {
        return Arrays.stream(generator)
                .map(row -> Arrays.stream(row).map(rate -> rate * speed).toArray())
                .toArray(double[][]::new);
    }

    /** {@return the mean, γ(−Γ)⁻¹e} */
    public double mean() {
        return mean;
    }

    /** {@return the standard deviation over the mean} */
    public double cv() {
        int stages = stages();
        double[] spent = new double[stages];
        double[][] rates = generator();
        // Gauss–Seidel sweeps, of which one is enough unless service can return to a stage.
        double change = 1;
        for (int sweep = 0; sweep < 1000 && change > 1e-9; sweep++) {
            change = 0;
            for (int stage = 0; stage < stages; stage++) {
                double inflow = initial[stage];
                for (int from = 0; from < stages; from++) {
                    inflow += from == stage ? 0 : spent[from] * rates[from][stage];
                }
                change += (-inflow / rates[stage][stage] - spent[stage]) / mean;
                spent[stage] = -inflow / rates[stage][stage];
            }
        }
        // The mean square is twice the mean times the mean of the residual time, which starts where the time is spent.
        double total = Arrays.stream(spent).sum();
        double residual =
                of(Arrays.stream(spent).map(t -> t / total).toArray(), rates).mean();
        return Math.sqrt(Math.max(2 * residual / mean - 1, 0));
    }

    /** {@return whether the other has the same stages, with the same probabilities and rates} */
    @Override
    @SuppressWarnings("exports") // The annotation is not needed at run time.
    public boolean equals(@Nullable Object other) {
        return other instanceof PhaseType that
                && mean == that.mean
                && Arrays.equals(initial, that.initial)
                && (speed == that.speed
                        ? Arrays.deepEquals(generator, that.generator)
                        : Arrays.deepEquals(generator(), that.generator()));
    }

    @Override
    public int hashCode() {
        return 31 * stages() + Double.hashCode(mean);
    }

    PhaseType withMean(double newMean) {
        return new PhaseType(initial, generator, newMean, speed * (mean / newMean));
    }

    double start(int stage) {
        return initial[stage];
    }

    double rate(int from, int to) {
        return generator[from][to] * speed;
    }

    double exitRate(int stage) {
        return exitRate(generator[stage], stage) * speed;
    }

    private static double exitRate(double[] row, int stage) {
        double exit = -Arrays.stream(row).sum();
        // A row typed to sum to 0 can miss by a few units in the last place.
        return exit > 8 * Math.ulp(row[stage]) ? exit : 0;
    }

    private static void checkRow(double[] row, int i, int stages) {
        String name = "row " + (i + 1);
        if (row.length != stages) {
            throw badGenerator(name + " has " + row.length + " entries, but needs " + stages);
        }
        for (int j = 0; j < stages; j++) {
            if (!(Math.abs(row[j]) <= Limits.LARGEST && (i == j ? row[j] < 0 : row[j] >= 0))) {
                throw badGenerator(name + ", column " + (j + 1) + " must be finite and "
                        + (i == j ? "negative" : "at least 0") + ", but is " + Require.show(row[j]));
            }
        }
        double sum = Arrays.stream(row).sum();
        if (sum > -ROUNDING * row[i]) {
            throw badGenerator(name + " must sum to at most 0, but sums to " + Require.show(sum));
        }
    }

    /** Eliminates stages one by one without subtracting (Grassmann, Taksar and Heyman), so a trap shows as a 0. */
    private static double meanOf(double[] initial, double[][] generator) {
        int stages = initial.length;
        double[][] rate = Arrays.stream(generator).map(double[]::clone).toArray(double[][]::new);
        double[] exit = new double[stages];
        double[] time = new double[stages];
        double[] start = initial.clone();
        Arrays.setAll(exit, i -> exitRate(generator[i], i));
        Arrays.fill(time, 1);
        double mean = 0;
        for (int last = stages - 1; last >= 0; last--) {
            double out = exit[last] + Arrays.stream(rate[last], 0, last).sum();
            if (out == 0) {
                throw badGenerator("service never ends once it reaches stage " + (last + 1));
            }
            mean += start[last] * time[last] / out;
            for (int i = 0; i < last; i++) {
                start[i] += start[last] * rate[last][i] / out;
                double share = rate[i][last] / out;
                exit[i] += share * exit[last];
                time[i] += share * time[last];
                for (int j = 0; share > 0 && j < last; j++) {
                    rate[i][j] += share * rate[last][j];
                }
            }
        }
        return mean;
    }

    private static InvalidInputException badGenerator(String problem) {
        return new InvalidInputException("service.generator", problem);
    }
}
