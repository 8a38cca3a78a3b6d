package org.balkline.plan.shifts;

import java.util.stream.IntStream;
import org.balkline.PhaseType;
import org.balkline.plan.forecast.DayDemand;

/**
 * Gives service fewer stages where a search could not afford them all. The states of a queue grow with the ways to spread
 * its servers over the stages, while the shape of a service time matters less with each further server.
 */
final class ServiceStages {
    /** The work for one run of a day, at all levels of demand. A search then takes a few seconds. */
    private static final double MOST_WORK = 4e8;
    /** About this many values stand for a level that varies. */
    private static final int NODES = 7;
    /** About this many lengths of the line have any chance. */
    private static final int LINE = 10;

    private ServiceStages() {}

    /** The day, with as many stages as it can afford and the nearest cv that those allow. */
    static DayDemand affordable(DayDemand day) {
        PhaseType own = day.service();
        PhaseType service = own;
        for (int stages = own.stages() - 1; stages >= 1 && work(day, service) > MOST_WORK; stages--) {
            double cv = stages == 1 ? 1 : Math.max(own.cv(), (1 + 1e-9) / Math.sqrt(stages));
            service = PhaseType.ofMeanAndCv(own.mean(), cv);
        }
        return day.withService(service);
    }

    private static double work(DayDemand day, PhaseType service) {
        double load = day.peakLoad();
        double servers = load + 2 * day.spread(load);
        double states = servers + LINE;
        for (int stage = 1; stage < service.stages(); stage++) {
            states *= (servers + stage) / stage;
        }
        double[][] rates = service.generator();
        double pace = service.mean()
                * IntStream.range(0, rates.length)
                        .mapToDouble(stage -> -rates[stage][stage])
                        .max()
                        .orElseThrow();
        double steps = 2 * day.arrivals() * pace;
        // A step costs more with each stage, which adds transitions and scatters them.
        double step = states * service.stages() * service.stages();
        return step * steps * (day.dayCv() > 0 ? NODES : 1) * (day.intervalCv() > 0 ? NODES : 1);
    }
}
