package dev.bugcast.report;

import static dev.bugcast.report.FigureJson.fields;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.figures.EarlierRelease;
import dev.bugcast.forecast.figures.Work;
import dev.bugcast.history.Doubt;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of the forecast object that is about shipping. Its names are a public interface: add to them, and rename
 * none.
 */
public final class ShipJson {
    /** The most issue keys in one list, so that the whole object fits into an issue property. */
    private static final int MOST_KEYS = 20;

    private ShipJson() {}

    static void add(DatedForecast forecast, ObjectNode json) {
        Shipping shipping = forecast.shipping();
        Optional.ofNullable(forecast.planned()).ifPresent(planned -> json.set("planned", planned(planned)));
        ArrayNode earlier = json.putArray("earlier");
        for (EarlierRelease each : shipping.earlier()) {
            earlier.add(
                    forecast.basis().tellsEscapes()
                            ? fields(each)
                            : fields(each).putNull("escapes"));
        }
        json.set("decision", decision(shipping.decision(), forecast));
        json.set("work", work(shipping.work()));
        json.set("components", Json.array(shipping.components()));
        for (Shipping.WhatIf whatIf : shipping.whatIfs()) {
            ObjectNode other = json.withArrayProperty("whatIfs").addObject();
            other.set("change", fields(whatIf.change()));
            other.putObject("team").put("testers", whatIf.testers()).put("fixers", whatIf.fixers());
            other.set("planned", planned(whatIf.planned()));
            other.set("decision", decision(whatIf.decision(), forecast));
            other.put("daysSaved", whatIf.daysSaved()).set("releaseDate", Json.node(whatIf.releaseDate()));
            json.putIfAbsent("whatIf", other);
        }
    }

    /** A code for each reason why the data cannot prove a ship: the doubts, and the criteria that cannot be judged. */
    static ArrayNode doubts(DatedForecast forecast) {
        Decision decision = forecast.decision();
        if (decision == null) {
            return Json.array(List.of());
        }
        Stream<Enum<?>> unknown = decision.criteria().stream().flatMap(check -> Stream.ofNullable(check.unknown()));
        return Json.array(Stream.concat(decision.doubts().stream().map(Doubt::kind), unknown)
                .map(Spelling::word)
                .distinct()
                .toList());
    }

    private static JsonNode work(@Nullable Work work) {
        if (work == null) {
            return NullNode.getInstance();
        }
        ObjectNode json = Json.object().put("unfinished", work.unfinished());
        json.set("keys", first(work.keys(), Json::node));
        return json.set("doneBy", Json.node(work.doneBy()));
    }

    private static ObjectNode planned(DatedForecast.Planned planned) {
        ObjectNode json =
                Json.object().put("date", planned.date().toString()).put("chanceReady", planned.chanceReady());
        return json.setAll(fields(planned.figures()).remove(List.of("date")));
    }

    private static JsonNode decision(@Nullable Decision decision, DatedForecast forecast) {
        if (decision == null) {
            return NullNode.getInstance();
        }
        Checklist words = new Checklist(forecast, decision);
        ObjectNode json = Json.object()
                .put("verdict", decision.verdict().word())
                .put("date", decision.day().date().toString())
                .put("chance", decision.chance())
                .put("confidence", decision.confidence())
                .put("earliestShip", Objects.toString(decision.earliestShip(), null));
        json.put("shipIfDone", Objects.toString(decision.shipIfDone(), null));
        Optional.ofNullable(decision.cheapestShip()).ifPresent(day -> json.put("cheapestShip", day.toString()));
        Optional<Map<String, Object>> obstacle =
                decision.heldBackBy().map(check -> check.rule().asSetting());
        json.set("heldBackBy", Json.node(obstacle.orElse(null)));
        json.put("previousRelease", decision.previousRelease()).putNull("earlierHeld");
        Optional.ofNullable(decision.earlierHeld())
                .ifPresent(earlier -> json.set("earlierHeld", fields(earlier).retain("held", "of")));
        Optional.ofNullable(decision.testing()).ifPresent(testing -> json.set("tested", fields(testing)));
        json.put("headline", words.headline())
                .put("forecast", DatedWording.ahead(forecast).text());
        json.put("reason", words.reason()).put("toSettle", words.toSettle().orElse(null));
        ArrayNode checks = json.putArray("checks");
        for (CheckLine check : words.lines()) {
            checks.add(check.action().isEmpty() ? fields(check).putNull("action") : fields(check));
        }
        json.putArray("criteria")
                .addAll(decision.criteria().stream().map(ShipJson::check).toList());
        return withOpenBugs(json, decision.openBugs()).setAll(fields(decision.day()));
    }

    public static ObjectNode blocking(OpenBugs.Blocking bug) {
        return fields(bug).retain("key", "severity", "daysOpen", "why");
    }

    private static ObjectNode withOpenBugs(ObjectNode json, OpenBugs open) {
        json.set("blocking", first(open.blocking(), ShipJson::blocking));
        json.set("deferred", first(open.deferred(), bug -> fields(bug).retain("key", "severity", "to")));
        json.set("accepted", Json.array(open.accepted()));
        json.set("closedUnfixed", first(open.closedUnfixed(), Json::node));
        List<OpenBugs.Uncounted> known = open.uncounted(OpenBugs.WhyNot.KNOWN);
        json.put("known", open.known());
        json.set("knownBugs", first(known, bug -> fields(bug).retain("key", "severity", "daysOpen")));
        return json.put("elsewhere", open.uncounted(OpenBugs.WhyNot.ELSEWHERE).size())
                .put("putOff", open.uncounted(OpenBugs.WhyNot.DEFERRED).size());
    }

    private static ObjectNode check(Decision.Check check) {
        ObjectNode json = Json.object();
        json.set("rule", Json.object(check.rule().asSetting()));
        json.put("chance", check.chance());
        Optional.ofNullable(check.unknown()).ifPresent(why -> json.put("unknown", Spelling.word(why)));
        Optional.ofNullable(check.limit())
                .ifPresent(limit -> json.put("limit", limit).set("expected", Json.node(check.expected())));
        Optional.ofNullable(check.now()).ifPresent(now -> json.put("now", now));
        if (check.standsInForUsual()) {
            json.put("standsInForUsual", true);
        }
        if (!check.open().isEmpty()) {
            json.put("openNow", check.open().size()).set("open", first(check.open(), Json::node));
        }
        return json;
    }

    private static <T> ArrayNode first(List<T> items, Function<T, JsonNode> write) {
        return Json.array(List.of())
                .addAll(items.stream().limit(MOST_KEYS).map(write).toList());
    }
}
