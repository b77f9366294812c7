package dev.bugcast.config;

import dev.bugcast.Secret;
import dev.bugcast.Spelling;
import dev.bugcast.history.ProjectHistory;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The trackers that a config can name. Code outside their own packages asks for a trait, and names none of them. */
public enum TrackerKind {
    JIRA(
            new Wording(
                    "Jira",
                    "The project property " + Settings.PROPERTY,
                    "a project key such as SHOP",
                    "issue types",
                    "Fix Version"),
            new Addressing(
                    ProjectHistory.KEY_FORM,
                    "/browse/",
                    "https?://[\\w.-]+\\.atlassian\\.net(/.*)?",
                    "(?<=\\.atlassian\\.net)/.*|(?<!/)/(browse|secure|projects|issues)/.*",
                    null),
            "JIRA_TOKEN",
            Trait.JQL,
            Trait.AFFECTED_VERSIONS,
            Trait.ISSUE_KEYS,
            Trait.SETTINGS_AS_JSON,
            Trait.NAMED_LOGIN,
            Trait.LISTS_PROJECTS),
    REDMINE(
            new Wording(
                    "Redmine",
                    "The wiki page " + RedmineConfig.SETTINGS_PAGE,
                    "a project's identifier, as in its address, such as shop",
                    "trackers",
                    "target version"),
            new Addressing(
                    "(?!\\d+$)[a-z\\d_-]{1,100}",
                    "/issues/",
                    "https?://(redmine\\..*|[^/]+/redmine(/.*)?)",
                    "(?<!/)/(projects|issues|my|login)([/?].*)?$",
                    null),
            "REDMINE_KEY",
            Trait.CUSTOM_RELEASE_FIELD,
            Trait.LISTS_PROJECTS),
    GITHUB(
            new Wording(
                    "GitHub",
                    GitHubConfig.SETTINGS_FILE,
                    "a repository with its owner, such as example/shop",
                    "labels or issue types",
                    "milestone"),
            new Addressing(
                    "[a-z\\d][\\w-]{0,38}/(?!\\.\\.?$)[\\w.-]{1,100}",
                    "/%s/issues/",
                    "https?://((www\\.|api\\.)?github\\.com|[\\w.-]+\\.ghe\\.com)(/.*)?",
                    "(?<![:/])/.*",
                    GitHubConfig.USUAL_URL),
            "GITHUB_TOKEN",
            Trait.OWNER_IN_KEY);

    /** Where nothing says which tracker is meant. */
    public static final TrackerKind USUAL = JIRA;

    /** What only some trackers have. */
    public enum Trait {
        /** It runs the settings jql and effortJql. */
        JQL,
        /** A bug has a field for where it was found, beside the one for where it is to be fixed. */
        AFFECTED_VERSIONS,
        /** The setting releaseField may name a custom field. */
        CUSTOM_RELEASE_FIELD,
        /** Keys are in capitals, and an issue's is such as SHOP-12, not a number. */
        ISSUE_KEYS,
        /** A project keeps its settings as an object, not as YAML text. */
        SETTINGS_AS_JSON,
        /** A login may need a user's name, or go through a gateway. */
        NAMED_LOGIN,
        /** It can list the projects that an account sees. */
        LISTS_PROJECTS,
        /** A project's key is OWNER/NAME. */
        OWNER_IN_KEY
    }

    /**
     * The tracker's own words, for messages.
     *
     * @param types what the setting issueTypes names
     * @param planField the field for the version that an issue is planned for
     */
    record Wording(String title, String settingsPlace, String keyExample, String types, String planField) {}

    /**
     * @param keyPattern matches a project's key
     * @param issuePath from the site to an issue's key, with %s for the project's
     * @param sitePattern matches the addresses that can only be this tracker's
     * @param pagePattern matches what follows the site in the address of one of its pages
     * @param usualUrl null where each team has its own site
     */
    private record Addressing(
            String keyPattern,
            String issuePath,
            String sitePattern,
            String pagePattern,
            @Nullable URI usualUrl) {}

    @SuppressWarnings("ImmutableEnumChecker") // A record of texts.
    private final Wording wording;

    @SuppressWarnings("ImmutableEnumChecker") // A record of texts.
    private final Addressing addressing;

    private final String tokenVariable;

    @SuppressWarnings("ImmutableEnumChecker") // From Set.of.
    private final Set<Trait> traits;

    TrackerKind(Wording wording, Addressing addressing, String tokenVariable, Trait... traits) {
        this.wording = wording;
        this.addressing = addressing;
        this.tokenVariable = tokenVariable;
        this.traits = Set.of(traits);
    }

    /** The tracker that an address suggests. */
    public static TrackerKind guess(String address) {
        return Stream.of(values())
                .filter(kind -> address.matches("(?i)" + kind.addressing.sitePattern()))
                .reduce((one, later) -> later)
                .orElse(USUAL);
    }

    /** A config with the usual values. The user and the gateway count only with {@link Trait#NAMED_LOGIN}. */
    public TrackerConfig config(URI url, @Nullable String user, Secret token, boolean gateway) {
        JiraConfig.Login login = new JiraConfig.Token(user, token);
        return switch (this) {
            case JIRA -> JiraConfig.of(url, login).withLogin(login, gateway);
            case REDMINE -> RedmineConfig.of(url, token);
            case GITHUB -> GitHubConfig.of(url, token);
        };
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public String title() {
        return wording.title();
    }

    Wording wording() {
        return wording;
    }

    /** Its key in the config file. */
    public String section() {
        return Spelling.word(this);
    }

    /** Where a project keeps its own settings, as the start of a sentence. */
    public String settingsPlace() {
        return wording.settingsPlace();
    }

    /** A project's key in the one spelling that Bugcast uses; empty if this tracker has no such keys. */
    public Optional<String> projectKey(String typed) {
        String key = has(Trait.ISSUE_KEYS) ? typed.toUpperCase(Locale.ROOT) : typed.toLowerCase(Locale.ROOT);
        return Optional.of(key).filter(spelt -> spelt.matches(addressing.keyPattern()));
    }

    /** What a project's key is, for a message. */
    public String keyExample() {
        return wording.keyExample();
    }

    /** The environment variable that {@code init} proposes for the token. */
    public String tokenVariable() {
        return tokenVariable;
    }

    /** The address that goes without saying, if there is one. */
    public Optional<URI> usualUrl() {
        return Optional.ofNullable(addressing.usualUrl());
    }

    /** The site's address, from that of any of its pages. */
    public URI site(String address) {
        return JiraConfig.siteAddress(address.replaceFirst(addressing.pagePattern(), ""));
    }

    String issuePath(String project) {
        return addressing.issuePath().formatted(project);
    }
}
