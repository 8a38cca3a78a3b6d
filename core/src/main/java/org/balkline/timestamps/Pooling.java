package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Which cells share an arrival rate, and which share a level of demand. A rate belongs to a profile, and a level to a run
 * of cells of one day.
 */
final class Pooling {
    final Cells cells;

    /** The cells of an interval that share a rate. */
    final int rateSpan;

    /** The cells that share a level. */
    final int levelSpan;

    /** The number of each cell's rate. */
    final int[] rate;

    final int rates;

    /** For each day, the days of its profile. */
    final int[] peers;

    Pooling(Cells cells, int rateSpan, int levelSpan) {
        this.cells = cells;
        this.rateSpan = rateSpan;
        this.levelSpan = levelSpan;
        rates = cells.slots.size() * ratesInSlot();
        rate = new int[cells.size()];
        Arrays.setAll(rate, cell -> cells.slot[cell] * ratesInSlot() + cell % cells.parts / rateSpan);
        int[] sizes = new int[cells.profiles.size()];
        peers = new int[cells.days()];
        Arrays.setAll(
                peers, day -> cells.slots.get(cells.slot[cells.first[day]]).profile());
        Arrays.stream(peers).forEach(profile -> sizes[profile]++);
        Arrays.setAll(peers, day -> sizes[peers[day]]);
    }

    int ratesInSlot() {
        return cells.parts / rateSpan;
    }

    int profileOf(int number) {
        return cells.slots.get(number / ratesInSlot()).profile();
    }

    /** The cell after the last that shares a level with this one, which is the first of its run. */
    int levelEnd(int day, int cell) {
        return Math.min(cell + levelSpan, cells.first[day + 1]);
    }

    /** Those with one rate for each interval or finer, and levels that last from a cell to four intervals. */
    static List<Pooling> choices(Cells cells, boolean levelByInterval) {
        List<Pooling> choices = new ArrayList<>();
        for (int rateSpan = cells.parts; rateSpan >= 1; rateSpan /= 2) {
            for (int levelSpan = 1; levelSpan <= 4 * cells.parts; levelSpan *= 2) {
                if (!levelByInterval || levelSpan == cells.parts) {
                    choices.add(new Pooling(cells, rateSpan, levelSpan));
                }
            }
        }
        return choices;
    }
}
