package org.balkline.history;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.balkline.Warning;
import org.balkline.Warning.Place;

/** Collects the places of a warning, and makes its text from them. Times that follow each other become one place. */
public final class Places {
    /** More than this make a sentence too long to read. The warning still lists them all. */
    private static final int MOST_NAMED = 4;

    private final List<Place> places = new ArrayList<>();
    private final Function<Place, String> naming;
    private final String others;

    public Places(Function<Place, String> naming) {
        this(naming, "at %d other times");
    }

    /** {@code others} stands for the places that are not named, with %d for their number. */
    Places(Function<Place, String> naming, String others) {
        this.naming = naming;
        this.others = others;
    }

    public Places add(Place place) {
        Place last = places.isEmpty() ? place : places.get(places.size() - 1);
        if (last.day().equals(place.day())
                && last.profile().equals(place.profile())
                && Math.abs(last.until() - place.from()) <= Slots.ROUNDING * (place.until() - place.from())) {
            places.set(places.size() - 1, new Place(place.day(), place.profile(), last.from(), place.until()));
        } else {
            places.add(place);
        }
        return this;
    }

    public boolean isEmpty() {
        return places.isEmpty();
    }

    /** A warning whose text names the places between two phrases. */
    public Warning warn(Warning.Kind kind, String before, String after) {
        List<String> names = new ArrayList<>(places.stream()
                .limit(places.size() > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED)
                .map(naming)
                .toList());
        if (places.size() > names.size()) {
            names.add(others.replace("%d", String.valueOf(places.size() - names.size())));
        }
        String last = names.remove(names.size() - 1);
        return new Warning(
                kind, places, before + (names.isEmpty() ? "" : String.join(", ", names) + " and ") + last + after);
    }
}
