package dev.bugcast.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Fixtures;
import dev.bugcast.Rig;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.history.ProjectView;
import dev.bugcast.sandbox.SimulatedShop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DescriptorsTest {
    private static List<String> indexed(String file, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(Path.of("plugin-descriptor", file)))
                .results()
                .map(match -> match.group(1) + " " + match.group(2) + " " + match.group(3))
                .toList();
    }

    @Test
    void bothIndexTheSameValuesAndEachIsInAForecastWithItsType() throws IOException {
        ProjectView shop = new ProjectView(SimulatedShop.history(Rig.TODAY, 120, 1), Fixtures.BY_VERSIONS, Rig.TODAY);
        JsonNode forecast = ForecastJson.of(Forecaster.forecast(shop, "2.4", ForecastOptions.DEFAULT));
        List<String> cloud = indexed("cloud/manifest.yml", "path: (\\S+), type: (\\w+), searchAlias: (\\w+)");

        assertThat(cloud)
                .isNotEmpty()
                .isEqualTo(indexed(
                        "data-center/atlassian-plugin.xml", "path=\"(\\S+)\" type=\"(\\w+)\" alias=\"(\\w+)\""));
        assertThat(cloud).allMatch(entry -> {
            JsonNode value = forecast.at("/" + entry.split(" ")[0].replace('.', '/'));
            return switch (entry.split(" ")[1]) {
                case "number" -> value.isNumber();
                case "date" -> value.asText().matches("[\\d-]+T[\\d:]+Z");
                default -> value.isTextual();
            };
        });
    }
}
