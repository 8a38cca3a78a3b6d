package org.balkline.scenario.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The spans of one day in which something was recorded, in order, with the customers in each. */
final class Activity {
    private final int[] from;
    private final int[] until;
    /** The customers before each span, and one more entry for the end. */
    private final long[] before;

    Activity(List<Slice> spans) {
        from = spans.stream().mapToInt(Slice::from).toArray();
        until = spans.stream().mapToInt(Slice::until).toArray();
        before = new long[from.length + 1];
        for (int i = 0; i < from.length; i++) {
            before[i + 1] = before[i] + Math.max(spans.get(i).count(), 0);
        }
    }

    long total() {
        return before[from.length];
    }

    /** The customers of the spans that start within these times. */
    long count(int first, int last) {
        return last <= first ? 0 : before[index(last)] - before[index(first)];
    }

    /** In order, the times within these hours at which nothing was recorded. */
    List<OpeningHours> gaps(OpeningHours hours) {
        List<OpeningHours> gaps = new ArrayList<>();
        for (int i = 0, at = hours.from(); i <= from.length; i++) {
            int next = i < from.length ? Math.min(from[i], hours.until()) : hours.until();
            if (next > at) {
                gaps.add(new OpeningHours(at, next));
            }
            at = i < from.length ? Math.max(at, until[i]) : at;
        }
        return gaps;
    }

    int first() {
        return from[0];
    }

    int last() {
        return until[until.length - 1];
    }

    private int index(int second) {
        int found = Arrays.binarySearch(from, second);
        return found >= 0 ? found : -found - 1;
    }
}
