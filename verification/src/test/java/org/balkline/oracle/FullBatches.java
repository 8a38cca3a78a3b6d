package org.balkline.oracle;

import org.balkline.ServiceMechanism;

/** A server that waits for a full batch and lets it go at once. At a rate that may be 0, it also serves one alone. */
record FullBatches(int size, double batchRate, double singleRate) implements ServiceMechanism {
    @Override
    public int phases(int inSystem) {
        return 1;
    }

    @Override
    public double[] initial() {
        return new double[] {1};
    }

    @Override
    public void transitions(int inSystem, int phase, Transitions out) {
        if (inSystem >= size) {
            out.add(size, 0, batchRate);
        }
        if (inSystem > 0) {
            out.add(1, 0, singleRate);
        }
    }

    @Override
    public void join(int inSystem, int phase, Outcomes out) {
        out.add(0, 1);
    }
}
