package dev.bugcast.report.html;

import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.report.OpenBugsWording;
import dev.bugcast.report.Provenance;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.Words;
import dev.bugcast.report.charts.ShipCharts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the template reads for a report's top part: the decision's open bugs, its figures and its pictures. */
record DecisionPanel(ReleaseReport report, Decision decision) {
    private static final int MOST_UNFOLDED = 15;
    private static final double NOTABLE_FALL = 0.02;

    record Row(
            OpenBugsWording.Listed bug,
            Optional<String> page,
            String title,
            @Nullable String assignee) {}

    record BugList(boolean holds, List<Row> bugs) {
        String count() {
            return Words.count(bugs.size(), "open bug");
        }

        boolean unfolded() {
            return holds && bugs.size() <= MOST_UNFOLDED;
        }
    }

    /** The list of blocking bugs, and then that of the other open bugs. An empty list is left out. */
    List<BugList> bugLists() {
        List<OpenBugsWording.Listed> bugs = new OpenBugsWording(decision.openBugs()).all();
        Map<String, String> assignees = bugs.isEmpty() ? Map.of() : assignees();
        List<BugList> lists = List.of(new BugList(true, new ArrayList<>()), new BugList(false, new ArrayList<>()));
        for (OpenBugsWording.Listed bug : bugs) {
            String title = report.provenance() instanceof Provenance.Export file
                    ? file.titles().getOrDefault(bug.key(), "")
                    : "";
            Row row = new Row(bug, report.page(bug.key()), title, assignees.get(bug.key()));
            lists.get(bug.holds() ? 0 : 1).bugs().add(row);
        }
        return lists.stream().filter(list -> !list.bugs().isEmpty()).toList();
    }

    ShipCharts charts() {
        return new ShipCharts(report, decision, null);
    }

    boolean hasTestedAreas() {
        return report.forecast().shipping().components().stream().anyMatch(area -> area.personDays() != null);
    }

    boolean advisesALaterDay() {
        return decision.shipIfDone() != null
                && decision.shipIfDone().isAfter(decision.day().date());
    }

    /** Whether the chance of passing falls noticeably from any ship day to the next. */
    boolean waitingCosts() {
        List<Decision.Chance> chances = decision.chances();
        return IntStream.range(1, chances.size())
                .anyMatch(i -> chances.get(i).chance() < chances.get(i - 1).chance() - NOTABLE_FALL);
    }

    String horizon() {
        List<Next> next = report.forecast().next();
        return next.isEmpty() ? "" : Words.count((long) next.get(0).horizon(), "day");
    }

    /**
     * The assignees of open issues, by key. Empty unless the data are an export: a tracker's report names no people.
     */
    private Map<String, String> assignees() {
        Map<String, String> names = new HashMap<>();
        if (report.provenance() instanceof Provenance.Export) {
            report.project().issues().stream()
                    .filter(issue -> issue.assignee() != null
                            && report.project().triage(issue).resolved() == null)
                    .forEach(issue -> names.put(
                            issue.key(), requireNonNull(issue.assignee()).displayName()));
        }
        return names;
    }
}
