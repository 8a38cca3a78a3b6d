package org.balkline.history;

import org.balkline.JoinRule;

/** A rule under which each place in the line puts people off as the place {@code factor} times nearer did. */
record StretchedRule(JoinRule rule, double factor) implements JoinRule {
    @Override
    public double probability(int inSystem, int servers) {
        if (inSystem < servers) {
            return rule.probability(inSystem, servers);
        }
        int served = Math.max(servers - 1, 0);
        double length = served + (inSystem - served) / factor;
        int below = (int) length;
        // A rule is never asked beyond the length at which it ends the line.
        if (below > served + 1 && factor < 1 && rule.probability(below - 1, servers) == 0) {
            return 0;
        }
        double near = rule.probability(below, servers);
        return near == 0 || length == below
                ? near
                : near + (length - below) * (rule.probability(below + 1, servers) - near);
    }
}
