package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.config.GitHubConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.files.TextFile;
import dev.bugcast.history.Version;
import dev.bugcast.store.Database;
import dev.bugcast.store.VersionNames;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.BugQuery;
import dev.bugcast.tracker.Checkup;
import dev.bugcast.tracker.IssueLookup;
import dev.bugcast.tracker.LastSync;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Transport;
import java.net.URI;
import java.time.LocalDate;
import java.util.Base64;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One repository's issues. Its milestones are its releases. */
final class Repository implements TrackedProject {
    private final GitHubApi api;
    private final String key;
    private @Nullable JsonNode described;
    private Map<String, Version> versions = Map.of();
    private IssueIndex index = new IssueIndex();
    private @Nullable Labelling synced;

    Repository(GitHubApi api, String key) {
        this.api = api;
        this.key = key;
    }

    String key() {
        return key;
    }

    String path(String resource) {
        return "/repos/" + key + resource;
    }

    /** As GitHub last described it. */
    JsonNode described() {
        if (described == null) {
            requireVisible();
        }
        return requireNonNull(described);
    }

    /** Empty for a pull request, and for an issue that is hidden (404), deleted (410) or transferred (301). */
    Optional<JsonNode> issue(String number) {
        return api.find(path("/issues/" + Request.encode(number)), 410, 301)
                .filter(issue -> !issue.has("pull_request"));
    }

    /**
     * GitHub hides the issues of an account that it has flagged, and says of any other that it was deleted or
     * transferred.
     */
    boolean hides(long number) {
        return api.transport()
                        .reply(Request.get(path("/issues/" + number)), Set.of(301, 404, 410)::contains)
                        .answer()
                        .status()
                == 404;
    }

    Labelling labelling(Settings settings) {
        return new Labelling(settings, api.all(path("/labels")));
    }

    @Override
    public void requireVisible() {
        Transport.Reply reply = api.transport().reply(Request.get(path("")), status -> status == 301 || status == 404);
        if (reply.answer().status() == 404) {
            throw new TrackerException("The repository " + key + " does not exist, or the token may not see it.");
        }
        if (reply.answer().status() == 301) {
            JsonNode moved = api.get(api.pathOf(reply.answer().header("Location")));
            throw new TrackerException("The repository " + key + " is now "
                    + moved.path("full_name").asText()
                    + ". Change its key in the config; its forecast issues are found again.");
        }
        if (!reply.json().path("has_issues").asBoolean(true)) {
            throw new TrackerException("The repository " + key + " has its issues turned off.");
        }
        described = reply.json();
    }

    /**
     * From the default branch. The other spelling of the name counts too, since passing over it would be a silent
     * mistake.
     */
    @Override
    public JsonNode settings() {
        return Stream.of(GitHubConfig.SETTINGS_FILE, GitHubConfig.SETTINGS_FILE.replace(".yml", ".yaml"))
                .flatMap(name -> api.find(path("/contents/" + name)).stream())
                .findFirst()
                .map(Repository::text)
                .orElseGet(Json::object);
    }

    private static JsonNode text(JsonNode file) {
        if (!file.path("encoding").asText().equals("base64")) {
            throw new TrackerException(GitHubConfig.SETTINGS_FILE + " must be a file of under 1 MB.");
        }
        return TextNode.valueOf(TextFile.decode(
                GitHubConfig.SETTINGS_FILE,
                Base64.getMimeDecoder().decode(file.path("content").asText())));
    }

    @Override
    public void saveSettings(JsonNode settings) {
        String yaml = settings.propertyStream()
                .map(entry -> "\n" + entry.getKey() + ": " + Json.write(entry.getValue()))
                .collect(Collectors.joining());
        throw new BadInputException("Bugcast makes no commits. Put this into " + GitHubConfig.SETTINGS_FILE
                + " on the default branch:" + (settings.isEmpty() ? " {}" : yaml));
    }

    @Override
    public Map<String, Version> versions() {
        versions = new Milestones(api, this).read();
        return versions;
    }

    @Override
    public void requireSound(Settings settings) {
        labelling(settings).requireSound();
    }

