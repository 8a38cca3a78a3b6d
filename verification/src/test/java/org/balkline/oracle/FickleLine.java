package org.balkline.oracle;

import org.balkline.ServiceMechanism;

/**
 * One exponential server whose line is calm or restless. Only a restless line loses people, and it calms down when one
 * of them has left.
 */
record FickleLine(double serviceRate, double unrestRate, double renegeRate) implements ServiceMechanism {
    private static final int CALM = 0;
    private static final int RESTLESS = 1;

    @Override
    public int phases(int inSystem) {
        return 2;
    }

    @Override
    public double[] initial() {
        return new double[] {1, 0};
    }

    @Override
    public void transitions(int inSystem, int phase, Transitions out) {
        if (inSystem > 0) {
            out.add(1, phase, serviceRate);
        }
        if (phase == CALM) {
            out.add(0, RESTLESS, unrestRate);
        } else if (inSystem > 1) {
            out.renege(CALM, (inSystem - 1) * renegeRate);
        }
    }

    @Override
    public void join(int inSystem, int phase, Outcomes out) {
        out.add(phase, 1);
    }
}
