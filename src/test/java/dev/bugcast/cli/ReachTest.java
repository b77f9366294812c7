package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Teams that keep their releases in other ways, through files. */
class ReachTest {
    private static final List<String> SEVERITIES = List.of("Blocker", "Major", "Minor");

    @TempDir
    Path folder;

    private static Sheet team(UnaryOperator<Sheet.Row> habit) {
        Sheet sheet = Sheet.ofATeam(2, SEVERITIES);
        sheet.rows.replaceAll(habit);
        return sheet;
    }

    private JsonNode forecast(Sheet sheet, Object... flags) {
        return sheet.run(
                        folder,
                        "forecast",
                        Stream.concat(Stream.of("--format", "json"), Stream.of(flags))
                                .toArray())
                .json();
    }

    /** The release in which a bug that was filed so many days ago gets its fix. */
    private static String fixedIn(Sheet.Row row) {
        return "2." + (5 - row.filed() / 90);
    }

    @Test
    void autoKeepsAFieldThatSaysWhereBugsWereFoundAndTakesDatesOtherwise() {
        Sheet fixOnly = team(row -> row.withVersions("", fixedIn(row)));
        Sheet untagged = team(row -> row.withVersions("", ""));

        assertThat(forecast(team(row -> row)).path("releasesBy").asText()).isEqualTo("versions");
        assertThat(List.of(
                        fixOnly,
                        untagged,
                        team(row -> row.withVersions(fixedIn(row), fixedIn(row))),
                        team(row -> row.filed() % 7 == 0 ? row : row.withVersions("", ""))))
                .allSatisfy(sheet -> {
                    JsonNode json = forecast(sheet);
                    assertThat(json.path("releasesBy").asText()).isEqualTo("dates");
                    assertThat(json.path("release").asText()).isEqualTo("2.5");
                    assertThat(json.at("/bugs/found").asLong())
                            .isEqualTo(sheet.rows.stream()
                                    .filter(row -> row.filed() < 90)
                                    .count());
                    assertThat(json.at("/decision/escapes").isNull()).isTrue();
                    assertThat(json.at("/decision/criteria/1/rule")).isEqualTo(Rig.json("{'openAtMost':'usual'}"));
                });
        assertThat(untagged.run(folder, "forecast").out()).contains("by date, because no bug names a version");
        assertThat(forecast(fixOnly, "--set", "releaseField=fixVersions")
                        .path("releasesBy")
                        .asText())
                .isEqualTo("fixVersions");
        assertThat(forecast(untagged, "--set", "shipWhen=escapesAtMost:9")
                        .at("/decision/criteria/0/unknown")
                        .asText())
                .isEqualTo("no-escapes");
        untagged.versions.removeIf(version -> version.endsWith("true"));
        assertThat(forecast(untagged).path("releasesBy").asText())
                .as("with no ship day")
                .isEqualTo("versions");
    }

