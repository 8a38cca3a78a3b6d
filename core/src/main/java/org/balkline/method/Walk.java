package org.balkline.method;

/** Carries h backward from the horizon, in stretches short enough for one scale to serve each. */
final class Walk {
    /** Within a stretch no row drifts from its scale by more than e^this, which leaves room for small allowances. */
    static final double DRIFT = 200;

    /** Does the steps of each stretch, latest first. */
    interface Stepper {
        /**
         * Returns h at the stretch's start, on the scale of its end and without the factor e^(growth·duration).
         *
         * @param time the stretch's end
         * @param output the index of that end among the times, or -1 if it is none of them
         */
        double[] run(int period, Step step, double duration, Scale end, double time, int output);
    }

    private Walk() {}

    /** Returns h(0). It covers {@code size} rows, and stops at each of the times, which run from 0 to the horizon. */
    static Scale backward(Chain chain, double tilt, int size, double[] times, double mostSteps, Stepper stepper) {
        Problem problem = chain.problem;
        Scale scale = Scale.ones(size);
        int next = times.length - 1;
        double steps = 0;
        for (int period = problem.queue.periodCount() - 1; period >= 0; period--) {
            scale = scale.smoothed(chain.generator(period), tilt, problem.length(period));
            double to = problem.queue.periodEnd(period);
            while (to > problem.start(period)) {
                int output = times[next] == to ? next-- : -1;
                double from = Math.max(times[next], problem.start(period));
                for (double left = to - from; left > 0; output = -1) {
                    Step step = new Step(chain, period, tilt, scale, 0, size, left);
                    double pieces = pieces(left * Math.max(step.nu / mostSteps, step.spread / DRIFT));
                    double duration = left / pieces;
                    steps += step.nu * duration + 1;
                    Limits.check("arrival_rate", "or more uniformization steps", steps, 4 * Limits.STEPS);
                    double time = output >= 0 ? to : from + left;
                    double[] values = stepper.run(period, step, duration, scale, time, output);
                    scale = scale.next(values, step.growth * duration);
                    left -= duration;
                }
                to = from;
            }
        }
        return scale;
    }

    /** Rounds up, with slack so that a change of time unit, which moves the last bit, does not change the count. */
    private static double pieces(double needed) {
        return Math.max(Math.ceil(needed - 1e-3), 1);
    }
}
