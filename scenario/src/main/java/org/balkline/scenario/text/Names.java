package org.balkline.scenario.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compares the names that people type with the ones that are meant. */
public final class Names {
    private static final Pattern FILLER = Pattern.compile("[ ._-]");

    private Names() {}

    /** A name without its letter case, and without the spaces and marks between its words. */
    public static String fold(String name) {
        return FILLER.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).replace('\n', ' '))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The known name that is fewest slips of the hand away, if that is at most so many. */
    public static Optional<String> nearest(String typed, Collection<String> known, int slips) {
        String folded = fold(typed);
        return known.stream()
                .filter(name -> Math.abs(fold(name).length() - folded.length()) <= slips)
                .filter(name -> distance(folded, fold(name)) <= slips)
                .min(Comparator.comparingInt(name -> distance(folded, fold(name))));
    }

    /** The end of a message about an unknown name: the likely one, or else all of them. */
    public static String suggest(String typed, Collection<String> known) {
        String folded = fold(typed);
        return nearest(typed, known, folded.length() > 4 ? 2 : 1)
                .or(() -> known.stream()
                        .filter(name ->
                                folded.length() > 3 && (fold(name).contains(folded) || folded.contains(fold(name))))
                        .findFirst())
                .map(name -> "did you mean " + name + "?")
                .orElse("the choices are " + String.join(", ", known));
    }

    /** Counts letters added, dropped, changed or swapped with a neighbour. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
