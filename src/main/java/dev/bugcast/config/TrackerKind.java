package dev.bugcast.config;

import dev.bugcast.Spelling;
import dev.bugcast.history.ProjectHistory;
import java.util.Locale;
import java.util.Optional;

/** The trackers that a config can name. */
public enum TrackerKind {
    JIRA("Jira", "The project property " + Settings.PROPERTY, ProjectHistory.KEY_FORM, "a project key such as SHOP"),
    REDMINE(
            "Redmine",
            "The wiki page " + RedmineConfig.SETTINGS_PAGE,
            "(?!\\d+$)[a-z\\d_-]{1,100}",
            "a project's identifier, as in its address, such as shop"),
    GITHUB(
            "GitHub",
            GitHubConfig.SETTINGS_FILE,
            "[a-z\\d][\\w-]{0,38}/(?!\\.\\.?$)[\\w.-]{1,100}",
            "a repository with its owner, such as example/shop");

    private final String title;
    private final String settingsPlace;
    private final String keyForm;
    private final String keyExample;

    TrackerKind(String title, String settingsPlace, String keyForm, String keyExample) {
        this.title = title;
        this.settingsPlace = settingsPlace;
        this.keyForm = keyForm;
        this.keyExample = keyExample;
    }

    public String title() {
        return title;
    }

    /** Its key in the config file. */
    public String section() {
        return Spelling.word(this);
    }

    /** Where a project keeps its own settings, as the start of a sentence. */
    public String settingsPlace() {
        return settingsPlace;
    }

    /** A project's key in the one spelling that Bugcast uses; empty if this tracker has no such keys. */
    public Optional<String> projectKey(String typed) {
        String key = this == JIRA ? typed.toUpperCase(Locale.ROOT) : typed.toLowerCase(Locale.ROOT);
        return Optional.of(key).filter(spelt -> spelt.matches(keyForm));
    }

    /** What a project's key is, for a message. */
    public String keyExample() {
        return keyExample;
    }
}
