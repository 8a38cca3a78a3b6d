package org.balkline;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.balkline.runtime.Progress;
import org.balkline.waits.Roster;
import org.balkline.waits.ServiceCurve;
import org.balkline.waits.Workday;

/**
 * The chance that someone who comes joins, and first reaches a server within a target time. Those who balk or renege
 * count against it. Service is first come, first served, and past the horizon the last period goes on. Immutable.
 *
 * <p>It is not conditioned on any count. Where demand varies, busy days weigh more, because more people come on them.
 * The queue must have the built-in servers, and no {@link BalkingQueue#intervalCv}.
 */
public final class ServiceLevel {
    private final double waitTarget;

    private ServiceLevel(double waitTarget) {
        this.waitTarget = waitTarget;
    }

    /**
     * {@return the service level for a target}
     *
     * @param waitTarget the time within which a customer should reach a server; 0 means at once
     */
    public static ServiceLevel within(double waitTarget) {
        return new ServiceLevel(Require.nonNegative("wait_target", waitTarget));
    }

    /**
     * {@return the chance for someone who comes at each of the solver's times, in the order asked}
     *
     * @param solver gives the times, the tolerance, the threads and the progress listener
     * @param queue the model
     */
    public double[] atTimes(Solver solver, BalkingQueue queue) {
        double[] times = solver.times(queue);
        return solver.run((workspace, progress) ->
                ServiceCurve.at(Workday.exact(queue, waitTarget, solver.tolerance(), workspace), times, progress));
    }

    /**
     * {@return the mean over each period's arrivals, or nothing for a period without any}
     *
     * @param solver gives the tolerance, the threads and the progress listener
     * @param queue the model
     */
    public List<OptionalDouble> byPeriod(Solver solver, BalkingQueue queue) {
        return solver.run((workspace, progress) ->
                byPeriod(new Roster(Workday.exact(queue, waitTarget, solver.tolerance(), workspace)), queue, progress));
    }

    static List<OptionalDouble> byPeriod(Roster roster, BalkingQueue queue, Progress progress) {
        List<OptionalDouble> levels = new ArrayList<>();
        for (int period = 0; period < queue.periodCount(); period++) {
            levels.add(
                    queue.arrivalRate(period) > 0
                            ? OptionalDouble.of(roster.serviceLevel(period))
                            : OptionalDouble.empty());
            progress.report((period + 1.0) / queue.periodCount());
        }
        return List.copyOf(levels);
    }
}
