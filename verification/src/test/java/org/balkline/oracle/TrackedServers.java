package org.balkline.oracle;

import java.util.Arrays;
import org.balkline.PhaseType;
import org.balkline.ServiceMechanism;

/** Several servers, with one digit of the phase for each busy server's stage, where the built-in ones keep counts. */
record TrackedServers(PhaseType service, int count) implements ServiceMechanism {
    @Override
    public int phases(int inSystem) {
        return place(Math.min(inSystem, count));
    }

    @Override
    public double[] initial() {
        return new double[] {1};
    }

    @Override
    public void transitions(int inSystem, int phase, Transitions out) {
        for (int server = 0; server < Math.min(inSystem, count); server++) {
            int place = place(server);
            int stage = phase / place % service.stages();
            double[] rates = service.generator()[stage];
            double finish = Math.max(-Arrays.stream(rates).sum(), 0);
            if (inSystem <= count) {
                out.add(1, phase / place(server + 1) * place + phase % place, finish);
            }
            for (int next = 0; next < rates.length; next++) {
                int changed = phase + (next - stage) * place;
                if (next != stage) {
                    out.add(0, changed, rates[next]);
                }
                if (inSystem > count) {
                    out.add(1, changed, finish * service.initial()[next]);
                }
            }
        }
    }

    @Override
    public void join(int inSystem, int phase, Outcomes out) {
        if (inSystem >= count) {
            out.add(phase, 1);
            return;
        }
        for (int stage = 0; stage < service.stages(); stage++) {
            out.add(phase + stage * place(inSystem), service.initial()[stage]);
        }
    }

    private int place(int server) {
        return (int) Math.pow(service.stages(), server);
    }
}
