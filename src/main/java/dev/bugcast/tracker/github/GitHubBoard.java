package dev.bugcast.tracker.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.config.Settings;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.BugQuery;
import dev.bugcast.tracker.Memo;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TextMarkup;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.VerdictEdit;
import dev.bugcast.tracker.http.Request;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Publishes on GitHub, whose API has no fields, properties or pictures for an issue. The issue state is kept in an HTML
 * comment.
 */
final class GitHubBoard implements Board {
    private static final String LABEL = "bugcast";
    private static final String REPOSITORY = "repository";
    private static final Set<String> INSIDERS = Set.of("OWNER", "MEMBER", "COLLABORATOR");

    private final GitHubApi api;
    private final Repository repository;

    /** By issue, as they were last read. A state is asked for more often than the limit on requests allows. */
    private final Map<String, List<Comment>> lastRead = new HashMap<>();

    GitHubBoard(GitHubApi api, Repository repository) {
        this.api = api;
        this.repository = repository;
    }

    /**
     * The memo of a forecast issue's description. Anyone can file an issue in a public repository, so a stranger's does
     * not count. A stranger cannot label one.
     */
    static Optional<JsonNode> markerOf(JsonNode issue, GitHubApi api) {
        JsonNode author = issue.path("user");
        boolean trusted = api.isOwn(author)
                || issue.path("labels").findValuesAsText("name").contains(LABEL)
                || GitHubApi.isBot(author)
                || INSIDERS.contains(issue.path("author_association").asText());
        return trusted && !issue.has("pull_request")
                ? Memo.inDescription(issue.path("body").asText())
                : Optional.empty();
    }

    @Override
    public Optional<TrackerIssue> find(String number) {
        return repository.issue(number).map(this::trackerIssue);
    }

    private TrackerIssue trackerIssue(JsonNode issue) {
        String number = Long.toString(RequiredJson.number(issue, "number"));
        return new TrackerIssue(
                number,
                "#" + number,
                repository.key(),
                TextMarkup.asTyped(issue.path("title").asText()),
                api.isOwn(issue.path("user")),
                issue.path("state").asText().equals("closed"),
                Map.of(),
                issue);
    }

    /** A repository keeps its id under a new name, and so keeps its issues. */
    @Override
    public JsonNode state(TrackerIssue forecastIssue) {
        List<Comment> comments = lastRead.get(forecastIssue.id());
        return Memo.newest(comments == null ? comments(forecastIssue) : comments)
                .or(() -> markerOf(forecastIssue.source(), api))
                .map(state ->
                        state.path(REPOSITORY).equals(repository.described().path("id"))
                                ? ((ObjectNode) state).put("project", repository.key())
                                : state)
                .orElse(MissingNode.getInstance());
    }

    @Override
    public List<Supplier<List<TrackerIssue>>> searches(Predicate<String> wanted) {
        return List.of(
                () -> repository.forecastIssues().keySet().stream()
                        .map(String::valueOf)
                        .filter(wanted)
                        .flatMap(number -> find(number).stream())
                        .toList(),
                () -> marked("state=all&sort=created&direction=desc", "the newest issues")
                        .filter(issue -> wanted.test(issue.id()))
                        .toList());
    }

    /** The forecast issues on a list's first page. */
    private Stream<TrackerIssue> marked(String filter, String what) {
        JsonNode page = api.get(repository.path("/issues?" + filter + "&per_page=" + GitHubApi.PAGE));
        return RequiredJson.list(page, what).stream()
                .filter(issue -> markerOf(issue, api).isPresent())
                .map(this::trackerIssue);
    }

    @Override
    public boolean isLocked(TrackerIssue forecastIssue) {
        return forecastIssue.source().path("locked").asBoolean();
    }

    @Override
    public boolean hasFields() {
        return false;
    }

