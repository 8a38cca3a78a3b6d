package org.balkline.oracle;

import org.balkline.ServiceMechanism;

/** One exponential server that breaks down, busy or idle, and serves nobody until it is repaired. */
record BreakdownServer(double serviceRate, double failureRate, double repairRate) implements ServiceMechanism {
    private static final int WORKING = 0;
    private static final int BROKEN = 1;

    @Override
    public int phases(int inSystem) {
        return 2;
    }

    /** The day starts with the server in its long-run state. */
    @Override
    public double[] initial() {
        double broken = failureRate / (failureRate + repairRate);
        return new double[] {1 - broken, broken};
    }

    @Override
    public void transitions(int inSystem, int phase, Transitions out) {
        if (phase == BROKEN) {
            out.add(0, WORKING, repairRate);
            return;
        }
        out.add(0, BROKEN, failureRate);
        if (inSystem > 0) {
            out.add(1, WORKING, serviceRate);
        }
    }

    @Override
    public void join(int inSystem, int phase, Outcomes out) {
        out.add(phase, 1);
    }
}
