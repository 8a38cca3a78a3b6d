package org.balkline.plan.shifts;

import org.balkline.plan.forecast.Spell;

/** One person's working time, in seconds since midnight. A shift with no break has an empty one at its end. */
public record WorkShift(int start, int end, int breakStart, int breakEnd) {
    /** The time that is paid, which includes the break. */
    public int seconds() {
        return end - start;
    }

    public boolean hasBreak() {
        return breakEnd > breakStart;
    }

    /** Whether the person is on duty in a spell, which no time of this shift may divide. */
    boolean covers(Spell spell) {
        int time = spell.from();
        return time >= start && time < end && (time < breakStart || time >= breakEnd);
    }
}
