package dev.bugcast.tracker.jira;

import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.matchingJsonPath;
import static dev.bugcast.tracker.jira.MockJira.bug;
import static dev.bugcast.tracker.jira.MockJira.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.config.ForecastField;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.facts.JiraChangelog;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataCenterReadTest {
    private final MockJira jira = new MockJira(false, "/jira", UnaryOperator.identity());

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        jira.close();
    }

    private void searchGives(String whenBodyHas, int total, String... issues) {
        jira.server.stubFor(jira.posting("/search")
                .withRequestBody(containing(whenBodyHas))
                .willReturn(json(
                        "{'startAt':0,'maxResults':2,'total':%d,'issues':[%s]}", total, String.join(",", issues))));
    }

    private static String[] ids(int... ids) {
        return Arrays.stream(ids).mapToObj("{'id':'%d'}"::formatted).toArray(String[]::new);
    }

    @Test
    void aShortPageIsNotTheEndAndADeletionBetweenPagesHidesNothing() {
        // Bug 1 is deleted after the first page. By offset, bug 3 would slip onto that page and be missed.
        searchGives("jql", 5, ids(1, 2));
        searchGives("id > 2", 3, ids(3, 4));
        searchGives("id > 4", 1, ids(5));

        assertThat(jira.connect().search().ids("project = \"IF\"")).containsExactly(1L, 2L, 3L, 4L, 5L);
    }

    @Test
    void offsetsFillInWhereJiraRefusesToCompareIds() {
        searchGives("jql", 3, ids(1, 2));
        searchGives("\"startAt\":2", 3, ids(3));
        jira.server.stubFor(jira.posting("/search")
                .withRequestBody(containing("id >"))
                .willReturn(json("{'errorMessages':['No.'],'errors':{}}").withStatus(400)));

        assertThat(jira.connect().search().ids("labels = x")).containsExactly(1L, 2L, 3L);
    }

    @Test
    void aListThatStaysShortOfItsTotalIsAFailure() {
        searchGives("jql", 3, ids(1, 2));
        searchGives("id > 2", 1);
        searchGives("\"startAt\":2", 3);

        assertThatThrownBy(() -> jira.connect().search().ids("labels = x")).hasMessageContaining("only 2 of 3");
    }

    @Test
    void theChangelogTellsWhoWasAssigneeAndWhatTheBugLookedLikeOnEachDay() {
        String ann = "{'key':'JIRAUSER1','name':'ann'}";
        searchGives("jql", 1, ids(1));
        searchGives(
                "changelog",
                1,
                bug(
                        1,
                        "'assignee':{'key':'JIRAUSER2','name':'bo'},"
                                + "'worklog':{'total':21,'maxResults':20,'worklogs':[]},"
                                + "'comment':{'total':2,'comments':[{'author':" + ann
                                + ",'created':'2026-02-02T10:00:00.000+0000'},{'author':" + ann
                                + ",'created':'2026-02-12T10:00:00.000+0000'}]}",
                        """
                'changelog':{'total':3,'histories':[
                  {'id':'3','created':'2026-02-10T10:00:00.000+0000','items':[
                    {'field':'assignee','from':'JIRAUSER1','to':'JIRAUSER2'},{'field':'priority','fromString':'Low',\
                'toString':'High'},
                    {'field':'Version','from':'8','to':null},{'field':'Version','from':null,'to':'7'}]},
                  {'id':'1','created':'2026-02-04T10:00:00.000+0000','items':[{'field':'resolution',\
                'fromString':null,'toString':'Duplicate'}]},
                  {'id':'2','created':'2026-02-06T10:00:00.000+0000','items':[{'field':'resolution',\
                'fromString':'Duplicate','toString':null}]}]}"""));
        jira.onGet(
                "/issue/1/worklog",
                json("{'total':1,'worklogs':[{'author':{'name':'old'}," + "'started':'2026-02-03T10:00:00.000+0000',"
                        + "'created':'2026-02-15T10:00:00.000+0000'}]}"));

        Issue issue = jira.sync(folder).issues().get(0);

        assertThat(issue.activity())
                .extracting(act -> act.by().id() + " " + act.at().toString().substring(8, 10) + " " + act.byAssignee())
                .containsExactly("JIRAUSER1 02 true", "JIRAUSER1 12 false", "old 03 false");
        assertThat(Stream.of("03", "05", "07", "11")
                        .map(day -> issue.triageBefore(Instant.parse("2026-02-" + day + "T00:00:00Z"))))
                .extracting(triage -> triage.severity() + " " + triage.resolution() + " " + triage.affectsVersions())
                .containsExactly("Low null [2.0]", "Low Duplicate [2.0]", "Low null [2.0]", "High null [1.0]");
        assertThat(jira.bodies("/search"))
                .filteredOn(body -> body.has("expand"))
                .isNotEmpty()
                .allMatch(body -> body.path("expand").isArray());
    }

    @Test
    void aCustomSeverityFieldIsFoundByNameUnlessTwoShareIt() {
        String field = "{'id':'customfield_%d','name':'%s','custom':true,'schema':{'type':'option','custom':'select'}}";
        jira.onGet(
                "/field",
                json(
                        "[%s,%s,%s]",
                        field.formatted(1, "Severity"), field.formatted(2, "Impact"), field.formatted(3, "Impact")));
        searchGives("customfield_1", 1, bug(1, "'customfield_1':{'id':'4','value':'Sev 1'}", ""));
        Site site = jira.connect();

        IssueReader reader = new IssueReader(
                site,
                site.fields().severity("severity"),
                List.of(),
                new JiraChangelog.Marking("labels", "labels", ProductionMarker.DEFAULT));

        assertThat(reader.read(List.of(1L), Issue.Role.BUG, null)
                        .get(0)
                        .issue()
                        .triage()
                        .severity())
                .isEqualTo("Sev 1");
        assertThatThrownBy(() -> site.fields().severity("Impact")).hasMessageContaining("customfield_2, customfield_3");
        assertThatThrownBy(() -> site.fields().severity("Severty")).hasMessageContaining("Did you mean \"Severity\"?");
    }

    @Test
    void aFieldIsCreatedWithItsSearcherSoThatJqlCanFindIt() {
        String prefix = "com.atlassian.jira.plugin.system.customfieldtypes:";
        jira.server.stubFor(jira.posting("/field")
                .withRequestBody(matchingJsonPath("$.type", equalTo(prefix + "datepicker")))
                .withRequestBody(matchingJsonPath("$.searcherKey", equalTo(prefix + "daterange")))
                .willReturn(json("{'id':'customfield_10100'}").withStatus(201)));

        assertThat(jira.connect().fields().create(ForecastField.RELEASE_DATE)).isEqualTo("customfield_10100");
    }
}