    @Override
    public ProjectReader reader(Settings settings, LastSync last) {
        Labelling labelling = labelling(settings);
        labelling.requireSound();
        RepositoryReader reader = new RepositoryReader(api, this, labelling, last);
        index = reader.index();
        synced = labelling;
        return reader;
    }

    /** Only an organisation can define issue fields. */
    boolean mayHaveIssueFields() {
        return described().at("/owner/type").asText().equals("Organization");
    }

    /** The forecast issues that the last sync knew of, each with its milestone's number. */
    Map<Long, String> forecastIssues() {
        return index.forecastIssues();
    }

    @Override
    public Set<String> releasesWithIssues() {
        return forecastIssues().values().stream()
                .flatMap(id -> id.startsWith(VersionNames.AFTER)
                        ? shippedAfter(id.substring(VersionNames.AFTER.length()))
                        : Stream.ofNullable(versions.get(id)))
                .map(Version::name)
                .collect(Collectors.toSet());
    }

    /** The first version that shipped after another, if any has. */
    private Stream<Version> shippedAfter(String id) {
        LocalDate day =
                Optional.ofNullable(versions.get(id)).map(Version::releaseDate).orElse(LocalDate.MAX);
        return versions.values().stream()
                .filter(version -> version.released()
                        && requireNonNullElse(version.releaseDate(), day).isAfter(day))
                .sorted(Comparator.comparing(Version::releaseDate))
                .limit(1);
    }

    URI page(BugQuery bugs) {
        String search =
                new BugSearch(requireNonNull(synced, "A link comes after a sync"), index.severityFields()).of(bugs);
        return URI.create(api.config().url() + "/" + key + "/issues?q=" + Request.encode(search));
    }

    @Override
    public IssueLookup issues() {
        return new GitHubBoard(api, this);
    }

    @Override
    public Board board(Settings settings, Database database) {
        return new GitHubBoard(api, this);
    }

    @Override
    public void examine(Settings settings, Database database, Checkup checkup) {
        if (described().path("archived").asBoolean()) {
            checkup.problem(key + " permissions", "The repository is archived, so nothing can be written to it.");
        } else {
            checkup.ok(
                    key + " permissions",
                    "The token may read. Only a run shows whether it may write issues, which GitHub does not tell.");
        }
        for (TrackerIssue issue : new GitHubBoard(api, this).locked(settings)) {
            checkup.warning(
                    key + " forecast issue",
                    issue.key() + " is locked, so a workflow's token cannot update it, and its verdict may "
                            + "be out of date. Unlock it. Otherwise a new issue takes its place, "
                            + "unless the issue setting names it.");
        }
        if (!new Milestones(api, this).seesReleases()) {
            checkup.problem(key + " releases", Milestones.REFUSED);
        }
        Labelling labelling = labelling(settings);
        String labels = labelling.bugLabels().stream()
                .map(label -> ", or the label \"" + label + "\"")
                .collect(Collectors.joining());
        checkup.ok(key + " labels", "A bug has " + settings.bugTypes().inWords() + labels + ".");
        if (labelling.severityLabels().isEmpty()) {
            checkup.warning(
                    key + " severities",
                    "No label is a severity. Unless issues have a Priority or Severity field, all "
                            + "open bugs count alike. Use labels such as \"severity: critical\" or P0, or name "
                            + "yours in severityField.");
        } else {
            checkup.ok(
                    key + " severities", "They are the labels " + String.join(", ", labelling.severityLabels()) + ".");
        }
        if (!labelling.otherSeverityLabels().isEmpty()) {
            checkup.warning(
                    key + " severities",
                    "These labels are on another scale, and are not used: "
                            + String.join(", ", labelling.otherSeverityLabels())
                            + ". To go by them, set severityField to them, or to their prefix with its colon.");
        }
        if (!labelling.otherBugLabels().isEmpty()) {
            checkup.warning(
                    key + " labels",
                    "These labels make no bug: " + String.join(", ", labelling.otherBugLabels())
                            + ". If one should, add it to issueTypes.");
        }
    }
}
