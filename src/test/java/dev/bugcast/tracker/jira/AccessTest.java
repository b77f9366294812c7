package dev.bugcast.tracker.jira;

import static com.github.tomakehurst.wiremock.client.WireMock.anyRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static dev.bugcast.tracker.jira.MockJira.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.Secret;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.report.OutputFile;
import dev.bugcast.tracker.TrackerException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in: tokens, the gateway, OAuth, a proxy and a private certificate authority. */
class AccessTest {
    @TempDir
    Path folder;

    private Site connect(MockJira jira, String yaml) {
        OutputFile.write(folder.resolve("c.yaml"), "jira: {" + yaml + "}\nprojects: [IF]");
        return Site.connect(
                (JiraConfig) Config.read(folder.resolve("c.yaml"), Map.of()).tracker(), jira.environment);
    }

    private static void assertMyselfGot(MockJira jira, String header, String value) {
        jira.server.verify(anyRequestedFor(urlEqualTo(jira.api + "/myself")).withHeader(header, equalTo(value)));
    }

    @Test
    void aUserMeansBasicAndNoUserMeansBearer() {
        try (MockJira jira = new MockJira(false)) {
            assertThat(connect(jira, "url: '" + jira.url() + "', user: Aladdin, token: open sesame")
                            .isCloud())
                    .isFalse();
            connect(jira, "url: '" + jira.url() + "/', token: pat");

            // RFC 7617's own example.
            assertMyselfGot(jira, "Authorization", "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
            assertMyselfGot(jira, "Authorization", "Bearer pat");
        }
    }

    @Test
    void aGatewayKeepsItsPrefixIsCloudAndLinksToTheSite() {
        try (MockJira jira = new MockJira(true, "/ex/jira/abc", UnaryOperator.identity())) {
            Site site = connect(jira, "url: '" + jira.url() + "', token: t");

            assertThat(site.isCloud()).isTrue();
            assertThat(site.searchPage("a = b")).hasToString("https://shop.example.com/issues/?jql=a%20%3D%20b");
        }
    }

    @Test
    void theGatewaysAddressComesFromTheSitesCloudId() {
        try (MockJira jira = new MockJira(true)) {
            jira.server.stubFor(get("/_edge/tenant_info").willReturn(json("{'cloudId':'1324a887'}")));
            assertThat(JiraTransport.gatewayAddress(
                            JiraConfig.of(jira.url(), new JiraConfig.Token(null, new Secret("t"))), jira.environment))
                    .hasToString("https://api.atlassian.com/ex/jira/1324a887");
        }
    }

    @Test
    void anOAuthTokenIsRenewedBeforeItExpiresAndARefusalIsFinal() {
        try (MockJira jira = new MockJira(false)) {
            String endpoint = "/rest/oauth2/latest/token";
            String yaml = "url: '" + jira.url() + "', oauth: {clientId: id, clientSecret: 'a&b', scope: WRITE}";
            jira.server.stubFor(post(endpoint)
                    .withRequestBody(
                            containing("grant_type=client_credentials&client_id=id&client_secret=a%26b&scope=WRITE"))
                    .willReturn(json("{'access_token':'first','expires_in':3600}")));
            Site site = connect(jira, yaml);
            jira.server.stubFor(post(endpoint).willReturn(json("{'access_token':'second','expires_in':3600}")));

            jira.clock.set(jira.clock.instant().plus(Duration.ofMinutes(59)));
            site.confirmLogin();
            jira.server.stubFor(post(endpoint).willReturn(status(401)));

            assertMyselfGot(jira, "Authorization", "Bearer first");
            assertMyselfGot(jira, "Authorization", "Bearer second");
            assertThatThrownBy(() -> connect(jira, yaml))
                    .isInstanceOf(TrackerException.LoginRefused.class)
                    .hasMessageContaining("jira.oauth");
            assertThat(jira.waits).isEmpty();
        }
    }

    @Test
    void requestsGoThroughTheProxyWithItsLogin() {
        try (MockJira proxy = new MockJira(true);
                MockJira behind = new MockJira(false)) {
            Site site = connect(
                    proxy,
                    "url: '" + behind.url() + "', token: t, proxy: '"
                            + proxy.url().toString().replace("//", "//Aladdin:open%20sesame@") + "'");

            // The proxy answers for itself, so Cloud shows that it was the one asked.
            assertThat(site.isCloud()).isTrue();
            assertMyselfGot(proxy, "Proxy-Authorization", "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
        }
    }

    @Test
    void aPrivateAuthorityIsTrustedOnlyWhenNamed() throws Exception {
        keytool("-genkeypair -keyalg EC -dname CN=jira -ext san=ip:127.0.0.1");
        keytool("-exportcert -rfc -file ca.pem");
        try (MockJira jira = new MockJira(
                true,
                "",
                options -> options.dynamicHttpsPort()
                        .keystorePath(folder.resolve("keys.p12").toString())
                        .keystorePassword("password"))) {
            String yaml = "url: 'https://127.0.0.1:" + jira.server.httpsPort() + "', token: t";

            assertThatThrownBy(() -> connect(jira, yaml)).hasMessageContaining("jira.caFile");
            assertThat(connect(jira, yaml + ", caFile: ca.pem").accountName()).isEqualTo("Bugcast");
        }
    }

    private void keytool(String arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of((arguments + " -alias jira -keystore keys.p12 -storepass password").split(" ")));
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}
