package dev.bugcast.run;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random team with open bugs. It knows what each of its names means, so its answers owe nothing to the reading of
 * names.
 */
record Situation(Map<Role, String> names, Role judged, Role lately, List<OpenBug> bugs) {
    static final int LAST_SHIPPED = 90;
    static final int LATELY = 3;

    /** What a version is. The first four can have shipped lately. */
    enum Role {
        HOTFIX,
        BACKPORT,
        BUILD,
        OTHER_PRODUCT,
        OLDER,
        LAST,
        PATCH,
        THIS,
        CANDIDATE,
        LATER,
        BUCKET,
        NO_PLAN
    }

    /** The days since a bug was filed, and since it has been an open top bug. */
    enum Life {
        OLD(120, 120),
        WEEKS(45, 45),
        NEW(6, 6),
        REOPENED(120, 1),
        RAISED(120, 1);

        final int filed;
        final int top;

        Life(int filed, int top) {
            this.filed = filed;
            this.top = top;
        }
    }

    /** A null role stands for no version. */
    record OpenBug(String key, Life life, Role found, Role plan) {}

    static Situation of(Random random, boolean tagged, int bugs) {
        String product = any(random, "", "", "Atlas ", "core-");
        String form = any(random, "%s%d.%d", "%sv%d.%d.0", "%sVersion %d.%d");
        String point = any(random, "%s%d.%d.%d", "%sv%d.%d.0.%d", "%s%d.%d SP%d", "%s%d.%d-hotfix-%d");
        int major = 2 + random.nextInt(11);
        Map<Role, String> names = new EnumMap<>(Role.class);
        Map.of(Role.OLDER, 7, Role.LAST, 8, Role.THIS, 9, Role.LATER, 10)
                .forEach((role, minor) -> names.put(role, form.formatted(product, major, minor)));
        names.put(Role.HOTFIX, point.formatted(product, major, 8, 1));
        names.put(Role.PATCH, point.formatted(product, major, 8, 2));
        names.put(Role.BACKPORT, form.formatted(product, major - 1, 20));
        names.put(Role.CANDIDATE, names.get(Role.THIS) + any(random, "-alpha.1", " M2", "-nightly.20260301", "-qa"));
        names.put(Role.BUILD, any(random, "latest", "Iteration 7", "2026-03-01", "Q1 cleanup"));
        names.put(Role.OTHER_PRODUCT, form.formatted(any(random, "Borealis ", "sdk@"), major + 1, 0));
        names.put(Role.BUCKET, any(random, "Icebox", "Someday", "Product Backlog", major + ".x"));
        names.put(Role.NO_PLAN, any(random, "vNext", "Soon", "To triage"));
        return new Situation(
                names,
                any(random, Role.THIS, Role.THIS, Role.CANDIDATE, Role.PATCH),
                Role.values()[random.nextInt(4)],
                IntStream.range(0, bugs)
                        .mapToObj(i -> new OpenBug(
                                "SHOP-" + (900 + i),
                                Life.values()[i % Life.values().length],
                                tagged
                                        ? any(
                                                random,
                                                null,
                                                Role.OLDER,
                                                Role.LAST,
                                                Role.LAST,
                                                Role.THIS,
                                                Role.CANDIDATE,
                                                Role.LATER,
                                                Role.OTHER_PRODUCT)
                                        : null,
                                any(
                                        random,
                                        null,
                                        null,
                                        null,
                                        null,
                                        Role.NO_PLAN,
                                        Role.OLDER,
                                        Role.PATCH,
                                        Role.THIS,
                                        Role.CANDIDATE,
                                        Role.LATER,
                                        Role.BUCKET)))
                        .toList());
    }

    @SafeVarargs
    private static <T> T any(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    List<String> named(Role role) {
        return Stream.ofNullable(role).map(names::get).toList();
    }

    /** The table in docs/triage.md. */
    boolean holds(OpenBug bug, Role release, boolean tagged) {
        boolean patch = release == Role.PATCH;
        Set<Role> own = patch ? EnumSet.of(Role.PATCH) : EnumSet.of(Role.THIS, Role.CANDIDATE);
        Set<Role> later = patch ? EnumSet.of(Role.THIS, Role.CANDIDATE, Role.LATER) : EnumSet.of(Role.LATER);
        if (own.contains(bug.plan()) || later.contains(bug.plan()) || bug.plan() == Role.BUCKET) {
            return own.contains(bug.plan());
        }
        if (own.contains(bug.found()) || later.contains(bug.found()) || bug.found() == Role.OTHER_PRODUCT) {
            return own.contains(bug.found());
        }
        return !(patch && tagged && bug.found() != Role.LAST)
                && bug.life().top <= Math.max(30, patch && lately == Role.HOTFIX ? LATELY : LAST_SHIPPED);
    }
}
