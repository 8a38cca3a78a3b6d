package org.balkline.scenario;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.balkline.scenario.ResultField.Group;
import org.balkline.scenario.yaml.Keys;

/** Which columns a result has: those of these groups that so many moments give. */
record ResultShape(int moments, Set<Group> groups) {
    static final String OCCUPANCY = "occupancy";
    static final String SERVICE_LEVEL = "service_level";
    static final String LEVEL_MEAN = "demand_level_mean";
    static final String LEVEL_SD = "demand_level_sd";

    /** The columns that go with the keys given. {@code patience} counts as given if any period has it. */
    static ResultShape of(int moments, Predicate<String> isGiven) {
        Set<Group> groups = EnumSet.of(Group.BASIC);
        if (isGiven.test("patience")) {
            groups.add(Group.RENEGING);
        }
        if (isGiven.test("wait_target")) {
            groups.add(Group.WAITS);
            if (Keys.CONDITIONS.stream().noneMatch(isGiven)) {
                groups.add(Group.SERVICE_LEVEL);
            }
        }
        if (isGiven.test("demand_cv")) {
            groups.add(Group.DEMAND_LEVEL);
        }
        return new ResultShape(moments, groups);
    }

    boolean has(Group group) {
        return groups.contains(group);
    }

    /** Room for both. */
    ResultShape or(ResultShape other) {
        Set<Group> both = EnumSet.copyOf(groups);
        both.addAll(other.groups);
        return new ResultShape(Math.max(moments, other.moments), both);
    }

    /** With the groups that any solve can fill at no cost. */
    ResultShape widest() {
        return or(new ResultShape(0, EnumSet.of(Group.RENEGING, Group.DEMAND_LEVEL)));
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        for (Group group : groups) {
            names.addAll(ResultField.readers(group, moments).keySet());
            names.addAll(
                    switch (group) {
                        case BASIC, RENEGING -> List.of();
                        case WAITS -> List.of(OCCUPANCY);
                        case SERVICE_LEVEL -> List.of(SERVICE_LEVEL);
                        case DEMAND_LEVEL -> List.of(LEVEL_MEAN, LEVEL_SD);
                    });
        }
        return names;
    }
}
