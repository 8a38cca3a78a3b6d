package org.balkline;

import java.util.List;
import java.util.OptionalDouble;
import org.balkline.waits.ServiceCurve;
import org.balkline.waits.UnstaffedDay;

/**
 * The chance that someone who comes joins, and first reaches a server within a target time. Those who balk or renege
 * count against it. Service is first come, first served, and past the horizon the last period goes on. Immutable.
 *
 * <p>It is not conditioned on any count. Where demand varies, busy days weigh more, because more people come on them.
 * A {@link BalkingQueue#intervalCv} gives each period a level of its own. The queue must have the built-in servers.
 */
public final class ServiceLevel {
    final double waitTarget;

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
                ServiceCurve.at(UnstaffedDay.exact(queue, waitTarget, solver.tolerance(), workspace), times, progress));
    }

    /**
     * {@return the mean over each period's arrivals, or nothing for a period without any}
     *
     * @param solver gives the tolerance, the threads and the progress listener
     * @param queue the model
     */
    public List<OptionalDouble> byPeriod(Solver solver, BalkingQueue queue) {
        return DayByPeriod.of(solver, queue, this).rows().stream()
                .map(DayByPeriod.Row::serviceLevel)
                .toList();
    }
}
