package dev.bugcast.config;

import dev.bugcast.BadInputException;
import dev.bugcast.Secret;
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
    static final List<String> KEYS = List.of(
            "jira",
            "redmine",
            "github",
            "store",
            "schedule",
            "timeZone",
            "http",
            "parallelProjects",
            "defaults",
            "projects");
    static final List<String> JIRA_KEYS = List.of(
            "url",
            "user",
            "token",
            "oauth",
            "gateway",
            "apiUrl",
            "flavor",
            "proxy",
            "caFile",
            "timeoutSeconds",
            "parallelRequests",
            "fields",
            "issueType");

    static final List<String> REDMINE_KEYS =
            List.of("url", "token", "proxy", "caFile", "timeoutSeconds", "parallelRequests", "issueType", "markup");
    static final List<String> GITHUB_KEYS = List.of("url", "token", "proxy", "caFile", "timeoutSeconds");
    static final List<String> PROJECT_KEYS =
            Stream.concat(Settings.NAMES.stream(), Stream.of(Hook.SETTING)).toList();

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
                root.get("schedule").optional(value -> value.as(Cron::toQuartz)).orElse(Config.NIGHTLY),
                root.get("timeZone").optional(value -> value.as(Zones::parse)).orElse(ZoneOffset.UTC),
                http(root.get("http").allowing(List.of("host", "port", "token"))),
                projects(root, tracker.kind()),
                root.get("parallelProjects")
                        .optional(value -> value.whole(1, 64))
                        .orElse(null));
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
                address(redmine.get("url"), JiraConfig::siteAddress),
                secret(redmine.get("token")),
                proxy(redmine),
                caFile(redmine),
                timeout(redmine),
                parallelRequests(redmine),
                redmine.get("issueType").optional(Value::text).orElse(null),
                redmine.get("markup")
                        .optional(value -> value.choice(Map.of(
                                "textile", RedmineConfig.Markup.TEXTILE, "markdown", RedmineConfig.Markup.MARKDOWN)))
                        .orElse(null));
    }

    private GitHubConfig gitHub(Value gitHub) {
        return new GitHubConfig(
                gitHub.get("url")
                        .optional(value -> address(value, JiraConfig::siteAddress))
                        .orElse(GitHubConfig.USUAL_URL),
                secret(gitHub.get("token")),
                proxy(gitHub),
                caFile(gitHub),
                timeout(gitHub));
    }

    private @Nullable URI proxy(Value tracker) {
        return tracker.get("proxy")
                .optional(value -> address(value, JiraConfig::address))
                .orElse(null);
    }

    private @Nullable Path caFile(Value tracker) {
        return tracker.get("caFile").optional(this::path).orElse(null);
    }

    private static Duration timeout(Value tracker) {
        return tracker.get("timeoutSeconds")
                .optional(value -> Duration.ofSeconds(value.whole(1, 3600)))
                .orElse(JiraConfig.USUAL_TIMEOUT);
    }

    private static int parallelRequests(Value tracker) {
        return tracker.get("parallelRequests")
                .optional(value -> value.whole(1, 16))
                .orElse(JiraConfig.USUAL_PARALLEL_REQUESTS);
    }

    private JiraConfig jira(Value jira) {
        Map<String, String> fields = new LinkedHashMap<>();
        jira.get("fields")
                .allowing(Stream.of(ForecastField.values())
                        .map(ForecastField::title)
                        .toList())
                .entries()
                .forEach((name, id) -> {
                    if (!id.text().matches("customfield_\\d+")) {
                        throw id.error("must be a field's id, such as customfield_10042.");
                    }
                    fields.put(name, id.text());
                });
        return new JiraConfig(
                address(jira.get("url"), JiraConfig::siteAddress),
                jira.get("apiUrl")
                        .optional(value -> address(value, JiraConfig::siteAddress))
                        .orElse(null),
                jira.get("gateway").optional(Value::flag).orElse(false),
                login(jira),
                jira.get("flavor")
                        .optional(value -> value.choice(
                                Map.of("cloud", JiraConfig.Flavor.CLOUD, "data-center", JiraConfig.Flavor.DATA_CENTER)))
                        .orElse(null),
                proxy(jira),
                caFile(jira),
                timeout(jira),
                parallelRequests(jira),
                fields,
                jira.get("issueType").optional(Value::text).orElse(JiraConfig.USUAL_ISSUE_TYPE));
    }

    private JiraConfig.Login login(Value jira) {
        Value oauth = jira.get("oauth").allowing(List.of("clientId", "clientSecret", "tokenUrl", "scope"));
        if (oauth.isAbsent()) {
            return new JiraConfig.Token(
                    jira.get("user")
                            .optional(value -> value.expanded(variables))
                            .orElse(null),
                    secret(jira.get("token")));
        }
        if (!jira.get("token").isAbsent()) {
            throw oauth.error("cannot be used together with jira.token.");
        }
        return new JiraConfig.OAuth(
                oauth.get("clientId").expanded(variables),
                secret(oauth.get("clientSecret")),
                oauth.get("tokenUrl")
                        .optional(value -> address(value, JiraConfig::siteAddress))
                        .orElse(null),
                oauth.get("scope").optional(Value::text).orElse(null));
    }

    private Secret secret(Value value) {
        String text = withSecrets ? value.expanded(variables) : value.text();
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw value.error("holds a line break or another control character.");
        }
        return new Secret(text);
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
        if (text.startsWith("jdbc:") || text.contains("://") || text.contains("?")) {
            throw value.error("must be a file name or start with jdbc:postgresql://.");
        }
        return new Secret("jdbc:sqlite:" + path(value));
    }

    private Config.Http http(Value http) {
        return new Config.Http(
                http.get("host").optional(value -> value.expanded(variables)).orElse("127.0.0.1"),
                http.get("port").optional(value -> value.whole(0, 65_535)).orElse(USUAL_PORT),
                http.get("token").optional(this::secret).orElse(null));
    }

    private List<Hook> hooks(Value layer, List<Hook> inherited) {
        return layer.get(Hook.SETTING)
                .optional(list -> Hook.read(list, withSecrets ? variables : null))
                .orElse(inherited);
    }

    private List<Config.Project> projects(Value root, TrackerKind kind) {
        Settings defaults = Settings.usualOn(kind).with(root.get("defaults").allowing(PROJECT_KEYS), false);
        List<Hook> usualHooks = hooks(root.get("defaults"), List.of());
        Map<String, Config.Project> projects = new LinkedHashMap<>();
        for (Value entry : root.get("projects").items()) {
            Value keyValue = entry.isMap()
                    ? entry.allowing(Stream.concat(Stream.of("key"), PROJECT_KEYS.stream())
                                    .toList())
                            .get("key")
                    : entry;
            String key = kind.projectKey(keyValue.expanded(variables))
                    .orElseThrow(() ->
                            keyValue.error("must be " + kind.keyExample() + ", not \"" + keyValue.text() + "\"."));
            if (projects.put(
                            key,
                            entry.isMap()
                                    ? new Config.Project(key, defaults.with(entry, false), hooks(entry, usualHooks))
                                    : new Config.Project(key, defaults, usualHooks))
                    != null) {
                throw keyValue.error("lists " + key + " twice.");
            }
        }
        if (projects.isEmpty()) {
            throw root.get("projects").error("must list at least one project, by " + kind.keyExample() + ".");
        }
        return List.copyOf(projects.values());
    }
}