    /** The open forecast issues that are locked, and that none has replaced. */
    List<TrackerIssue> locked(Settings settings) {
        Stream<TrackerIssue> own = marked("labels=" + LABEL, "the forecast issues");
        Stream<TrackerIssue> named = Stream.concat(
                        Stream.ofNullable(settings.issue().only()), settings.issue().byRelease().values().stream())
                .flatMap(number -> find(number).stream());
        return Stream.concat(own, named)
                .filter(forecastIssue ->
                        isLocked(forecastIssue) && !forecastIssue.summary().endsWith(TrackerIssue.OUTDATED))
                .distinct()
                .toList();
    }

    @Override
    public void confirmAccess() {
        repository.requireVisible();
    }

    /** It has no milestone, since an open issue would hold up that milestone's progress. */
    @Override
    public String create(String summary, List<Message.Block> description, JsonNode state) {
        ObjectNode issue = body(new Message(description, state)).put("title", TextMarkup.inert(summary));
        issue.putArray("labels").add(LABEL);
        return Long.toString(
                RequiredJson.number(api.write(Request.create(repository.path("/issues"), issue)), "number"));
    }

    @Override
    public void retitle(TrackerIssue forecastIssue, String summary) {
        set(forecastIssue, "title", TextMarkup.inert(summary));
    }

    @Override
    public void describe(TrackerIssue forecastIssue, VerdictEdit edit) {
        Function<Message.Line, String> markup = line -> TextMarkup.MARKDOWN.of(List.of(line));
        if (edit.changeTo(forecastIssue.source().path("body").asText(""), markup)
                .isEmpty()) {
            return;
        }
        repository.issue(forecastIssue.id()).ifPresent(issue -> {
            String body = issue.path("body").asText("");
            String described = edit.applyTo(body, markup);
            if (!described.equals(body)) {
                set(forecastIssue, "body", described);
            }
        });
    }

    private void set(TrackerIssue issue, String field, String text) {
        api.write(Request.patch(
                repository.path("/issues/" + issue.id()), Json.object().put(field, text)));
    }

    @Override
    public boolean writeFields(TrackerIssue forecastIssue, Map<ForecastField, JsonNode> values, Consumer<String> warn) {
        return true;
    }

    /** Bugcast's comments open in bold, which a quotation of one by another bot does not. */
    @Override
    public List<Comment> comments(TrackerIssue forecastIssue) {
        List<Comment> own = api.all(repository.path("/issues/" + forecastIssue.id() + "/comments")).stream()
                .filter(comment -> api.isOwn(comment.path("user"))
                        && comment.path("body").asText().startsWith("**"))
                .map(comment -> new Comment(
                        comment.path("id").asText(), comment.path("body").asText(), comment.path("body")))
                .toList();
        lastRead.put(forecastIssue.id(), own);
        return own;
    }

    @Override
    public void addComment(TrackerIssue forecastIssue, Message message) {
        String comments = repository.path("/issues/" + forecastIssue.id() + "/comments");
        write(forecastIssue, Request.create(comments, body(message)));
    }

    @Override
    public void editComment(TrackerIssue forecastIssue, Comment comment, Message message) {
        write(forecastIssue, Request.patch(path(comment), body(message)));
    }

    @Override
    public void deleteComment(TrackerIssue forecastIssue, Comment comment) {
        write(forecastIssue, Request.delete(path(comment)));
    }

    @Override
    public URI page(TrackerIssue forecastIssue) {
        return URI.create(api.config().url() + "/" + repository.key() + "/issues/" + forecastIssue.id());
    }

    @Override
    public URI page(BugQuery bugs) {
        return repository.page(bugs);
    }

    private void write(TrackerIssue forecastIssue, Request request) {
        lastRead.remove(forecastIssue.id());
        api.write(request);
    }

    private String path(Comment comment) {
        return repository.path("/issues/comments/" + Request.encode(comment.id()));
    }

    private ObjectNode body(Message message) {
        String text = TextMarkup.MARKDOWN.of(message.blocks());
        if (message.memo() instanceof ObjectNode state) {
            JsonNode id = repository.described().path("id");
            text += "\n\n<!-- " + Memo.of(state.deepCopy().set(REPOSITORY, id)) + " -->";
        }
        return Json.object().put("body", text);
    }
}
