package dev.bugcast.tracker;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

class TextMarkupTest {
    /** GitHub's own parser is a CommonMark one. Redmine's renderings are checked on the real server. */
    @Property(seed = "1", tries = 500)
    void anyTextIsRenderedAsItselfAndMentionsNobody(
            @ForAll
                    @StringLength(min = 1, max = 24)
                    @Chars({
                        '*', '_', '`', '[', ']', '(', ')', '<', '>', '!', '#', '@', '&', ';', '\\', '~', '|', '-', ':',
                        '/', '$', '"', ' ', 'a', '1'
                    })
                    String typed) {
        String text = "x" + typed + "x";
        String markdown = TextMarkup.MARKDOWN.of(List.of(new Message.Line(text + ":", text)));

        Element page = Jsoup.parse(HtmlRenderer.builder()
                        .build()
                        .render(Parser.builder().build().parse(markdown)))
                .body();

        assertThat(page.select("*").stream().map(Element::tagName)).containsExactly("body", "p", "strong");
        assertThat(TextMarkup.asTyped(page.wholeText().strip())).isEqualTo(text + ": " + text);
        assertThat(page.text()).doesNotContainPattern("[@#:][\\w/]");
    }

    @Property(seed = "2")
    void aMemoComesBackFromTheEndOfATextAndFromNowhereElse(
            @ForAll @StringLength(max = 200) @AlphaChars String release) {
        JsonNode state = Json.object().put("release", release);
        String word = Memo.of(state);

        assertThat(Stream.of("<!-- " + word + " -->\r\n", "[a](#" + word + ")", "\"a\":#" + word)
                        .map(Memo::in))
                .containsOnly(Optional.of(state));
        assertThat(Memo.in(word + " and more")).isEmpty();
        assertThat(Memo.in(word.substring(0, word.length() / 2 + 4))).isEmpty();
    }
}
