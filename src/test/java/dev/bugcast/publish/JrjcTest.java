package dev.bugcast.publish;

import static org.assertj.core.api.Assertions.assertThat;

import com.atlassian.jira.rest.client.api.JiraRestClient;
import com.atlassian.jira.rest.client.api.domain.Comment;
import com.atlassian.jira.rest.client.api.domain.Issue;
import com.atlassian.jira.rest.client.internal.async.AsynchronousJiraRestClientFactory;
import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Atlassian's own client, as a reader that we did not write. */
class JrjcTest {
    @Test
    void readsBackTheIssueTheFieldsAndTheComment(@TempDir Path folder) throws IOException {
        try (Rig rig = Rig.shop(folder, JiraConfig.Flavor.DATA_CENTER);
                JiraRestClient client = new AsynchronousJiraRestClientFactory()
                        .createWithBasicHttpAuthentication(rig.server.url(), "bugcast", Rig.TOKEN)) {
            JsonNode forecast = rig.forecast();

            Issue issue = client.getIssueClient().getIssue(rig.issue().key()).claim();

            assertThat(issue.getSummary()).isEqualTo("Bugcast forecast: 2.4");
            assertThat(issue.getIssueType().getName()).isEqualTo("Task");
            assertThat(issue.getLabels()).containsExactly("bugcast");
            assertThat(((Number) issue.getFieldByName("Bugcast Remaining Bugs").getValue()).intValue())
                    .isEqualTo(forecast.at("/remaining/p50").asInt());
            assertThat(issue.getFieldByName("Bugcast Release Date").getValue())
                    .isEqualTo(forecast.at("/releaseDate/p50").asText());
            assertThat(issue.getComments())
                    .extracting(Comment::getBody)
                    .singleElement()
                    .asString()
                    .contains("open then:* about " + forecast.at("/planned/openBugs/p50") + " bugs");
        }
    }
}
