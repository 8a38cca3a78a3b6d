package org.balkline.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.balkline.PhaseType;
import org.balkline.ServiceMechanism;

/**
 * The built-in servers, written from their description and not from the solver's code. A phase is a list of how many
 * servers are in each stage of service. For one thread.
 */
final class StageCounts implements ServiceMechanism {
    private final double[] fresh;
    private final double[][] generator;
    private final int servers;
    private final double patience;
    /** By the number of busy servers. */
    private final Map<Integer, List<List<Integer>>> listed = new HashMap<>();

    StageCounts(PhaseType service, int servers, double patience) {
        this.fresh = service.initial();
        this.generator = service.generator();
        this.servers = servers;
        this.patience = patience;
    }

    @Override
    public int phases(int inSystem) {
        double ways = 1;
        for (int stage = 1; stage < fresh.length; stage++) {
            ways = ways * (Math.min(inSystem, servers) + stage) / stage;
        }
        return (int) Math.rint(ways);
    }

    @Override
    public double[] initial() {
        return new double[] {1};
    }

    @Override
    public void transitions(int inSystem, int phase, Transitions out) {
        List<Integer> busy = phasesAt(inSystem).get(phase);
        for (int stage = 0; stage < fresh.length; stage++) {
            int here = busy.get(stage);
            if (here == 0) {
                continue;
            }
            List<Integer> others = plus(busy, stage, -1);
            for (int next = 0; next < fresh.length; next++) {
                if (next != stage) {
                    out.add(0, phasesAt(inSystem).indexOf(plus(others, next, 1)), here * generator[stage][next]);
                }
            }
            // A row meant to sum to 0 can round to either side of it.
            double finish = here * Math.max(-Arrays.stream(generator[stage]).sum(), 0);
            settle(others, inSystem - 1, (after, share) -> out.add(1, after, finish * share));
        }
        if (inSystem > servers) {
            out.renege(phase, (inSystem - servers) / patience);
        }
    }

    @Override
    public void join(int inSystem, int phase, Outcomes out) {
        settle(phasesAt(inSystem).get(phase), inSystem + 1, out);
    }

    /** Lists the phases just after these servers take over from others. */
    void takeOver(StageCounts before, int inSystem, int phase, Outcomes out) {
        settle(before.phasesAt(inSystem).get(phase), inSystem, out);
    }

    /** Starts fresh services, or stops services at random, one at a time until the right number are under way. */
    private void settle(List<Integer> start, int inSystem, Outcomes out) {
        int wanted = Math.min(inSystem, servers);
        Map<List<Integer>, Double> law = Map.of(start, 1.0);
        int busy = start.stream().mapToInt(count -> count).sum();
        while (busy != wanted) {
            int change = Integer.signum(wanted - busy);
            Map<List<Integer>, Double> next = new LinkedHashMap<>();
            for (Map.Entry<List<Integer>, Double> state : law.entrySet()) {
                for (int stage = 0; stage < fresh.length; stage++) {
                    double chance = change > 0 ? fresh[stage] : state.getKey().get(stage) / (double) busy;
                    if (chance > 0) {
                        next.merge(plus(state.getKey(), stage, change), state.getValue() * chance, Double::sum);
                    }
                }
            }
            law = next;
            busy += change;
        }
        law.forEach((counts, probability) -> out.add(phasesAt(inSystem).indexOf(counts), probability));
    }

    /** In the documented order: by falling count in the first stage, then in the second, and so on. */
    private List<List<Integer>> phasesAt(int inSystem) {
        return listed.computeIfAbsent(Math.min(inSystem, servers), busy -> {
            List<List<Integer>> all = new ArrayList<>();
            spread(Collections.nCopies(fresh.length, 0), 0, busy, all);
            return all;
        });
    }

    private static void spread(List<Integer> placed, int firstStage, int left, List<List<Integer>> all) {
        if (left == 0) {
            all.add(placed);
            return;
        }
        for (int stage = firstStage; stage < placed.size(); stage++) {
            for (int here = left; here > 0; here--) {
                spread(plus(placed, stage, here), stage + 1, left - here, all);
            }
        }
    }

    private static List<Integer> plus(List<Integer> counts, int stage, int change) {
        List<Integer> changed = new ArrayList<>(counts);
        changed.set(stage, counts.get(stage) + change);
        return changed;
    }
}
