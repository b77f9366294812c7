package dev.bugcast.publish.chat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.publish.ForecastWriter.Outcome;
import dev.bugcast.publish.Posted;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.OpenBugsWording;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.ShipJson;
import dev.bugcast.report.Summary;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One message.
 *
 * @param id the same each time that this piece of news is sent, so that a receiver can tell a repeat
 * @param lines the comment's first part, and the blocking bugs
 * @param facts what a program would want of it
 */
record News(String id, String title, List<String> lines, URI link, ObjectNode facts) {
    private static final int MOST_BUGS = 20;

    /** Slack takes 50 blocks in a message. */
    private static final int MOST_RELEASES = 20;

    /** Slack allows 3,000 characters in a section, and escaping can turn one character into five. */
    private static final int LONGEST_LINE = 550;

    News {
        title = StringUtils.abbreviate(title, LONGEST_LINE);
        lines = lines.stream()
                .map(line -> StringUtils.abbreviate(line, LONGEST_LINE))
                .toList();
    }

    /** News about the same bug is one message, however many releases that bug blocks. */
    static <T extends Posted> List<List<T>> grouped(List<T> all) {
        List<List<T>> groups = new ArrayList<>();
        for (T outcome : all) {
            groups.stream()
                    .filter(group -> group.size() < MOST_RELEASES
                            && group.stream()
                                    .anyMatch(other -> !Collections.disjoint(
                                            other.news().keys(), outcome.news().keys())))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(outcome), () -> groups.add(new ArrayList<>(List.of(outcome))));
        }
        return groups;
    }

    /** One message for several releases: the first in full, and each other as a line and a JSON entry in "others". */
    static News of(List<Outcome> together) {
        Outcome first = together.get(0);
        Summary brief = first.news().heading(first.report().brief(null));
        List<String> lines = new ArrayList<>(List.of(StringUtils.capitalize(brief.verdict())));
        brief.front().forEach(line -> lines.add(line.label() + ": " + line.text()));
        first.report().blockingInWords().stream()
                .limit(OpenBugsWording.MOST_NAMED)
                .forEach(bug -> lines.add("Blocking: " + bug));
        ObjectNode facts = facts(first);
        for (Outcome other : together.subList(1, together.size())) {
            Summary its = other.news().heading(other.report().brief(null));
            lines.add("Also " + its.title() + ": " + its.verdict() + " "
                    + its.lines().get(0).text());
            facts.withArrayProperty("others")
                    .add(facts(other).put("url", other.page().toString()));
        }
        return new News(id(first), brief.title(), lines, first.page(), facts);
    }

    static News of(Posted.Withdrawal withdrawal) {
        String release = withdrawal.release().isEmpty() ? null : withdrawal.release();
        String reason = "Bugcast no longer forecasts it here, so do not go by what it said before.";
        ObjectNode facts = Json.object()
                .put("event", "withdrawn")
                .put("project", withdrawal.project())
                .put("release", release)
                .put("asOf", withdrawal.day().toString())
                .putNull("verdict")
                .put("reason", reason);
        String title = ("Verdict withdrawn on " + withdrawal.project() + " " + withdrawal.release()).strip();
        return new News(id(withdrawal), title, List.of(reason), withdrawal.page(), facts);
    }

    private static String id(Posted posted) {
        return posted.page() + "#" + posted.comment();
    }

    private static ObjectNode facts(Outcome outcome) {
        ReleaseReport report = outcome.report();
        ObjectNode forecast = ForecastJson.of(report).without("models");
        ObjectNode facts = Json.object().put("event", "news");
        Stream.of("project", "release", "asOf").forEach(key -> facts.set(key, forecast.get(key)));
        facts.put("verdict", Json.text(forecast.at("/decision/verdict")))
                .put(
                        "reason",
                        forecast.at("/decision/reason")
                                .asText(report.brief(null).verdict()));
        ArrayNode bugs = facts.putArray("blocking");
        report.blocking().stream()
                .limit(MOST_BUGS)
                .forEach(bug -> bugs.add(
                        ShipJson.blocking(bug).put("url", report.page(bug.key()).orElse(null))));
        ArrayNode cleared = facts.putArray("cleared");
        outcome.news()
                .why()
                .forEach((key, why) -> cleared.addObject().put("key", key).put("why", why));
        return facts.set("forecast", forecast);
    }

    static News test(String project, URI tracker) {
        return new News(
                "trial",
                "A test message from Bugcast",
                List.of("News of " + project + " will come here."),
                tracker,
                Json.object().put("event", "trial").put("project", project));
    }
}
