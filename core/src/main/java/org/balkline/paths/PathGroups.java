package org.balkline.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.balkline.runtime.Progress;

/** Draws paths that each need one of several samplers. The first paths of a seed are still the same for any count. */
public final class PathGroups {
    /** Draws the paths of one group. */
    @FunctionalInterface
    public interface Sampler {
        List<PathEvents> draw(long group, int count, long seed, Progress progress);
    }

    private PathGroups() {}

    /** An index, with chances in proportion to the weights. */
    public static int choose(double[] weights, SplittableRandom random) {
        double left = random.nextDouble() * Arrays.stream(weights).sum();
        int chosen = 0;
        for (int i = 0; i < weights.length && left >= 0; i++) {
            chosen = weights[i] > 0 ? i : chosen;
            left -= weights[i];
        }
        return chosen;
    }

    /** One path for each entry of {@code groups}, from that group's sampler. */
    public static List<PathEvents> draw(long[] groups, long seed, Sampler sampler, Progress progress) {
        Map<Long, List<Integer>> members = new TreeMap<>();
        for (int path = 0; path < groups.length; path++) {
            members.computeIfAbsent(groups[path], unused -> new ArrayList<>()).add(path);
        }
        PathEvents[] paths = new PathEvents[groups.length];
        long base = new SplittableRandom(~seed).nextLong();
        int done = 0;
        for (Map.Entry<Long, List<Integer>> group : members.entrySet()) {
            List<Integer> own = group.getValue();
            long ownSeed = new SplittableRandom(base + group.getKey()).nextLong();
            List<PathEvents> drawn =
                    sampler.draw(group.getKey(), own.size(), ownSeed, progress.nth(done++, members.size()));
            for (int i = 0; i < own.size(); i++) {
                paths[own.get(i)] = drawn.get(i);
            }
        }
        return List.of(paths);
    }
}
