package dev.bugcast.tracker.jira;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.tracker.NonBugTypes;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Transport;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A Jira site, logged in to. */
public final class Site {

    private final JiraConfig config;
    private final Environment environment;
    private final Api api;
    private final IssueSearch search;
    private final JsonNode server;
    private final JsonNode account;
    private final String accountId;
    private final Duration clockOffset;

    private Site(JiraConfig config, Environment environment, boolean remembers) {
        this.config = config;
        this.environment = environment;
        Transport.warnIfUnprotected(config.url());
        Transport transport = JiraTransport.open(config, environment);
        this.server = transport.find(Request.get("/rest/api/2/serverInfo")).orElseGet(Json::object);
        if (!server.has("deploymentType") && !server.has("version")) {
            throw new TrackerException(
                    config.url() + " is not a Jira site. jira.url must be its base address, with its path "
                            + "if it has one, such as /jira. Another tracker needs its own section of "
                            + "the config, which \"bugcast init --tracker\" writes.");
        }
        this.clockOffset = server.has("serverTime")
                ? Duration.between(
                        environment.clock().instant(), Timestamps.parse(server.path("serverTime"), "its clock"))
                : Duration.ZERO;
        boolean cloud = config.flavor() == null
                ? server.path("deploymentType").asText().equals("Cloud")
                : config.flavor() == JiraConfig.Flavor.CLOUD;
        this.api = new Api(transport, cloud, remembers ? new ConcurrentHashMap<>() : null);
        this.search = cloud ? new CloudSearch(api) : new DataCenterSearch(api);
        this.account = myself(api, config);
        this.accountId = requireNonNull(People.id(account));
    }

    /**
     * Asks the site whether it is Cloud or Data Center, which its host name does not show. That needs no login, so the
     * login is then checked by asking for the current user.
     */
    public static Site connect(JiraConfig config, Environment environment) {
        return new Site(config, environment, false);
    }

    /** For a run, which is short: the site's fields and resolutions are read once for all projects. */
    public static Site connectBriefly(JiraConfig config, Environment environment) {
        return new Site(config, environment, true);
    }

    /**
     * The same for a token whose kind is not known: one that its site refuses may be a scoped one, which only the
     * gateway takes, and the other way round. {@link #config} then says which way worked.
     */
    public static Site connectEitherWay(JiraConfig config, Environment environment) {
        try {
            return connect(config, environment);
        } catch (TrackerException.LoginRefused | TrackerException.Rejected first) {
            if (config.apiUrl() != null || first.lacksScope()) {
                throw first;
            }
            try {
                return connect(config.withLogin(config.login(), !config.gateway()), environment);
            } catch (TrackerException second) {
                throw second.lacksScope() ? second : first;
            }
        }
    }

    /**
     * Throws if the token lacks a scope that publishing takes, which no permission check shows. It sends edits for
     * issue number 0, which cannot exist, so nothing is changed.
     */
    void requireWriteScopes(String project) {
        String issue = "/issue/" + project + "-0";
        List<String> probes = List.of(issue, issue + "/comment/0", issue + "/properties/bugcast.state");
        for (String probe : JiraTransport.hasScopes(config) ? probes : List.<String>of()) {
            try {
                api.put(probe, Json.object());
            } catch (TrackerException.Rejected e) {
                if (e.lacksScope()) {
                    throw e;
                }
            }
        }
    }

    private static JsonNode myself(Api api, JiraConfig config) {
        JsonNode account = api.get("/myself");
        if (People.id(account) == null) {
            throw new TrackerException.LoginRefused(
                    config.url() + " did not say who is logged in. Check jira.user and jira.token.");
        }
        return account;
    }

    JiraConfig config() {
        return config;
    }

    boolean isCloud() {
        return api.cloud();
    }

    String accountName() {
        return account.path("displayName").asText(accountId);
    }

    Projects projects() {
        return new Projects(api);
    }

    public Fields fields() {
        return new Fields(api);
    }

    Issues issues() {
        return new Issues(api, search, accountId);
    }

    Comments comments() {
        return new Comments(api, accountId);
    }

