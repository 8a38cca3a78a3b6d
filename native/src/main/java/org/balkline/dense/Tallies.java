package org.balkline.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the blocks of Theorem 6 hold. A <em>lane</em> is one copy of the state space. Lane 0 is the probability, and
 * things that are tallied raise one lane to another.
 */
final class Tallies {
    /** A kind of transition, or something that adds up with time. */
    enum Source {
        PHASE,
        JOIN,
        SERVICE,
        RENEGE,
        BALK,
        WAITING,
        IN_SERVICE;

        /** Whether it changes the state. */
        boolean isTransition() {
            return this == PHASE || this == JOIN || this == SERVICE || this == RENEGE;
        }
    }

    /** Something that happens in one lane adds to another, or to the same. */
    record Link(int from, int to) {}

    static final Tallies PROBABILITY = moments(0, false, List.of());

    final int lanes;

    private final List<List<Source>> products;
    private final Map<Source, List<Link>> links = new EnumMap<>(Source.class);
    private final Set<Source> counted;

    private Tallies(int lanes, List<List<Source>> products, Set<Source> counted) {
        this.lanes = lanes;
        this.products = products;
        this.counted = counted;
        for (Source source : Source.values()) {
            List<Link> found = new ArrayList<>();
            for (int lane = 0; lane < lanes; lane++) {
                if (counted.contains(source)) {
                    found.add(new Link(lane, Math.min(lane + 1, lanes - 1)));
                } else if (source.isTransition()) {
                    found.add(new Link(lane, lane));
                }
                if (!products.isEmpty()) {
                    List<Source> raised = new ArrayList<>(products.get(lane));
                    raised.add(source);
                    Collections.sort(raised);
                    if (products.contains(raised)) {
                        found.add(new Link(lane, products.indexOf(raised)));
                    }
                }
            }
            links.put(source, found);
        }
    }

    /**
     * Lane i holds the i-th factorial moment of the number who balked, over i!. Further lanes hold the like for the
     * number who reneged and for its product with the number who balked, and the means of other things.
     */
    static Tallies moments(int order, boolean reneging, List<Source> means) {
        List<List<Source>> products = new ArrayList<>();
        IntStream.rangeClosed(0, order).forEach(i -> products.add(Collections.nCopies(i, Source.BALK)));
        if (reneging) {
            products.add(List.of(Source.RENEGE));
        }
        if (reneging && order >= 2) {
            products.add(List.of(Source.RENEGE, Source.RENEGE));
            products.add(List.of(Source.RENEGE, Source.BALK));
        }
        means.forEach(source -> products.add(List.of(source)));
        return new Tallies(products.size(), products, Set.of());
    }

    /** Lane n holds the days on which n of these things happened, and the last lane those with as many or more. */
    static Tallies distribution(Set<Source> counted, int lanes) {
        return new Tallies(lanes, List.of(), counted);
    }

    List<Link> links(Source source) {
        return links.getOrDefault(source, List.of());
    }

    /** Whether a balk takes a day out of its lane. */
    boolean countsBalks() {
        return counted.contains(Source.BALK);
    }

    /** J. */
    int order() {
        return (int) products.stream()
                .filter(product -> !product.isEmpty() && product.get(0) == Source.BALK)
                .count();
    }

    /** The lane of a product whose factors are in their natural order, or −1 if there is none. */
    int lane(Source... product) {
        return products.indexOf(Arrays.asList(product));
    }
}
