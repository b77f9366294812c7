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

/** The supported trackers. Code outside a tracker's own package tests for a {@link Trait}, not for a constant. */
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

    /** The default, where neither the config nor the address identifies a tracker. */
    public static final TrackerKind USUAL = JIRA;

    /** What only some trackers have. */
    public enum Trait {
        /** It runs the settings jql and effortJql. */
        JQL,
        /** A bug has a field for where it was found, beside the one for where it is to be fixed. */
        AFFECTED_VERSIONS,
        /** The setting releaseField may name a custom field. */
        CUSTOM_RELEASE_FIELD,
        /** Project keys are upper case, and issues have keys such as SHOP-12 instead of plain numbers. */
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
     * The forms of a tracker's keys and URLs.
     *
     * @param keyPattern matches a project's key
     * @param issuePath the path between the site's URL and an issue's key; %s stands for the project's key
     * @param sitePattern matches the URLs that identify this tracker
     * @param pagePattern matches the part to remove from a page's URL to get the site's
     * @param usualUrl the default site; null where each team has its own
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

    /** The tracker whose site pattern matches the URL: the last declared if several do, and Jira if none does. */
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

    /** The key in upper case for Jira and lower case otherwise. Empty if it is not a valid key for this tracker. */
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

    /** The default site, which only GitHub has. */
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
