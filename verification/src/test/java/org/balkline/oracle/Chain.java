package org.balkline.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.ServiceMechanism;

/** The chain on every (k, ℓ, s) up to K, as plain lists of states and moves. */
final class Chain {
    record State(int joined, int inSystem, int phase) {}

    /** A join from k = K leaves the chain, and has {@code to} = −1. */
    record Move(int from, int to, double rate, boolean join) {}

    final BalkingQueue queue;
    final List<State> states = new ArrayList<>();

    private final int joined;
    /** The index of phase 0, by k and ℓ. */
    private final int[][] first;

    Chain(BalkingQueue queue, int joined) {
        this.queue = queue;
        this.joined = joined;
        int longest = 0;
        while (longest < joined && someoneJoinsAt(longest)) {
            longest++;
        }
        first = new int[joined + 1][];
        for (int k = 0; k <= joined; k++) {
            first[k] = new int[Math.min(k, longest) + 1];
            for (int l = 0; l < first[k].length; l++) {
                first[k][l] = states.size();
                for (int s = 0; s < queue.mechanism(0).phases(l); s++) {
                    states.add(new State(k, l, s));
                }
            }
        }
    }

    double[] start() {
        return Arrays.copyOf(queue.mechanism(0).initial(), states.size());
    }

    /** 1 where K have joined, and 0 elsewhere. */
    double[] end() {
        return states.stream()
                .mapToDouble(state -> state.joined() == joined ? 1 : 0)
                .toArray();
    }

    List<Move> moves(int period) {
        ServiceMechanism mechanism = queue.mechanism(period);
        List<Move> moves = new ArrayList<>();
        for (State state : states) {
            int k = state.joined();
            int l = state.inSystem();
            int from = first[k][l] + state.phase();
            mechanism.transitions(
                    l,
                    state.phase(),
                    (left, s, rate) -> moves.add(new Move(from, first[k][l - left] + s, rate, false)));
            double joins = queue.arrivalRate(period) * beta(period, l);
            if (joins > 0) {
                mechanism.join(l, state.phase(), (s, share) -> {
                    moves.add(new Move(from, k < joined ? first[k + 1][l + 1] + s : -1, joins * share, true));
                });
            }
        }
        return moves;
    }

    double[] balkRates(int period) {
        return states.stream()
                .mapToDouble(state -> queue.arrivalRate(period) * (1 - beta(period, state.inSystem())))
                .toArray();
    }

    private boolean someoneJoinsAt(int l) {
        return IntStream.range(0, queue.periodCount()).anyMatch(period -> beta(period, l) > 0);
    }

    private double beta(int period, int l) {
        return queue.joinRule(period).probability(l, queue.servers(period));
    }
}
