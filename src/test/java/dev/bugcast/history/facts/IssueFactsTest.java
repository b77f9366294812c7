package dev.bugcast.history.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.history.BugTypes;
import dev.bugcast.history.Triage;
import dev.bugcast.history.names.VersionCell;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IssueFactsTest {
    @ParameterizedTest
    @CsvSource({
        "QA Failed, DONE, '', true",
        "Fix reverted, UNKNOWN, Fixed, true",
        "'', UNKNOWN, Fix Failed, true",
        "Closed, DONE, Fixed, false",
        "Deployed, DONE, '', false"
    })
    void aFixThatDidNotHoldLeavesTheIssueOpen(
            String status, IssueFacts.Category category, String resolution, boolean open) {
        assertThat(new IssueFacts.State(status, category, resolution, false).isOpen())
                .isEqualTo(open);
    }

    private static IssueFacts facts(String type, List<String> labels, IssueFacts.State state) {
        return new IssueFacts(type, labels, false, state, "Minor", List.of());
    }

    private static IssueFacts.State state(String status, String resolution) {
        return new IssueFacts.State(status, IssueFacts.Category.UNKNOWN, resolution, !resolution.isEmpty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true | Bug;Defect;Incident;Regression;Vulnerability;Bug sub-task;Story "
                        + "Defect;UATDefect;Sub-bug;Security vulnerability",
                "true | [System] Incident;Non-functional bug;Test defect;Fehler;Ошибка;前端BUG;本番障害;Field failure",
                "false | Task;Story;Sub-task;Debug;Not a bug;Non-bug;Regression test;Bug bash;Error handling;前端开发"
            })
    void aTypeIsABugByItsWords(boolean bug, String types) {
        assertThat(types.split(";"))
                .allSatisfy(type -> assertThat(
                                facts(type, List.of(), state("Open", "")).isBug(BugTypes.BY_MEANING))
                        .as(type)
                        .isEqualTo(bug));
    }

    @Test
    void typesThatATeamNamesStayAsNamed() {
        BugTypes named = new BugTypes(List.of("Bug"));

        assertThat(List.of("bug", "Production bug", "Defect", "Incident"))
                .filteredOn(named::includeType)
                .containsExactly("bug", "Production bug");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true | Open;In Progress;To Do;QA Failed;Failed verification;Rejected by "
                        + "QA;Needs rework;Back to dev;Not fixed",
                "true | Selected for Development;Code Review;Ready for QA;Fixed - "
                        + "awaiting retest;Reopened in production",
                "false | Closed;Deployed;QA Complete;QA passed;Testing done;Ready for "
                        + "release;In production;Live;Accepted",
                "false | Will not fix;Closed - needs more info;Confirmed fixed;Passed review"
            })
    void aStatusDecidesBesideAnOldResolutionUnlessItSaysNothing(boolean open, String statuses) {
        assertThat(statuses.split(";"))
                .allSatisfy(status ->
                        assertThat(state(status, "Fixed").isOpen()).as(status).isEqualTo(open));
    }

    @Test
    void aStatusThatSaysNothingLeavesAnUnresolvedIssueOpenAndACategoryOutranksAName() {
        assertThat(state("Deployed", "").isOpen()).isTrue();
        assertThat(state("Deployed", "Unresolved").isOpen()).isTrue();
        assertThat(new IssueFacts.State("Resolved", IssueFacts.Category.named("indeterminate"), "Fixed", true).isOpen())
                .isTrue();
        assertThat(new IssueFacts.State("Ready for QA", IssueFacts.Category.named("Done"), "", false).isOpen())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true | release-blocker;blocker;Showstopper;ship_blocker;blocks-release;must-fix;blocker-2.5;P0",
                "false | blocked;not-a-blocker;non-blocking;ad-blocker;critical-path;ui;P3"
            })
    void aLabelCanMakeASmallBugTop(boolean top, String labels) {
        assertThat(labels.split(";")).allSatisfy(label -> {
            Triage triage =
                    facts("Bug", List.of("ui", label), state("Open", "")).triage(() -> null);
            assertThat(triage.secondSeverity() != null).as(label).isEqualTo(top);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "2.6, 2.5 # 2.6=2.5",
                "2.6;2.5 # 2.6=2.5",
                "2.6,2.5 # 2.6=2.5",
                "2.0.0 2.0.1 # 2.0.0=2.0.1",
                "2.5 / 2.6 # 2.5=2.6",
                "v2.5-rc1 and v2.6 # v2.5-rc1=v2.6",
                "Gum 2.5 Holly 2.6 # Gum 2.5=Holly 2.6",
                "Backlog | 2.5 # Backlog=2.5",
                "2,5 # 2,5",
                "Sprint 5, May # Sprint 5, May",
                "2.5 (Q2, 2026) # 2.5 (Q2, 2026)",
                "2.4 Hotfix 1 # 2.4 Hotfix 1"
            })
    void aCellMayHoldSeveralVersions(String cell, String versions) {
        assertThat(VersionCell.split(cell)).containsExactly(versions.split("="));
    }
}