    @Test
    void withNoVersionAheadTheNextReleaseIsAssumedAfterTheUsualGap() {
        Sheet sheet = team(row -> row.withVersions("", ""));
        sheet.versions.removeIf(version -> version.endsWith("false"));
        JsonNode forecast = forecast(sheet, "--as-of", Sheet.TODAY.minusDays(30));

        assertThat(forecast.path("release").asText()).isEqualTo("next");
        assertThat(forecast.at("/decision/date").asText()).isEqualTo(Sheet.TODAY.toString());
        assertThat(forecast.path("warnings").toString()).contains("usual gap of 90 days");
        sheet.run(folder, "gate").succeeded();
        String key = sheet.add(new Sheet.Row("Blocker", 3, null, "", ""));
        assertThat(sheet.run(folder, "gate", "--release", "next").out())
                .startsWith("Hold SHOP next")
                .contains(key);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Labels | ui production | timePause=7",
                "Labels | env:prod | timePause=7",
                "Labels | field | productionValues=field,hotline",
                "Custom field (Found by) | Customer | productionField=Found by"
            })
    void aMarkedBugIsAnEscapeOfTheReleaseThatShippedLastForNinetyDaysAtMost(String column, String mark, String setting)
            throws IOException {
        Path versions = Files.writeString(
                folder.resolve("versions.csv"), "name,release_date\n1.0,2025-01-31\n1.1,2025-02-28\n1.2,2025-09-30\n");
        Path file = Files.writeString(
                folder.resolve("export.csv"),
                "Issue key,Created," + column + "\n"
                        + String.join(
                                        "\n",
                                        "A-1,2025-01-10,",
                                        "A-2,2025-01-20,M",
                                        "A-3,2025-02-01,M",
                                        "A-4,2025-02-28,M",
                                        "A-5,2025-02-28,prod-config",
                                        "A-6,2025-05-29,M",
                                        "A-7,2025-05-30,M",
                                        "A-8,2025-08-01,")
                                .replace("M", mark));
        JsonNode forecast = Cli.run("forecast", file, "--versions", versions, "--set", setting, "--format", "json")
                .json();

        assertThat(forecast.path("earlier").findValuesAsText("escapes")).containsExactly("2", "1");
        assertThat(forecast.at("/bugs/found").asInt()).isEqualTo(1);
    }

    @Test
    void aSmallPatchIsJudgedByItsOpenBugsAndItsFiguresLeanOnEarlierPatches() {
        Sheet sheet = team(row -> row);
        sheet.versions.add("2.4.1," + Sheet.TODAY + ",false");
        sheet.add(new Sheet.Row("Minor", 3, 2, "2.4.1", ""));
        assertThat(forecast(sheet, "--release", "2.4.1").at("/decision/verdict").asText())
                .isEqualTo("ship");
        for (int minor = 1; minor <= 3; minor++) {
            int shipped = 90 * (5 - minor) - 30;
            sheet.versions.add("2." + minor + ".1," + Sheet.TODAY.minusDays(shipped) + ",true");
            for (int bug = 0; bug < minor; bug++) {
                sheet.add(new Sheet.Row("Minor", shipped - 10, shipped - 11, "2." + minor + ".1", ""));
            }
        }
        JsonNode forecast = forecast(sheet, "--release", "2.4.1");

        assertThat(forecast.path("status").asText()).isEqualTo("insufficient-data");
        assertThat(forecast.path("earlier").findValuesAsText("release")).containsExactly("2.1.1", "2.2.1", "2.3.1");
        assertThat(forecast.at("/decision/verdict").asText()).isEqualTo("ship");
    }

    @Test
    void aReleaseThatNobodyHasTestedYetIsNoShip() {
        Sheet sheet = team(row -> row);
        sheet.rows.removeIf(row -> row.found().equals("2.5"));

        assertThat(List.of("2.5", "2.6"))
                .allSatisfy(release -> assertThat(
                                sheet.run(folder, "gate", "--release", release).code())
                        .isEqualTo(3));
        assertThat(forecast(sheet, "--release", "2.5")
                        .at("/decision/criteria/1/unknown")
                        .asText())
                .isEqualTo("hardly-tested");
    }

    @Test
    void aTeamWithNoSeveritiesIsHeldByItsUsualOpenBugsAndIsTold() {
        Sheet sheet = team(row -> new Sheet.Row("", row.filed(), row.filed(), row.found(), ""));
        sheet.add(new Sheet.Row("", 100, 80, "2.4", ""));
        sheet.add(new Sheet.Row("", 5, null, "2.5", ""));
        Supplier<Cli.Result> gate = () -> sheet.run(folder, "gate", "--release", "2.5", "--set", Sheet.NO_TOP_BUG);

        assertThat(gate.get().succeeded().out()).contains("1 counted; up to 1 is usual", "have no severities");
        sheet.add(new Sheet.Row("", 4, null, "2.5", ""));
        assertThat(gate.get().code()).isEqualTo(3);
        sheet.add(new Sheet.Row("Blocker", 4, 3, "2.5", ""));
        assertThat(gate.get().code()).as("after one bug with a severity").isEqualTo(3);
    }
}
