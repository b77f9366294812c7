package dev.bugcast.report.internal.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.Work;
import dev.bugcast.report.internal.words.Checklist;
import dev.bugcast.report.internal.words.DatedWording;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of the forecast object that is about shipping. Its names are a public interface: add to them, and rename none. */
public final class ShipJson {
    /** The whole object must fit into an issue property. */
    private static final int MOST_KEYS = 20;

    private ShipJson() {}

    public static void add(DatedForecast forecast, ObjectNode json) {
        Shipping shipping = forecast.shipping();
        Optional.ofNullable(forecast.planned()).ifPresent(planned -> json.set("planned", planned(planned)));
        ArrayNode earlier = json.putArray("earlier");
        shipping.earlier()
                .forEach(each -> earlier.addObject()
                        .put("release", each.release())
                        .put("shipped", each.shipped().toString())
                        .put("openBugs", each.openBugs())
                        .put("escapes", forecast.basis().tellsEscapes() ? Integer.valueOf(each.escapes()) : null));
        json.set("decision", decision(shipping.decision(), forecast));
        json.set("work", work(shipping.work()));
        ArrayNode components = json.putArray("components");
        shipping.components()
                .forEach(each -> components
                        .addObject()
                        .put("name", each.name())
                        .put("open", each.open())
                        .set("next", FigureJson.range(each.next())));
        Shipping.WhatIf whatIf = shipping.whatIf();
        if (whatIf != null) {
            ObjectNode other = json.putObject("whatIf");
            other.putObject("change")
                    .put("testers", whatIf.change().testers())
                    .put("fixers", whatIf.change().fixers())
                    .put("delay", whatIf.change().delay());
            other.putObject("team").put("testers", whatIf.testers()).put("fixers", whatIf.fixers());
            other.set("planned", planned(whatIf.planned()));
            other.set("decision", decision(whatIf.decision(), forecast));
            other.set("releaseDate", FigureJson.dates(whatIf.releaseDate()));
        }
    }

    private static JsonNode work(@Nullable Work work) {
        if (work == null) {
            return NullNode.getInstance();
        }
        ObjectNode json = Json.object().put("unfinished", work.unfinished());
        json.set("keys", Json.array(work.keys().stream().limit(MOST_KEYS).toList()));
        return json.set("doneBy", FigureJson.dates(work.doneBy()));
    }

    private static ObjectNode planned(DatedForecast.Planned planned) {
        ObjectNode json =
                Json.object().put("date", planned.date().toString()).put("chanceReady", planned.chanceReady());
        ShipDay figures = planned.figures();
        return figures == null ? json : withFigures(json, figures);
    }

    private static ObjectNode withFigures(ObjectNode json, ShipDay day) {
        json.set("newBugs", FigureJson.range(day.newBugs()));
        json.set("openBugs", FigureJson.range(day.openBugs()));
        return json.set("escapes", FigureJson.range(day.escapes()));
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
        json.set(
                "heldBackBy",
                decision.heldBackBy()
                        .<JsonNode>map(check -> Json.object(check.rule().asSetting()))
                        .orElse(NullNode.getInstance()));
        json.put("previousRelease", decision.previousRelease()).putNull("earlierHeld");
        Optional.ofNullable(decision.earlierHeld())
                .ifPresent(earlier -> json.putObject("earlierHeld")
                        .put("held", earlier.held())
                        .put("of", earlier.of()));
        Optional.ofNullable(decision.testing())
                .ifPresent(testing -> json.putObject("tested")
                        .put("chance", testing.chance())
                        .put("doubt", testing.doubt() == null ? null : Spelling.word(testing.doubt())));
        json.put("headline", words.headline())
                .put("forecast", DatedWording.ahead(forecast).text());
        json.put("reason", words.reason()).put("toSettle", words.toSettle().orElse(null));
        ArrayNode checks = json.putArray("checks");
        words.lines()
                .forEach(check -> checks.addObject()
                        .put("kind", check.kind())
                        .put("state", Spelling.word(check.state()))
                        .put("label", check.label())
                        .put("text", check.text())
                        .put("chance", check.chance())
                        .put("action", check.action().isEmpty() ? null : check.action()));
        json.putArray("criteria")
                .addAll(decision.criteria().stream().map(ShipJson::check).toList());
        return withFigures(withOpenBugs(json, decision.openBugs()), decision.day());
    }

    public static ObjectNode blocking(OpenBugs.Blocking bug) {
        return Json.object()
                .put("key", bug.key())
                .put("severity", bug.severity())
                .put("daysOpen", bug.daysOpen())
                .put("why", Spelling.word(bug.why()));
    }

    private static ObjectNode withOpenBugs(ObjectNode json, OpenBugs open) {
        ArrayNode blocking = json.putArray("blocking");
        open.blocking().stream().limit(MOST_KEYS).forEach(bug -> blocking.add(blocking(bug)));
        ArrayNode deferred = json.putArray("deferred");
        open.deferred().stream()
                .limit(MOST_KEYS)
                .forEach(bug -> deferred.addObject()
                        .put("key", bug.key())
                        .put("severity", bug.severity())
                        .put("to", bug.to()));
        ArrayNode known = json.put("known", open.known()).putArray("knownBugs");
        open.uncounted(OpenBugs.WhyNot.KNOWN).stream()
                .limit(MOST_KEYS)
                .forEach(bug -> known.addObject()
                        .put("key", bug.key())
                        .put("severity", bug.severity())
                        .put("daysOpen", bug.daysOpen()));
        return json.put("elsewhere", open.uncounted(OpenBugs.WhyNot.ELSEWHERE).size())
                .put("putOff", open.uncounted(OpenBugs.WhyNot.DEFERRED).size());
    }

    private static ObjectNode check(Decision.Check check) {
        ObjectNode json = Json.object();
        json.set("rule", Json.object(check.rule().asSetting()));
        json.put("chance", check.chance());
        Optional.ofNullable(check.unknown()).ifPresent(why -> json.put("unknown", Spelling.word(why)));
        Optional.ofNullable(check.limit())
                .ifPresent(limit -> json.put("limit", limit).set("expected", FigureJson.range(check.expected())));
        Optional.ofNullable(check.now()).ifPresent(now -> json.put("now", now));
        if (check.standsInForUsual()) {
            json.put("standsInForUsual", true);
        }
        if (!check.open().isEmpty()) {
            json.put("openNow", check.open().size())
                    .set(
                            "open",
                            Json.array(check.open().stream().limit(MOST_KEYS).toList()));
        }
        return json;
    }
}