    Attachments attachments() {
        return new Attachments(api);
    }

    /** Throws when Jira objects to the JQL that is made from these settings. */
    void requireSound(String project, Settings settings) {
        Projects.Visible visible = projects().visible(project);
        requireSound(visible, withBugTypes(visible, settings));
    }

    /** The same settings, with the project's bug types named for JQL. */
    Settings withBugTypes(Projects.Visible project, Settings settings) {
        return settings.withFlags(Json.object(Map.of("issueTypes", BugTypeNames.of(this, project, settings))));
    }

    boolean speaksEnglish() {
        return account.path("locale").asText("en").startsWith("en");
    }

    /** A search that only names types of the project needs no trying. */
    void requireSound(Projects.Visible visible, Settings settings) {
        String project = visible.key();
        new NonBugTypes(settings)
                .requireNoneOf(settings.issueTypes().stream()
                        .map(type -> visible.issueTypes().getOrDefault(type, type))
                        .toList());
        requireKnownTypes(visible, "workTypes", settings.meanings().work().names());
        requireKnownTypes(visible, "effortTypes", settings.meanings().effort().names());
        if (settings.jql() != null
                || unknownType(visible, settings.issueTypes()).isPresent()) {
            requireSound(visible, "issueTypes or jql", Jql.bugs(project, settings), settings.issueTypes());
        }
        Optional.ofNullable(settings.effortJql())
                .ifPresent(filter -> requireSound(visible, "effortJql", Jql.effort(project, filter), List.of()));
    }

    private void requireKnownTypes(Projects.Visible project, String setting, List<String> types) {
        if (unknownType(project, types).isPresent()) {
            requireSound(project, setting, Jql.ofTypes(project.key(), types), types);
        }
    }

    private void requireSound(Projects.Visible project, String settingNames, String jql, List<String> types) {
        List<String> objections = search.objections(jql);
        if (!objections.isEmpty()) {
            // Jira says the same of a good query when it no longer knows who is asking.
            confirmLogin();
            projects().requireVisible(project.key());
            Optional<String> hint = unknownType(project, types)
                    .map(type -> Spelling.suggest(type, project.issueTypes().values()));
            throw new BadInputException("Jira refuses the search made from " + settingNames + ": "
                    + String.join(" ", objections) + hint.orElse(""));
        }
    }

    private static Optional<String> unknownType(Projects.Visible project, List<String> types) {
        return types.stream()
                .filter(type -> !project.issueTypes().containsKey(type)
                        && project.issueTypes().values().stream().noneMatch(type::equalsIgnoreCase))
                .findFirst();
    }

    /** Throws if Jira no longer knows who we are. */
    void confirmLogin() {
        myself(api, config);
    }

    /** The writes that Jira has accepted since the login. */
    int writes() {
        return api.transport().writes();
    }

    URI searchPage(String jql) {
        return page("/issues/?jql=" + Request.encode(jql));
    }

    URI issuePage(String key) {
        return page("/browse/" + Request.encode(key));
    }

    /** A gateway address serves no pages, so the site's own is used there. */
    private URI page(String path) {
        String url = config.url().toString();
        return URI.create((url.contains("/ex/jira/") ? server.path("baseUrl").asText(url) : url) + path);
    }

    /** A moment as a JQL literal, in the account's zone. */
    String jqlMoment(Instant moment) {
        return Jql.moment(moment, accountZone());
    }

    Api api() {
        return api;
    }

    IssueSearch search() {
        return search;
    }

    Environment environment() {
        return environment;
    }

    String accountId() {
        return accountId;
    }

    /** By Jira's clock, which is the one that stamps issues. */
    Instant now() {
        return environment.clock().instant().plus(clockOffset);
    }

    /** The zone in which Jira reads times in JQL. Where it is hidden, the overlap of a sync covers any zone. */
    private ZoneId accountZone() {
        try {
            return ZoneId.of(account.path("timeZone").asText("UTC"));
        } catch (DateTimeException unknownHere) {
            return ZoneOffset.UTC;
        }
    }
}
