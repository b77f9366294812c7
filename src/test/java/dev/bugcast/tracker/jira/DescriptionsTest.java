package dev.bugcast.tracker.jira;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.TextMarkup;
import dev.bugcast.tracker.VerdictEdit;
import dev.bugcast.tracker.VerdictLine;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In each tracker's markup, a new verdict takes the place of Bugcast's own words and of nothing else. */
class DescriptionsTest {
    private static final VerdictLine SHIP = new VerdictLine("Ship A 1.0", "fit to ship.", LocalDate.of(2026, 3, 5));
    private static final VerdictLine HOLD = new VerdictLine("Hold A 1.0", "not fit.", LocalDate.of(2026, 3, 6));
    private static final String OLD_END = "Bugcast said so on 2026-03-05; its latest comment has more.";
    private static final String NEW_END = "Bugcast said so on 2026-03-06; its latest comment has more.";

    private static final String CARD = "{'type':'inlineCard','attrs':{'url':'https://example.com/plan'}}";
    private static final String FILE = "{'type':'mediaInline','attrs':{'id':'f1','collection':''}}";
    private static final String LINK = "{'type':'link','attrs':{'href':'https://example.com/checks'}}";

    /**
     * Bold text stands between ^, and ~ breaks the paragraph. OLD and NEW are whole lines, and END is the old one's
     * last sentence.
     */
    private static String spelt(String text) {
        return text.replace("OLD", "^Ship A 1.0:^ fit to ship. END")
                .replace("END", OLD_END)
                .replace("NEW", "^Hold A 1.0:^ not fit. " + NEW_END)
                .replace("~", "\n\n");
    }

    private static JsonNode document(String text) {
        JsonNode document = Rig.json("{'type':'doc','version':1}");
        for (String paragraph : text.split("\n\n")) {
            ArrayNode nodes = document.withArrayProperty("content")
                    .addObject()
                    .put("type", "paragraph")
                    .putArray("content");
            String[] parts = paragraph.split("\\^");
            for (int i = 0; i < parts.length; i++) {
                if (!parts[i].isEmpty()) {
                    nodes.add(Rig.json(text(parts[i], i % 2 == 1 ? "{'type':'strong'}" : "")));
                }
            }
        }
        return document;
    }

    private static String text(String words, String mark) {
        return "{'type':'text','text':'" + words + "'" + (mark.isEmpty() ? "" : ",'marks':[" + mark + "]") + "}";
    }

    private static String words(JsonNode document) {
        List<String> paragraphs = new ArrayList<>();
        document.path("content")
                .forEach(paragraph -> paragraphs.add(String.join("", paragraph.findValuesAsText("text"))));
        return String.join("\n\n", paragraphs);
    }

    private static void assertEdit(VerdictEdit edit, String before, String after) {
        Map<Function<Message.Line, String>, String> markups = Map.of(
                line -> TextMarkup.MARKDOWN.of(List.of(line)), "**",
                line -> TextMarkup.TEXTILE.withCollapseMacro(List.of(line)), "*",
                line -> WikiMarkup.of(new RichText(List.of(new RichText.Line(line.lead(), line.text())))), "*");
        markups.forEach((markup, bold) -> {
            String edited = edit.applyTo(spelt(before).replace("^", bold), markup);
            assertThat(edited).isEqualTo(spelt(after).replace("^", bold));
            assertThat(edit.applyTo(edited, markup)).as("a second time").isEqualTo(edited);
        });
        JsonNode edited = AdfDescription.edited(document(spelt(before)), edit);
        assertThat(words(edited)).isEqualTo(spelt(after).replace("^", ""));
        assertThat(AdfDescription.edited(edited, edit)).as("a second time").isEqualTo(edited);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Ours.|NEW~Ours.",
                "Ours.~OLD~More.|Ours.~NEW~More.",
                "Ask Ops. OLD Or Ann.|Ask Ops. NEW Or Ann.",
                "^Note:^ ask Ops. OLD|^Note:^ ask Ops. NEW",
                "^Ask Ops. Ship A 1.0:^ fit to ship. END|NEW Ask Ops.",
                "OLD~We went by this: OLD|NEW~We went by this: OLD",
                "^Ship A 0.9:^ yes. Bugcast said so on 2026-01-01; its latest comment has more.~OLD"
                        + "|^Ship A 0.9:^ yes. Bugcast said so on 2026-01-01; its latest comment has more.~NEW",
                "Ann is wrong that END|NEW~Ann is wrong that END"
            })
    void whatPeopleWroteAroundTheLineOrCopiedFromItStays(String before, String after) {
        assertEdit(new VerdictEdit(HOLD, SHIP, null), before, after);
        assertEdit(new VerdictEdit(HOLD, null, null), before, after);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "^Ship A 1.0:^ fit to ship. See https://example.com/a.b first. END|"
                        + "NEW See https://example.com/a.b first.",
                "^Ship A 1.0:^ fix and fit to ship. END|NEW fix and",
                "^Ship A 1.0 for phones:^ fit to ship. END|NEW for phones",
                "^Ship A 1.0: says Ann^ fit to ship. END|NEW says Ann",
                "^Ship A 1.0:^ ^Ann:^ yes, fit to ship. END|NEW ^Ann:^ yes,"
            })
    void whatTheyWroteInsideItMovesBehindIt(String before, String after) {
        assertEdit(new VerdictEdit(HOLD, SHIP, null), before, after);
    }

    @Test
    void anUpgradeChangesALineOnlyIfItIsOfAnotherVerdictOrOlderThanTheNews() {
        VerdictLine stillShip = new VerdictLine(SHIP.title(), "fit to ship.", HOLD.day());

        assertEdit(new VerdictEdit(stillShip, null, SHIP.day()), "OLD", "OLD");
        assertEdit(new VerdictEdit(stillShip, null, HOLD.day()), "OLD", "^Ship A 1.0:^ fit to ship. " + NEW_END);
        assertEdit(new VerdictEdit(HOLD, null, SHIP.day()), "OLD", "NEW");
    }

    @Test
    void onCloudNoLinkCardOrFileIsLostWhereverItStandsInTheParagraph() {
        List<String> line = List.of(
                text("Ship A 1.0:", "{'type':'strong'}"),
                text(" fit ", ""),
                text("to ship", LINK),
                text(". " + OLD_END, ""));
        for (int place = 0; place <= line.size(); place++) {
            List<String> nodes = new ArrayList<>(line);
            nodes.addAll(place, List.of(CARD, FILE));
            JsonNode before = Rig.json(
                    "{'type':'doc','version':1,'content':[{'type':'panel','content':[{'type':'paragraph','content':["
                            + String.join(",", nodes) + "]}]}]}");
            for (VerdictLine last : new VerdictLine[] {SHIP, null}) {
                JsonNode after = AdfDescription.edited(before, new VerdictEdit(HOLD, last, null));

                assertThat(Json.items(after.at("/content/0/content/0/content")))
                        .containsOnlyOnce(Rig.json(CARD), Rig.json(FILE), Rig.json(text("to ship", LINK)));
                assertThat(words(after))
                        .contains("Hold A 1.0: not fit. " + NEW_END)
                        .doesNotContain("Ship A", OLD_END);
            }
        }
    }
}
