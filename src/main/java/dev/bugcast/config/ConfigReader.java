package dev.bugcast.config;

import dev.bugcast.BadInputException;
import dev.bugcast.Secret;
import dev.bugcast.Tables;
import dev.bugcast.files.TextFile;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and checks the config file. */
final class ConfigReader {
    private static final String TEST_RUNS = "testRuns";
    static final List<String> KEYS = Tables.WORDS.list("keys.config");
    static final List<String> JIRA_KEYS = Tables.WORDS.list("keys.jira");

    static final List<String> REDMINE_KEYS = Tables.WORDS.list("keys.redmine");
    static final List<String> GITHUB_KEYS = Tables.WORDS.list("keys.github");
    static final List<String> PROJECT_KEYS = Stream.concat(Settings.NAMES.stream(), Stream.of(Hook.SETTING, TEST_RUNS))
            .toList();

    private static final int LIMIT_MEGABYTES = 1;
    private static final int USUAL_PORT = 8642;

    private final Path file;
    private final boolean withSecrets;
    private final Map<String, String> variables;

    ConfigReader(Path file, Map<String, String> variables, boolean withSecrets) {
        this.withSecrets = withSecrets;
        this.file = file;
        this.variables = variables;
    }

    Config read() {
        if (!Files.exists(file)) {
            throw new BadInputException(
                    file + " does not exist. Write one with \"bugcast init\", or name yours with --config.");
        }
        Value root = Value.typed(TextFile.read(file, LIMIT_MEGABYTES, null), file.toString())
                .allowing(KEYS);
        TrackerConfig tracker = tracker(root);
        return new Config(
                file,
                tracker,
                store(root.get("store")),
                root.get("schedule", value -> value.as(Cron::toQuartz), Config.NIGHTLY),
                root.get("timeZone", value -> value.as(Zones::parse), ZoneOffset.UTC),
                http(root.get("http").allowing(List.of("host", "port", "token"))),
                projects(root, tracker.kind()),
                root.getOrNull("parallelProjects", value -> value.whole(1, 64)));
    }

    private TrackerConfig tracker(Value root) {
        List<TrackerKind> named = Stream.of(TrackerKind.values())
                .filter(kind -> root.entries().containsKey(kind.section()))
                .toList();
        if (named.size() != 1) {
            throw named.isEmpty()
                    ? new BadInputException(file
                            + " names no tracker. It needs one of jira, redmine and github, such as with jira.url.")
                    : root.get(named.get(1).section())
                            .error("cannot be used together with "
                                    + named.get(0).section() + ". Give each tracker a config and a store of its own.");
        }
        Value section = root.get(named.get(0).section());
        return switch (named.get(0)) {
            case JIRA -> jira(section.allowing(JIRA_KEYS));
            case REDMINE -> redmine(section.allowing(REDMINE_KEYS));
            case GITHUB -> gitHub(section.allowing(GITHUB_KEYS));
        };
    }

    private RedmineConfig redmine(Value redmine) {
        return new RedmineConfig(
                site(redmine.get("url")),
                secret(redmine.get("token")),
                proxy(redmine),
                caFile(redmine),
                timeout(redmine),
                parallelRequests(redmine),
                redmine.getOrNull("issueType", Value::text),
                redmine.getOrNull("markup", value -> value.choice(RedmineConfig.Markup.values())));
    }

    private GitHubConfig gitHub(Value gitHub) {
        return new GitHubConfig(
                gitHub.get("url", this::site, GitHubConfig.USUAL_URL),
                secret(gitHub.get("token")),
                proxy(gitHub),
                caFile(gitHub),
                timeout(gitHub));
    }

    private @Nullable URI proxy(Value tracker) {
        return tracker.getOrNull("proxy", value -> address(value, JiraConfig::address));
    }

    private @Nullable Path caFile(Value tracker) {
        return tracker.getOrNull("caFile", this::path);
    }

    private static Duration timeout(Value tracker) {
        return tracker.get(
                "timeoutSeconds", value -> Duration.ofSeconds(value.whole(1, 3600)), JiraConfig.USUAL_TIMEOUT);
    }

    private static int parallelRequests(Value tracker) {
        return tracker.get("parallelRequests", value -> value.whole(1, 16), JiraConfig.USUAL_PARALLEL_REQUESTS);
    }

