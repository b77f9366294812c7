package dev.bugcast.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.history.names.SeverityLabels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeverityScaleTest {
    private static List<String> list(String names) {
        return names == null ? List.of() : List.of(names.split(";"));
    }

    private static SeverityScale scale(List<String> order, List<String> inUse) {
        SeverityScale.Survey survey = new SeverityScale.Survey();
        inUse.forEach(name -> survey.add(new Triage(name, null, null, List.of(), List.of())));
        return survey.scale(order);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "TOP | Blocker;Critical;Highest;Immediate;Urgent;P0;P1;S1;1;0;Sev 1;Sev-0;1 - High;2 "
                        + "- Critical;critical 🔥;critical-urgent;release-blocker",
                "TOP | Immédiat;Sofort;Dringend;今すぐ;急いで;立刻;Немедленный;Very High;Show Stopper;P1 - Must fix;Priority 1",
                "LOWER | High;Major;P2;2;3 - Medium;1 - Low;Non-critical;not a "
                        + "blocker;important-soon;deferred-blocker;Hoch;高め;通常;Bas;Trivial",
                "TOP | Critical - no workaround;No workaround: critical;Blocker - cannot test;P1 - "
                        + "Feature broken;P0 - minor outage;Feature broken (urgent);Outage (P0);4 - Critical",
                "LOWER | P3 - Not urgent;Major - critical path;Minor - not blocking;P2 - blocks one "
                        + "tester;Not critical;Low, but urgent for one",
                "UNRANKED | Gold;Odd;A;10;Within 2 hours",
                "NOT_SET | None;Undefined;No priority;Needs Triage;--"
            })
    void aNameIsRankedByItsMeaning(SeverityScale.Rank rank, String names) {
        assertThat(list(names))
                .allSatisfy(name -> assertThat(
                                scale(List.of(), List.of(name, "Blocker")).rank(name))
                        .as(name)
                        .isEqualTo(rank));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Gold;Silver;Bronze | Gold",
                "High;Medium;Low | High",
                "Outage;Data loss;Critical;Annoying;Minor | Outage;Data loss;Critical",
                "Highest;High;Medium;Low;Blocker;Critical;Major | Highest;Blocker;Critical",
                "Undefined;Gold;Silver | Gold"
            })
    void anOrderAddsItsHeadAndWhatStandsAboveATopName(String order, String top) {
        assertThat(scale(list(order), List.of()).names(SeverityScale.Rank.TOP)).isEqualTo(list(top));
    }

    @Property(seed = "18", tries = 200)
    void noRankButThatOfHighDependsOnWhatWasFiled(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> all = list("Blocker;Critical;High;Major;Low;P0;P1;P4;Urgent;Immediate;Gold;Silver;3 - Medium");
        Supplier<List<String>> some =
                () -> all.stream().filter(name -> random.nextInt(3) == 0).toList();
        List<String> order = random.nextBoolean() ? some.get() : List.of();
        SeverityScale one = scale(order, some.get());
        SeverityScale other = scale(order, some.get());

        assertThat(all)
                .filteredOn(name -> !List.of("High", "Major").contains(name))
                .allMatch(name -> one.rank(name) == other.rank(name));
    }

    @ParameterizedTest
    @CsvSource({
        ", High;Low, true",
        ", Major;Minor;Trivial, true",
        ", High;Critical, false",
        "Highest;High;Low, High;Low, false",
        "Gold;High, High, false"
    })
    void highIsTopUntilSomethingWorseIsKnownToExist(String order, String inUse, boolean top) {
        assertThat(scale(order == null ? List.of() : list(order), list(inUse))
                        .countsAsTop(list(inUse).get(0)))
                .isEqualTo(top);
    }

    @Test
    void aBugWithNoSeverityHoldsWhereOthersHaveOneUnlessOnlyBlockersAreMarked() {
        assertThat(scale(List.of(), Arrays.asList("Minor", null, null, null, null))
                        .countsAsTop(null))
                .isTrue();
        assertThat(scale(List.of(), Arrays.asList("Major", "Minor", "Major", "Major", null))
                        .countsAsTop(null))
                .isTrue();
        assertThat(scale(List.of(), Arrays.asList("release-blocker", null, null))
                        .countsAsTop(null))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Lowest;Low;High;Highest | Highest;High;Low;Lowest",
                "Gold;Silver | Gold;Silver",
                "Minor;Blocker;Major;Trivial |"
            })
    void aListOfUnknownDirectionIsTurnedByItsNamesOrDropped(String listed, String order) {
        assertThat(SeverityScale.worstFirst(list(listed))).isEqualTo(list(order));
    }

    /** Each row is a project's labels, those that are severities, and those of them that are top. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "kind/bug;priority/critical-urgent;priority/important-soon;priority/backlog"
                        + ";needs-priority | 3 | critical-urgent",
                "C-bug;P-critical;P-high;P-low;S-blocked;S-waiting-on-review;E-medium | 3 | critical",
                "release-blocker;NeedsFix;blocked;critical path;ad blocker | 1 | release-blocker",
                "release-blocker;priority: high;priority: low | 3 | release-blocker",
                "priority: critical 🔥;priority: high;priority: low | 3 | critical 🔥",
                "severity: major;severity: minor;P0;P3 | 3 | P0",
                "high priority;low priority | 2 | high priority",
                "major;minor;patch;s3 | 0 |",
                "priority: medium;priority: low | 2 |"
            })
    void labelsGiveOneScaleAndEveryTopOneCounts(String labels, int severities, String top) {
        SeverityLabels meanings = new SeverityLabels(list(labels));
        List<String> names = list(labels).stream()
                .flatMap(label -> meanings.severity(label).stream())
                .toList();

        assertThat(names).hasSize(severities);
        assertThat(scale(SeverityScale.byMeaning(names), names).names(SeverityScale.Rank.TOP))
                .isEqualTo(list(top));
    }
}
