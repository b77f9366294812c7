package dev.bugcast.notify.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.Story;
import dev.bugcast.report.Summary;
import dev.bugcast.report.internal.formats.ShipJson;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One message.
 *
 * @param id the same each time that this piece of news is sent, so that a receiver can tell a repeat
 * @param lines the reason, what to do, and the blocking bugs
 * @param facts what a program would want of it
 */
record News(String id, String title, List<String> lines, URI link, ObjectNode facts) {
    private static final int MOST_BUGS = 10;

    /** Slack takes 3,000 characters in a section, and escaping can make five of one. */
    private static final int LONGEST_LINE = 550;

    News {
        title = StringUtils.abbreviate(title, LONGEST_LINE);
        lines = lines.stream()
                .map(line -> StringUtils.abbreviate(line, LONGEST_LINE))
                .toList();
    }

    static News of(String id, Story story, URI link) {
        Summary brief = story.brief(
                story.past().isEmpty() ? null : story.past().get(story.past().size() - 1));
        List<String> lines = new ArrayList<>(List.of(StringUtils.capitalize(brief.verdict())));
        brief.lines().stream()
                .filter(Summary.Line::isNews)
                .forEach(line -> lines.add(line.label() + ": " + line.text()));
        List<String> blocking = story.blockingInWords();
        blocking.stream().limit(MOST_BUGS).forEach(bug -> lines.add("Blocking: " + bug));
        if (blocking.size() > MOST_BUGS) {
            lines.add((blocking.size() - MOST_BUGS) + " more bugs are blocking.");
        }
        ObjectNode forecast = ForecastJson.of(story.forecast()).without("models");
        ObjectNode facts = Json.object().put("event", "news");
        Stream.of("project", "release", "asOf").forEach(key -> facts.set(key, forecast.get(key)));
        facts.put("verdict", Json.text(forecast.at("/decision/verdict"))).put("reason", brief.verdict());
        ArrayNode bugs = facts.putArray("blocking");
        story.blocking().stream()
                .limit(2 * MOST_BUGS)
                .forEach(bug -> bugs.add(
                        ShipJson.blocking(bug).put("url", story.page(bug.key()).orElse(null))));
        return new News(id, brief.title(), lines, link, facts.set("forecast", forecast));
    }

    static News trial(String project, URI tracker) {
        return new News(
                "trial",
                "A trial message from Bugcast",
                List.of("News of " + project + " will come here."),
                tracker,
                Json.object().put("event", "trial").put("project", project));
    }
}
