package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A team's own record, through files. */
class ShipDaysTest {
    private static final List<String> SCALE = List.of("Immediate", "Urgent", "Normal", "Low");

    @TempDir
    Path folder;

    /** Each release ships with one bug of this severity open, which is fixed three weeks later. */
    private static Sheet shippingWith(String severity) {
        Sheet sheet = Sheet.ofATeam(3, SCALE.subList(2, 4));
        sheet.add(new Sheet.Row("Immediate", 400, 399, "2.1", ""));
        IntStream.rangeClosed(1, 4)
                .forEach(minor -> sheet.add(
                        new Sheet.Row(severity, 90 * (5 - minor) + 30, 90 * (5 - minor) - 21, "2." + minor, "")));
        return sheet;
    }

    @Test
    void eachReleaseIsJudgedAsAForecastOnItsEveWouldHaveAndSetBesideItsEscapes() {
        Sheet sheet = shippingWith("Urgent");
        Path report = folder.resolve("record.html");
        List<JsonNode> lines = sheet.run(
                        folder,
                        "backtest",
                        "--ship-days",
                        "--format",
                        "json",
                        "--report",
                        report,
                        "--as-of",
                        Sheet.TODAY.minusDays(1))
                .lines();

        assertThat(lines).extracting(line -> line.path("release").asText()).containsExactly("2.1", "2.2", "2.3", "2.4");
        assertThat(lines.get(3).path("actualEscapes").isNull())
                .as("on its 89th day")
                .isTrue();
        assertThat(lines.get(2).path("actualEscapes").asLong())
                .isEqualTo(sheet.rows.stream()
                        .filter(row -> row.found().equals("2.3") && row.filed() < 180 && row.filed() >= 90)
                        .count());
        JsonNode eve = sheet.run(
                        folder,
                        "forecast",
                        "--release",
                        "2.3",
                        "--as-of",
                        Sheet.TODAY.minusDays(181),
                        "--format",
                        "json")
                .json()
                .path("decision");
        assertThat(List.of("verdict", "escapes"))
                .allSatisfy(key -> assertThat(lines.get(2).path(key)).isEqualTo(eve.path(key)));
        assertThat(lines.get(2).path("blocking").asInt()).isEqualTo(1);
        assertThat(report)
                .content()
                .containsOnlyOnce("<img")
                .contains("An export shows", "s criteria: ", "They would have stopped 4 of 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Urgent", "Immediate"})
    void theOfferCanBePastedHoldsAsManyAsItSaysAndLetsNoBlockerThrough(String severity) {
        Sheet sheet = shippingWith(severity);
        Matcher offer = Pattern.compile("(?s)It would have stopped (\\d) of 4.*shipWhen: ([^\n]*)")
                .matcher(
                        sheet.run(folder, "backtest", "--ship-days").succeeded().out());
        assertThat(offer.find()).isTrue();
        String setting = "shipWhen=" + offer.group(2);

        assertThat(sheet.run(folder, "backtest", "--ship-days", "--format", "json", "--set", setting)
                        .lines())
                .filteredOn(line -> !line.path("verdict").asText().equals("ship"))
                .hasSize(Integer.parseInt(offer.group(1)));
        assertThat(offer.group(1).equals("4")).isEqualTo(severity.equals("Immediate"));
        sheet.add(new Sheet.Row("Immediate", 1, null, "2.5", ""));
        assertThat(sheet.run(folder, "gate", "--release", "2.5", "--set", setting)
                        .code())
                .isEqualTo(3);
    }

    @Test
    void theCommentSaysSoOnlyWhereMostEarlierReleasesBrokeTheLimit() {
        Sheet sheet = shippingWith("Urgent");
        sheet.add(new Sheet.Row("Urgent", 1, null, "2.5", ""));

        assertThat(sheet.run(folder, "forecast", "--release", "2.5", "--format", "json")
                        .json()
                        .at("/decision/earlierHeld"))
                .isEqualTo(Rig.json("{'held':4,'of':4}"));
        assertThat(sheet.run(folder, "gate", "--release", "2.5").out())
                .contains("4 of the last 4 shipped with blockers, up to 1; this has 1.");
        assertThat(shippingWith("Low").run(folder, "gate", "--release", "2.5").out())
                .doesNotContain("Your record");
    }

    @Test
    void withNoShipDaysItSaysWhatToAdd() {
        Sheet sheet = shippingWith("Low");
        sheet.versions.removeIf(version -> version.endsWith("true"));
        sheet.run(folder, "backtest", "--ship-days").refused(2, "--versions");
    }
}
