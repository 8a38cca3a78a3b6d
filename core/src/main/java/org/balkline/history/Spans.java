package org.balkline.history;

import java.util.ArrayList;
import java.util.List;

/** Times of day for a warning. Those that follow each other are named as one. */
final class Spans {
    private static final int MOST_NAMED = 4;

    private record Span(double from, double until, String suffix) {}

    private final FitRequest request;
    private final List<Span> spans = new ArrayList<>();

    Spans(FitRequest request) {
        this.request = request;
    }

    /** {@code suffix} says on what day or profile, if that is needed. */
    void add(double from, double until, String suffix) {
        int last = spans.size() - 1;
        if (last >= 0
                && spans.get(last).suffix().equals(suffix)
                && Math.abs(spans.get(last).until() - from) <= 1e-4 * (until - from)) {
            spans.set(last, new Span(spans.get(last).from(), until, suffix));
        } else {
            spans.add(new Span(from, until, suffix));
        }
    }

    void add(ObservedDay day, int interval, String suffix) {
        add(day.opensAt() + day.from(interval), day.opensAt() + day.until(interval), suffix);
    }

    boolean isEmpty() {
        return spans.isEmpty();
    }

    @Override
    public String toString() {
        List<String> phrases = new ArrayList<>(spans.stream()
                .limit(spans.size() > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED)
                .map(span -> request.span(span.from(), span.until()) + span.suffix())
                .toList());
        if (spans.size() > phrases.size()) {
            phrases.add("at " + (spans.size() - phrases.size()) + " other times");
        }
        int last = phrases.size() - 1;
        return last < 1
                ? String.join("", phrases)
                : String.join(", ", phrases.subList(0, last)) + " and " + phrases.get(last);
    }
}
