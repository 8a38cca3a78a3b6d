package org.balkline.oracle;

import org.balkline.ServiceMechanism;

/**
 * A shuttle that takes whoever is waiting, up to its seats, and lets them all go at the end of an exponential trip.
 * While it is under way, phase s means that s + 1 are on board.
 */
record BatchServer(int seats, double tripRate) implements ServiceMechanism {
    @Override
    public int phases(int inSystem) {
        return Math.max(Math.min(inSystem, seats), 1);
    }

    @Override
    public double[] initial() {
        return new double[] {1};
    }

    @Override
    public void transitions(int inSystem, int phase, Transitions out) {
        if (inSystem > 0) {
            int onBoard = phase + 1;
            out.add(onBoard, phases(inSystem - onBoard) - 1, tripRate);
        }
    }

    @Override
    public void join(int inSystem, int phase, Outcomes out) {
        out.add(phase, 1);
    }
}
