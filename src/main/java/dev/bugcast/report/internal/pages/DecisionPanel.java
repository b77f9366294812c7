package dev.bugcast.report.internal.pages;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.report.Story;
import dev.bugcast.report.internal.charts.ShipCharts;
import dev.bugcast.report.internal.words.ChoicesWording;
import dev.bugcast.report.internal.words.DecisionWording;
import dev.bugcast.report.internal.words.OpenBugsWording;
import dev.bugcast.report.internal.words.Words;
import dev.bugcast.report.internal.words.WorkWording;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The values of a report's top part: the decision, its figures and its pictures. */
public final class DecisionPanel {

    private DecisionPanel() {}

    public static Map<String, Object> of(Story story, Decision decision) {
        DatedForecast forecast = story.forecast();
        DecisionWording words = new DecisionWording(forecast, decision);
        Shipping shipping = forecast.shipping();
        Map<String, Object> panel = new HashMap<>();
        panel.put("asOf", forecast.asOf());
        panel.put(
                "cards",
                decision.verdict() == Decision.Verdict.TOO_EARLY ? List.of() : cards(decision, words, forecast.asOf()));
        panel.put(
                "steps",
                Stream.of(
                                words.nextStep().stream(),
                                WorkWording.line(forecast).stream(),
                                words.cheapest().stream(),
                                ChoicesWording.whatIf(forecast).stream())
                        .flatMap(lines -> lines)
                        .map(Templates::line)
                        .toList());
        panel.put("openBugs", openBugs(story, decision));
        panel.put("notListed", List.of());
        words.whyWaitingCosts().ifPresent(why -> panel.put("whyWaitingCosts", why));
        panel.put("criteria", words.criteria().stream().map(Templates::line).toList());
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

    private static List<Map<String, Object>> openBugs(Story story, Decision decision) {
        return new OpenBugsWording(decision)
                .all().stream()
                        .map(bug -> row(
                                story,
                                bug.key(),
                                bug.severity(),
                                StringUtils.capitalize(bug.why()) + "; open for " + Words.count(bug.daysOpen(), "day"),
                                bug.holds() ? "hold" : "deferred"))
                        .toList();
    }

    private static Map<String, Object> row(
            Story story, String key, @Nullable String severity, String why, String kind) {
        return Map.of(
                "key",
                key,
                "page",
                story.page(key).stream().toList(),
                "plain",
                story.page(key).isEmpty(),
                "severity",
                requireNonNullElse(severity, "none"),
                "why",
                why,
                "kind",
                kind);
    }

    private static List<Map<String, Object>> cards(Decision decision, DecisionWording words, LocalDate today) {
        ShipDay day = decision.day();
        boolean ahead = day.date().isAfter(today);
        List<Map<String, Object>> cards = new ArrayList<>();
        if (ahead) {
            cards.add(card("New bugs until then", day.newBugs(), ""));
        }
        cards.add(card(
                ahead ? "Its own bugs, open on that day" : "Its own bugs, open now",
                day.openBugs(),
                words.earlierOpen()));
        if (day.escapes() != null) {
            cards.add(card("In the 90 days after", day.escapes(), words.earlierEscapes()));
        }
        return cards;
    }

    private static Map<String, Object> card(String label, @Nullable Range range, String earlier) {
        return Map.of(
                "label",
                label,
                "value",
                range == null ? "Unknown" : Long.toString(range.p50()),
                "range",
                range == null || range.p10() == range.p90() ? "" : span(range),
                "earlier",
                earlier.strip());
    }

    private static String span(Range range) {
        return range.p10() + " to " + range.p90();
    }
}
