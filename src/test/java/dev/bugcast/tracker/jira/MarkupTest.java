package dev.bugcast.tracker.jira;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Rig;
import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '¦',
            quoteCharacter = '`',
            value = {
                "3.4 <b id=x>bold¦3.4 &lt;b id=x&gt;bold",
                "*a* _b_ {code} [~admin] !x.png! |¦\\*a\\* \\_b\\_ \\{code\\} \\[\\~admin\\] \\!x.png\\! \\|",
                "-gone- on 2026-03-01¦\\-gone\\- on 2026-03-01",
                "a\\\\b (x) :)¦a&#92;&#92;b \\(x) :\\)"
            })
    void wikiMarkupInUsersTextIsEscaped(String text, String markup) {
        assertThat(WikiMarkup.escape(text)).isEqualTo(markup);
    }

    @Property(seed = "7")
    void noMarkupCharacterOrLineBreakSurvivesBare(
            @ForAll @Chars({'a', ' ', '\n', '\\', '*', '{', '[', '!', '<', '|'}) String text) {
        assertThat(WikiMarkup.escape(text).replaceAll("\\\\.", "")).doesNotContainPattern("[\\n\\\\*{\\[!<|]");
    }

    @Test
    void aJqlValueCannotEndItsOwnQuotes() {
        assertThat(Jql.quote("a\\\" OR project = X")).isEqualTo("\"a\\\\\\\" OR project = X\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'2012-07-06T18:30:00.000+0000'",
                "'2012-07-06T20:30:00+02:00'",
                "'2012-07-06T18:30:00Z'",
                "1341599400",
                "1341599400000"
            })
    void everySpellingOfAMomentIsRead(String json) {
        assertThat(Timestamps.parse(Rig.json(json), "it")).isEqualTo(Instant.parse("2012-07-06T18:30:00Z"));
    }
}
