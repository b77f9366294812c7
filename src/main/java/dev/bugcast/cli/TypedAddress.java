package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElseGet;

import dev.bugcast.Secret;
import dev.bugcast.config.GitHubConfig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.RedmineConfig;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.config.TrackerKind;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A tracker's address as it was given to {@code init}. People paste whatever page they have open, or leave out the scheme. */
record TypedAddress(TrackerKind kind, URI url) {
    /** Empty where it must be asked for. Only GitHub has an address that goes without saying. */
    static Optional<TypedAddress> given(@Nullable String url, @Nullable TrackerKind named, List<String> projects) {
        TrackerKind kind =
                named == null && projects.stream().anyMatch(key -> key.contains("/")) ? TrackerKind.GITHUB : named;
        if (url == null) {
            return kind == TrackerKind.GITHUB
                    ? Optional.of(new TypedAddress(kind, GitHubConfig.USUAL_URL))
                    : Optional.empty();
        }
        return Optional.of(of(url, kind));
    }

    static TypedAddress of(String typed, @Nullable TrackerKind named) {
        String scheme = typed.matches("(localhost|127\\.0\\.0\\.1)\\b.*") ? "http://" : "https://";
        String address = typed.contains("://") || !typed.matches(".*[.:].*") ? typed : scheme + typed;
        TrackerKind kind = requireNonNullElseGet(named, () -> guess(address));
        String page = switch (kind) {
            case JIRA -> "(?<=\\.atlassian\\.net)/.*|(?<!/)/(browse|secure|projects|issues)/.*";
            case REDMINE -> "(?<!/)/(projects|issues|my|login)([/?].*)?$";
            case GITHUB -> "(?<![:/])/.*";
        };
        return new TypedAddress(kind, JiraConfig.siteAddress(address.replaceFirst(page, "")));
    }

    private static TrackerKind guess(String address) {
        if (address.matches("(?i)https?://((www\\.|api\\.)?github\\.com|[\\w.-]+\\.ghe\\.com)(/.*)?")) {
            return TrackerKind.GITHUB;
        }
        return address.matches("(?i)https?://(redmine\\..*|[^/]+/redmine(/.*)?)")
                ? TrackerKind.REDMINE
                : TrackerKind.JIRA;
    }

    String usualVariable() {
        return kind == TrackerKind.REDMINE ? "REDMINE_KEY" : kind.name() + "_TOKEN";
    }

    TrackerConfig config(String account, Secret token, boolean gateway) {
        JiraConfig.Login login = new JiraConfig.Token(account.isEmpty() ? null : account, token);
        return switch (kind) {
            case JIRA -> JiraConfig.of(url, login).withLogin(login, gateway);
            case REDMINE -> RedmineConfig.of(url, token);
            case GITHUB -> GitHubConfig.of(url, token);
        };
    }
}
