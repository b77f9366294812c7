package dev.bugcast.tracker.jira;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static dev.bugcast.tracker.jira.MockJira.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.stubbing.Scenario;
import dev.bugcast.Json;
import dev.bugcast.Secret;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.tracker.TrackerException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransportTest {
    private final MockJira jira = new MockJira(true);
    private final Api api = jira.connect().api();

    @AfterEach
    void stop() {
        jira.close();
    }

    private void firstThenFine(ResponseDefinitionBuilder first) {
        jira.server.stubFor(jira.getting("/thing")
                .inScenario("once")
                .whenScenarioStateIs(Scenario.STARTED)
                .willSetStateTo("over")
                .willReturn(first));
        jira.server.stubFor(jira.getting("/thing")
                .inScenario("once")
                .whenScenarioStateIs("over")
                .willReturn(json("{'fine':true}")));
    }

    @ParameterizedTest
    @CsvSource({
        "200, X-Seraph-LoginReason, AUTHENTICATED_FAILED, expired",
        "200, X-AUSERNAME, anonymous, expired",
        "401, Server, any, expired",
        "403, X-Authentication-Denied-Reason, CAPTCHA_CHALLENGE; login-url=x, browser",
        "200, X-Seraph-LoginReason, AUTHENTICATION_DENIED, browser"
    })
    void aRefusedLoginIsSeenOnAnyAnswerAndNothingIsSentAfterIt(int status, String header, String value, String advice) {
        jira.onGet("/thing", json("{'issues':[]}").withStatus(status).withHeader(header, value));

        assertThatThrownBy(() -> api.get("/thing"))
                .isInstanceOf(TrackerException.LoginRefused.class)
                .hasMessageContaining(advice);
        assertThatThrownBy(() -> api.get("/thing")).isInstanceOf(TrackerException.LoginRefused.class);
        assertThat(jira.bodies("/thing")).hasSize(1);
    }

    @Test
    void aSignOnPageOrARedirectIsNamedAndNotFollowed() {
        jira.onGet("/page", ok("<html>Sign in</html>").withHeader("Content-Type", "text/html"));
        jira.onGet("/moved", status(302).withHeader("Location", jira.url() + jira.api + "/sso?SAMLRequest=secret"));

        assertThatThrownBy(() -> api.get("/page")).hasMessageContaining("single sign-on");
        assertThatThrownBy(() -> api.get("/moved"))
                .hasMessageContaining("single sign-on")
                .hasMessageNotContaining("secret");
        assertThat(jira.bodies("/sso")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Retry-After|0|1",
                "Retry-After|17|17",
                "Retry-After|Sun, 01 Mar 2026 09:00:40 GMT|40",
                "X-RateLimit-Reset|2026-03-01T09:01Z|60",
                "Retry-After|soon|1"
            })
    void waitsAtLeastAsLongAsAskedAndAtLeastASecond(String header, String value, int seconds) {
        firstThenFine(status(429).withHeader(header, value).withHeader("Date", "Sun, 01 Mar 2026 09:00:00 GMT"));

        assertThat(api.get("/thing").has("fine")).isTrue();
        assertThat(jira.waits)
                .singleElement()
                .satisfies(wait -> assertThat(wait.toMillis()).isBetween(seconds * 1000L + 1, seconds * 1300L));
    }

    @Test
    void backsOffAndThenGivesUp() {
        jira.onGet("/thing", status(503));

        assertThatThrownBy(() -> api.get("/thing")).hasMessageContaining("Gave up after 6 attempts");
        assertThat(jira.waits).hasSize(5).isSorted();
        assertThat(jira.waits.get(4).toSeconds()).isBetween(16L, 21L);
    }

    @Test
    void aWaitPastTheBudgetIsNotSatOut() {
        jira.onGet("/thing", status(429).withHeader("Retry-After", "3600"));

        assertThatThrownBy(() -> api.get("/thing")).hasMessageContaining("3600 s");
        assertThat(jira.waits).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void aBrokenConnectionIsTriedAgain(Fault fault) {
        firstThenFine(aResponse().withFault(fault));

        assertThat(api.get("/thing").has("fine")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'issues':[{'id':", ""})
    void aBodyThatIsCutShortIsTriedAgain(String body) {
        firstThenFine(json(body));

        assertThat(api.get("/thing").has("fine")).isTrue();
    }

    @Test
    void aBodyThatStallsTimesOut() {
        firstThenFine(json("{'slow':true}").withChunkedDribbleDelay(4, 4000));
        JiraConfig impatient = new JiraConfig(
                jira.url(),
                null,
                false,
                new JiraConfig.Token(null, new Secret("t")),
                null,
                null,
                null,
                Duration.ofSeconds(1),
                4,
                Map.of(),
                "Task");

        assertThat(Site.connect(impatient, jira.environment).api().get("/thing").has("fine"))
                .isTrue();
    }

    @Test
    void aCreateIsRepeatedOnlyWhenJiraSurelyDidNotActOnIt() {
        jira.server.stubFor(jira.posting("/unclear").willReturn(status(502)));
        jira.server.stubFor(jira.posting("/throttled").willReturn(status(429)));

        assertThatThrownBy(() -> api.create("/unclear", Json.object()))
                .isInstanceOf(TrackerException.OutcomeUnknown.class);
        assertThatThrownBy(() -> api.create("/throttled", Json.object())).hasMessageContaining("Gave up");
        assertThat(jira.bodies("/unclear")).hasSize(1);
        assertThat(jira.bodies("/throttled")).hasSize(6);
    }

    @Test
    void anUnclearCreateIsUnknownEvenWithNoTimeLeftToWait() {
        jira.server.stubFor(jira.posting("/unclear").willReturn(status(503).withHeader("Retry-After", "3600")));

        assertThatThrownBy(() -> api.create("/unclear", Json.object()))
                .isInstanceOf(TrackerException.OutcomeUnknown.class);
        assertThat(jira.waits).isEmpty();
    }

    @Test
    void anAnswerPastALimitIsRefusedAtOnce() {
        jira.onGet("/deep", json("[".repeat(201) + "]".repeat(201)));
        // WireMock zips this, so it also stands for a small answer that unzips to a large one.
        jira.onGet("/large", ok().withBody(new byte[(64 << 20) + 1]));

        assertThatThrownBy(() -> api.get("/deep")).hasMessageContaining("200 levels");
        assertThatThrownBy(() -> api.get("/large")).hasMessageContaining("64 MB");
        assertThat(jira.waits).isEmpty();
    }

    @Test
    void aTokenThatJiraEchoesIsNotRepeated() {
        jira.onGet(
                "/thing",
                json("{'errorMessages':['Bad header Bearer %s'],'errors':{}}", MockJira.TOKEN)
                        .withStatus(400));

        assertThatThrownBy(() -> api.get("/thing")).hasMessageContaining("Bad header Bearer ***");
    }
}
