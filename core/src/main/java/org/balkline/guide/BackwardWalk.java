package org.balkline.guide;

import org.balkline.chain.Chain;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/** Carries h backward from the horizon, in stretches short enough for one scale to serve each. */
final class BackwardWalk {
    /** Within a stretch no row drifts from its scale by more than e^this, which leaves room for small allowances. */
    static final double DRIFT = 200;

    /** Does the steps of each stretch, latest first. */
    interface Stepper {
        /** The most steps for the stretch that is about to take this step, or infinity if h will keep its shape. */
        double mostSteps(int period, Step step);

        /**
         * Returns h at the stretch's start, on the scale of its end and without the factor e^(growth·duration).
         *
         * @param time the stretch's end
         * @param output the index of that end among the times, or -1 if it is none of them
         */
        double[] run(int period, Step step, double duration, Scale end, double time, int output, Progress progress);

        /** Follows a change of staff at the start of a period, given h on either side of it. */
        void handOver(int period, Scale before, Scale after);
    }

    private BackwardWalk() {}

    /** Returns h at the start. It stops at each of the times, which run from the span's start to its end. */
    static Scale backward(
            Chain chain, double tilt, boolean withOverflowRow, double[] times, Stepper stepper, Progress progress) {
        Problem problem = chain.problem;
        Scale scale = chain.end(withOverflowRow);
        int next = times.length - 1;
        double end = problem.span.end();
        double length = end - problem.span.start(0);
        double steps = 0;
        double updates = 0;
        for (int period = problem.span.periodCount() - 1; period >= 0; period--) {
            scale = scale.smoothed(chain.generator(period), tilt, problem.span.length(period));
            double to = problem.span.periodEnd(period);
            while (to > problem.span.start(period)) {
                int output = times[next] == to ? next-- : -1;
                double from = Math.max(times[next], problem.span.start(period));
                for (double left = to - from; left > 0; output = -1) {
                    Step step = new Step(chain, period, tilt, scale, 0, scale.mantissa.length, left);
                    double most = stepper.mostSteps(period, step);
                    double pieces =
                            Double.isFinite(most) ? pieces(left * Math.max(step.nu / most, step.spread / DRIFT)) : 1;
                    double duration = left / pieces;
                    steps += step.nu * duration + 1;
                    Limits.check("arrival_rate", "or more uniformization steps", steps, 4 * Limits.STEPS);
                    updates += Double.isFinite(most) ? step.nu * duration * step.size : 0;
                    WorkLimits.checkGuideUpdates(chain, updates / 4);
                    double time = output >= 0 ? to : from + left;
                    Progress part = progress.part((end - time) / length, (end - time + duration) / length);
                    double[] values = stepper.run(period, step, duration, scale, time, output, part);
                    scale = scale.next(values, step.growth * duration);
                    left -= duration;
                }
                to = from;
            }
            if (problem.span.handsOver(period)) {
                Scale after = scale;
                scale = after.before(chain.handover(period));
                stepper.handOver(period, scale, after);
            }
        }
        return scale;
    }

    /** Rounds up, with slack so that a change of time unit, which moves the last bit, does not change the count. */
    static double pieces(double needed) {
        return Math.max(Math.ceil(needed - 1e-3), 1);
    }
}
