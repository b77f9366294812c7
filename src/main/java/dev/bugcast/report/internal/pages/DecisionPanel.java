package dev.bugcast.report.internal.pages;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.report.Story;
import dev.bugcast.report.internal.charts.ShipCharts;
import dev.bugcast.report.internal.words.OpenBugsWording;
import dev.bugcast.report.internal.words.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The values of a report's top part: the decision, its figures and its pictures. */
public final class DecisionPanel {

    private static final int MOST_UNFOLDED = 15;
    private static final double NOTABLE_FALL = 0.02;

    private DecisionPanel() {}

    public static Map<String, Object> of(Story story, Decision decision) {
        DatedForecast forecast = story.forecast();

        Shipping shipping = forecast.shipping();
        Map<String, Object> panel = new HashMap<>();
        Map<Boolean, List<Map<String, Object>>> bugs = openBugs(story, decision);
        panel.put(
                "bugLists",
                Stream.of(true, false)
                        .filter(bugs::containsKey)
                        .map(holds -> Map.of(
                                "bugs",
                                requireNonNull(bugs.get(holds)),
                                "holds",
                                holds,
                                "count",
                                Words.count(requireNonNull(bugs.get(holds)).size(), "open bug"),
                                "unfolded",
                                holds && requireNonNull(bugs.get(holds)).size() <= MOST_UNFOLDED))
                        .toList());
        panel.put(
                "waitingCosts",
                IntStream.range(1, decision.chances().size())
                        .anyMatch(i -> decision.chances().get(i).chance()
                                < decision.chances().get(i - 1).chance() - NOTABLE_FALL));
        panel.put("earlier", earlier(forecast));
        panel.put(
                "components",
                shipping.components().stream()
                        .map(each -> Map.of(
                                "name",
                                each.name(),
                                "open",
                                Objects.toString(each.open(), "-"),
                                "next",
                                each.next().p50() + " (" + span(each.next()) + ")"))
                        .toList());
        panel.put(
                "horizon",
                forecast.next().isEmpty()
                        ? ""
                        : Words.count((long) forecast.next().get(0).horizon(), "day"));
        Map.of(
                        "courseChart",
                        ShipCharts.course(story, null),
                        "earlierChart",
                        ShipCharts.againstEarlier(story),
                        "chanceChart",
                        ShipCharts.chances(forecast))
                .forEach((name, chart) -> chart.ifPresent(png -> panel.put(name, Templates.base64(png))));
        return panel;
    }

    private static List<Map<String, Object>> earlier(DatedForecast forecast) {
        return forecast.shipping().earlier().stream()
                .map(each -> Map.<String, Object>of(
                        "release",
                        each.release(),
                        "shipped",
                        each.shipped(),
                        "open",
                        Objects.toString(each.openBugs(), "-"),
                        "escapes",
                        forecast.basis().tellsEscapes() ? String.valueOf(each.escapes()) : "-"))
                .toList();
    }

    /** By whether they hold the release. Only a file's own report names titles and people. */
    private static Map<Boolean, List<Map<String, Object>>> openBugs(Story story, Decision decision) {
        List<OpenBugsWording.Listed> bugs = new OpenBugsWording(decision.openBugs()).all();
        Map<String, String> assignees = new HashMap<>();
        if (story.bugPages() == null && !bugs.isEmpty()) {
            story.project().issues().stream()
                    .filter(issue -> issue.assignee() != null
                            && story.project().triage(issue).resolved() == null)
                    .forEach(issue -> assignees.put(
                            issue.key(), requireNonNull(issue.assignee()).displayName()));
        }
        return bugs.stream()
                .collect(Collectors.groupingBy(
                        OpenBugsWording.Listed::holds,
                        Collectors.mapping(
                                bug -> Map.of(
                                        "key",
                                        bug.key(),
                                        "page",
                                        story.page(bug.key()).stream().toList(),
                                        "plain",
                                        story.page(bug.key()).isEmpty(),
                                        "title",
                                        story.titles().getOrDefault(bug.key(), ""),
                                        "assignee",
                                        Stream.ofNullable(assignees.get(bug.key()))
                                                .toList(),
                                        "severity",
                                        requireNonNullElse(bug.severity(), "none"),
                                        "days",
                                        bug.daysOpen(),
                                        "why",
                                        StringUtils.capitalize(bug.why())),
                                Collectors.toList())));
    }

    private static String span(Range range) {
        return range.p10() + " to " + range.p90();
    }
}