    private JiraConfig jira(Value jira) {
        Map<String, String> fields = new LinkedHashMap<>();
        List<String> titles =
                Stream.of(ForecastField.values()).map(ForecastField::title).toList();
        jira.get("fields").allowing(titles).entries().forEach((name, id) -> {
            if (!id.text().matches("customfield_\\d+")) {
                throw id.error("must be a field's id, such as customfield_10042.");
            }
            fields.put(name, id.text());
        });
        return new JiraConfig(
                site(jira.get("url")),
                jira.getOrNull("apiUrl", this::site),
                jira.get("gateway", Value::flag, false),
                login(jira),
                jira.getOrNull("flavor", value -> value.choice(JiraConfig.Flavor.values())),
                proxy(jira),
                caFile(jira),
                timeout(jira),
                parallelRequests(jira),
                fields,
                jira.get("issueType", Value::text, JiraConfig.USUAL_ISSUE_TYPE));
    }

    private JiraConfig.Login login(Value jira) {
        Value oauth = jira.get("oauth").allowing(List.of("clientId", "clientSecret", "tokenUrl", "scope"));
        if (oauth.isAbsent()) {
            return new JiraConfig.Token(
                    jira.getOrNull("user", value -> value.expanded(variables)), secret(jira.get("token")));
        }
        if (jira.has("token")) {
            throw oauth.error("cannot be used together with jira.token.");
        }
        return new JiraConfig.OAuth(
                oauth.get("clientId").expanded(variables),
                secret(oauth.get("clientSecret")),
                oauth.getOrNull("tokenUrl", this::site),
                oauth.getOrNull("scope", Value::text));
    }

    private Secret secret(Value value) {
        String text = withSecrets ? value.expanded(variables) : value.text();
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw value.error("holds a line break or another control character.");
        }
        return new Secret(text);
    }

    private URI site(Value value) {
        return address(value, JiraConfig::siteAddress);
    }

    private URI address(Value value, Function<String, URI> parser) {
        String text = value.expanded(variables);
        return value.as(unexpanded -> parser.apply(text));
    }

    private Path path(Value value) {
        try {
            String text = value.expanded(variables);
            return file.toAbsolutePath()
                    .resolveSibling(text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text)
                    .normalize();
        } catch (InvalidPathException e) {
            throw value.error("is not a usable file name.");
        }
    }

    private Secret store(Value value) {
        if (value.isAbsent()) {
            return new Secret("jdbc:sqlite:"
                    + file.toAbsolutePath().resolveSibling("bugcast.db").normalize());
        }
        String text = value.expanded(variables);
        if (text.startsWith("jdbc:postgresql:")) {
            return new Secret(text);
        }
        if (text.startsWith("jdbc:") || text.contains("://") || text.contains("?") || Secrets.holdsAPassword(text)) {
            throw value.error("must be a file name or start with jdbc:postgresql://.");
        }
        return new Secret("jdbc:sqlite:" + path(value));
    }

    private Config.Http http(Value http) {
        return new Config.Http(
                http.get("host", value -> value.expanded(variables), "127.0.0.1"),
                http.get("port", value -> value.whole(0, 65_535), USUAL_PORT),
                http.getOrNull("token", this::secret));
    }

    private List<Hook> hooks(Value layer, List<Hook> inherited) {
        return layer.get(Hook.SETTING, list -> Hook.read(list, withSecrets ? variables : null), inherited);
    }

    private List<String> testRuns(Value layer, List<String> inherited) {
        return layer.get(
                TEST_RUNS,
                list -> list.items().stream()
                        .filter(item -> !item.text().equals("none"))
                        .map(item -> path(item).toString())
                        .toList(),
                inherited);
    }

    private List<Config.Project> projects(Value root, TrackerKind kind) {
        Settings defaults = Settings.usualOn(kind).with(root.get("defaults").allowing(PROJECT_KEYS), false);
        List<Hook> usualHooks = hooks(root.get("defaults"), List.of());
        List<String> usualRuns = testRuns(root.get("defaults"), List.of());
        Map<String, Config.Project> projects = new LinkedHashMap<>();
        for (Value entry : root.get("projects").items()) {
            Value keyValue = entry.isMap() ? entry.allowing(PROJECT_KEYS, "key").get("key") : entry;
            String key = kind.projectKey(keyValue.expanded(variables))
                    .orElseThrow(() ->
                            keyValue.error("must be " + kind.keyExample() + ", not \"" + keyValue.text() + "\"."));
            Config.Project project = entry.isMap()
                    ? new Config.Project(
                            key, defaults.with(entry, false), hooks(entry, usualHooks), testRuns(entry, usualRuns))
                    : new Config.Project(key, defaults, usualHooks, usualRuns);
            if (projects.put(key, project) != null) {
                throw keyValue.error("lists " + key + " twice.");
            }
        }
        if (projects.isEmpty()) {
            throw root.get("projects").error("must list at least one project, by " + kind.keyExample() + ".");
        }
        return List.copyOf(projects.values());
    }
}
