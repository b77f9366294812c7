package dev.bugcast.tracker.jira;

import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.notFound;
import static dev.bugcast.tracker.jira.MockJira.bug;
import static dev.bugcast.tracker.jira.MockJira.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.TrackerException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CloudReadTest {
    private final MockJira jira = new MockJira(true);

    @TempDir
    Path folder;

    @BeforeEach
    void oneBugMatches() {
        jira.server.stubFor(jira.posting("/jql/parse")
                .withQueryParam("validation", equalTo("strict"))
                .willReturn(json("{'queries':[{'query':'q','structure':{}}]}")));
        jira.server.stubFor(jira.posting("/search/approximate-count").willReturn(json("{'count':1}")));
        searchGives("{'issues':[{'id':'1'}],'isLast':true}");
        fetchGives(bug(1, "", ""));
    }

    @AfterEach
    void stop() {
        jira.close();
    }

    private void searchGives(String page) {
        jira.server.stubFor(jira.posting("/search/jql").willReturn(json(page)));
    }

    private void searchGives(String whenBodyHas, String page) {
        jira.server.stubFor(jira.posting("/search/jql")
                .withRequestBody(containing(whenBodyHas))
                .willReturn(json(page)));
    }

    private void fetchGives(String... issues) {
        jira.server.stubFor(jira.posting("/issue/bulkfetch")
                .willReturn(json("{'issues':[%s],'issueErrors':[]}", String.join(",", issues))));
    }

    private static String by(String account, int id, String field) {
        return ("{'id':'%d','author':{'accountId':'%s','accountType':'atlassian'},"
                        + "'%s':'2026-02-%02dT10:00:00.000+0000','body':{'type':'doc'}}")
                .formatted(id, account, field, id);
    }

    @Test
    void followsTokensQuotesAReservedKeyAndAsksForNoTexts() {
        searchGives("{'issues':[{'id':'1'}],'isLast':false,'nextPageToken':'CAEaAggD'}");
        searchGives("CAEaAggD", "{'issues':[{'id':'1'},{'id':'2'}],'isLast':true,'nextPageToken':null}");
        fetchGives(bug(1, "", ""), bug(2, "", ""));

        ProjectHistory history = jira.sync(folder);

        assertThat(history.issues()).extracting(Issue::key).containsExactly("IF-1", "IF-2");
        assertThat(history.versions())
                .containsExactly(new Version("1.0", LocalDate.of(2026, 1, 15), true), new Version("2.0", null, false));
        assertThat(jira.bodies("/search/jql")).allSatisfy(body -> {
            assertThat(body.path("jql").asText())
                    .isEqualTo("project = \"IF\" AND issuetype in (\"Bug\") ORDER BY id ASC");
            assertThat(body.has("startAt")).isFalse();
        });
        assertThat(Json.texts(jira.bodies("/issue/bulkfetch").get(0).path("fields")))
                .contains("comment")
                .doesNotContain("summary", "description");
    }

    @Test
    void aTokenThatComesRoundAgainEndsTheRunInsteadOfLooping() {
        searchGives("{'issues':[{'id':'1'}],'isLast':false,'nextPageToken':'same'}");

        assertThatThrownBy(() -> jira.sync(folder)).hasMessageContaining("lost its place twice");
        assertThat(jira.bodies("/search/jql")).hasSize(4);
    }

    @Test
    void anAnswerWithoutItsListIsNotAnEmptyProject() {
        searchGives("{}");

        assertThatThrownBy(() -> jira.sync(folder)).hasMessageContaining("holds no list");
    }

    @Test
    void followsUpCommentsWorklogsAndChangesThatWereCutShort() {
        fetchGives(bug(
                1,
                "'comment':{'total':3,'comments':[" + by("ann", 4, "created") + "]},'worklog':{'total':2,'worklogs':["
                        + by("bo", 5, "started") + "]}",
                "'changelog':{'total':2,'histories':[]}"));
        jira.server.stubFor(jira.getting("/issue/1/comment")
                .withQueryParam("startAt", equalTo("0"))
                .willReturn(json(
                        "{'startAt':0,'maxResults':2,'total':3,'comments':[%s,%s]}",
                        by("ann", 2, "created"), by("ann", 3, "created"))));
        jira.server.stubFor(jira.getting("/issue/1/comment")
                .withQueryParam("startAt", equalTo("2"))
                .willReturn(json("{'startAt':2,'maxResults':2,'total':3,'comments':[%s]}", by("ann", 4, "created"))));
        jira.onGet(
                "/issue/1/worklog",
                json(
                        "{'startAt':0,'maxResults':5000,'total':2,'worklogs':[%s,%s]}",
                        by("bo", 5, "started"), by("bo", 6, "started")));
        jira.onGet("/issue/1/changelog", json("""
                {'isLast':true,'total':2,'values':[
                  {'id':'1','author':{'accountId':'cy'},'created':1770458400000,'items':[{'field':'status',\
                'fieldId':'status','fromString':'Open','toString':'Done'}]},
                  {'id':'2','created':'2026-02-08T10:00:00Z','items':[{'field':'status','fromString':'Done',\
                'toString':'Open'}]}]}"""));

        assertThat(jira.sync(folder).issues().get(0).activity())
                .extracting(act -> act.kind() + " " + act.by().id() + " "
                        + act.at().toString().substring(8, 10))
                .containsExactly(
                        "COMMENT ann 02",
                        "COMMENT ann 03",
                        "COMMENT ann 04",
                        "WORKLOG bo 05",
                        "WORKLOG bo 06",
                        "TRANSITION cy 07");
    }

    @Test
    void everyPersonIsOptionalAndAppsAndOurOwnAccountAreBots() {
        fetchGives(bug(
                1,
                "'comment':{'total':4,'comments':[{'id':'2','created':'2026-02-02T10:00:00+01:00'},"
                        + by("unknown", 3, "created") + "," + by("me", 4, "created") + ","
                        + by("ci", 5, "created").replace("atlassian", "app") + "]}",
                ""));

        Issue issue = jira.sync(folder).issues().get(0);

        assertThat(issue.reporter()).isNull();
        assertThat(issue.activity())
                .extracting(act -> act.by().id() + " " + act.by().bot())
                .containsExactly("me true", "ci true");
    }

    @Test
    void anIssueThatTheBulkFetchLeftOutIsAskedForAlone() {
        searchGives("{'issues':[{'id':'1'},{'id':'2'},{'id':'3'},{'id':'4'}],'isLast':true}");
        fetchGives(bug(1, "", ""), bug(4, "", "").replace("'versions':[{'id':'7','name':'1.0'}],", ""));
        jira.onGet("/issue/2", json(bug(2, "", "")));
        jira.onGet("/issue/3", notFound());
        jira.onGet("/issue/4", json(bug(4, "", "")));

        assertThat(jira.sync(folder).issues())
                .extracting(issue -> issue.key() + issue.triage().affectsVersions())
                .containsExactly("IF-1[1.0]", "IF-2[1.0]", "IF-4[1.0]");
    }

    @Test
    void theCursorIsWrittenInTheAccountsZoneWithAnOverlap() {
        jira.sync(folder);
        searchGives("updated >=", "{'issues':[],'isLast':true}");

        jira.sync(folder);

        // The newest edit was at 10:00 UTC on the 20th, which is 19:00 in Tokyo. The overlap is 27 hours.
        assertThat(jira.bodies("/search/jql"))
                .anyMatch(body -> body.path("jql").asText().contains("updated >= \"2026-02-19 16:00\""));
        assertThat(jira.bodies("/issue/bulkfetch")).hasSize(1);
    }

    @Test
    void jqlThatCloudWouldAnswerWithNothingIsCaughtByItsParser() {
        jira.server.stubFor(jira.posting("/jql/parse")
                .willReturn(json("{'queries':[{'query':'q','errors':['The value Bug does not exist.']}]}")));

        assertThatThrownBy(() -> jira.sync(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("The value Bug does not exist.");
    }

    @Test
    void tooManyBugsAreRefusedBeforeAnyIsRead() {
        jira.server.stubFor(jira.posting("/search/approximate-count").willReturn(json("{'count':1000001}")));

        assertThatThrownBy(() -> jira.sync(folder))
                .isInstanceOf(TrackerException.class)
                .hasMessageContaining("limit of 1000000");
        assertThat(jira.bodies("/search/jql")).isEmpty();
    }

    @Test
    void aCommentIsADocumentAndItsPictureComesFromTheDownloadsRedirect() {
        jira.server.stubFor(
                jira.posting("/issue/9/comment").willReturn(json("{'id':'1'}").withStatus(201)));
        jira.onGet(
                "/attachment/content/5",
                json("").withStatus(303)
                        .withHeader(
                                "Location",
                                "https://media.example.com/file/6e7c7f2c-dd7a-499c-bceb-6f32bfbf30b5/binary?token=x"));
        Site site = jira.connect();

        site.comments()
                .add(
                        "9",
                        new RichText(List.of(
                                new RichText.Line("Ready:", "*now*"),
                                new RichText.Picture(
                                        "c.png", site.attachments().mediaId("5").orElseThrow()))));

        assertThat(jira.bodies("/issue/9/comment")).containsExactly(Rig.json("""
                {'body':{'type':'doc','version':1,'content':[
                  {'type':'paragraph','content':[{'type':'text','text':'Ready:','marks':[{'type':'strong'}]},\
                {'type':'text','text':' *now*'}]},
                  {'type':'mediaSingle','attrs':{'layout':'align-start'},'content':[
                    {'type':'media','attrs':{'type':'file','id':'6e7c7f2c-dd7a-499c-bceb-6f32bfbf30b5',\
                'collection':'','alt':'c.png'}}]}]}}"""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"versions", "priority", "resolution", "reporter"})
    void aFieldThatFailedForTheWholeBatchIsNotTakenForEmpty(String field) {
        jira.onGet("/issue/1", json(bug(1, "'resolution':{'name':'Duplicate'},'reporter':{'accountId':'ann'}", "")));
        fetchGives(bug(1, "", "").replace("'" + field + "':", "'other':"));

        Issue issue = jira.sync(folder).issues().get(0);

        assertThat(List.of(
                        issue.triage().affectsVersions().get(0),
                        issue.triage().severity(),
                        issue.triage().resolution(),
                        issue.reporter().id()))
                .containsExactly("1.0", "High", "Duplicate", "ann");
    }

    @Test
    void aRenamedPriorityOnOneBugHasAllReadAgain() {
        searchGives("{'issues':[{'id':'1'},{'id':'2'}],'isLast':true}");
        fetchGives(
                bug(1, "'priority':{'id':'2','name':'Critical'}", ""),
                bug(2, "'priority':{'id':'2','name':'Critical'}", ""));
        jira.sync(folder);
        String edited = "'updated':'2026-02-27T10:00:00.000+0000'";
        String first = bug(1, "'priority':{'id':'2','name':'P1'}," + edited, "");
        String second = bug(2, "'priority':{'id':'2','name':'P1'}", "");
        fetchGives(first, second);
        searchGives("updated", "{'issues':[" + first + "],'isLast':true}");

        assertThat(jira.sync(folder).issues())
                .extracting(issue -> issue.triage().severity())
                .containsExactly("P1", "P1");
    }

    @Test
    void aBugThatAWorkflowClosesWithNoResolutionIsResolved() {
        fetchGives(bug(1, "'status':{'name':'Closed','statusCategory':{'key':'done'}}", ""));

        assertThat(jira.sync(folder).issues().get(0).triage().resolved()).isNotNull();
    }
}
