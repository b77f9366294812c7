package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.ForecastField;
import dev.bugcast.config.RedmineConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.history.names.Translations;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.BugQuery;
import dev.bugcast.tracker.Memo;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TextMarkup;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.VerdictEdit;
import dev.bugcast.tracker.http.Request;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Publishes in Redmine, which has fields and pictures. It has no properties and hides no text, so the issue state is
 * kept in a link's address.
 */
final class RedmineBoard implements Board, Board.Pictures {
    private static final Pattern MARKDOWN_TOOLBAR = Pattern.compile("<script[^>]*jstoolbar/(markdown|common_mark)");

    private final RedmineApi api;
    private final RedmineProject project;
    private final Settings settings;
    private @Nullable TextMarkup markup;

    /** For the issue that is being written to. */
    private @Nullable JournalEntry entry;

    RedmineBoard(RedmineApi api, RedmineProject project, Settings settings) {
        this.api = api;
        this.project = project;
        this.settings = settings;
    }

    /**
     * People edit subjects and descriptions, so an issue that this account made needs only one of the two to be as
     * Bugcast wrote it. An issue by another account, such as one that Bugcast used before, needs both.
     */
    static boolean isForecast(RedmineApi api, JsonNode issue) {
        boolean subject = issue.path("subject").asText().startsWith(TrackerIssue.SUMMARY);
        boolean description = issue.path("description").asText().contains(TrackerIssue.DESCRIPTION);
        return api.isOwn(issue.path("author")) ? subject || description : subject && description;
    }

    @Override
    public Optional<TrackerIssue> find(String id) {
        return api.issue(id)
                .map(issue -> new TrackerIssue(
                        issue.path("id").asText(),
                        "#" + issue.path("id").asText(),
                        project.holds(issue) ? project.key() : "",
                        TextMarkup.asTyped(issue.path("subject").asText()),
                        api.isOwn(issue.path("author")),
                        issue.at("/status/is_closed").asBoolean(),
                        ownFiles(issue),
                        issue));
    }

    private Map<String, String> ownFiles(JsonNode issue) {
        return Json.items(issue.path("attachments")).stream()
                .filter(file -> api.isOwn(file.path("author")))
                .collect(Collectors.toMap(
                        file -> file.path("id").asText(),
                        file -> file.path("filename").asText()));
    }

    @Override
    public JsonNode state(TrackerIssue forecastIssue) {
        JsonNode issue = forecastIssue.source();
        return Memo.newest(notesBy(api.account(), issue))
                .or(() -> isForecast(api, issue) ? Memo.newest(notesBy(issue.path("author"), issue)) : Optional.empty())
                .orElse(MissingNode.getInstance());
    }

    @Override
    public List<Supplier<List<TrackerIssue>>> searches(Predicate<String> wanted) {
        return List.of(
                () -> forecastIssues("&author_id=" + api.account().path("id").asLong(), wanted),
                () -> forecastIssues("&subject=" + Request.encode("~" + TrackerIssue.SUMMARY), wanted));
    }

    private List<TrackerIssue> forecastIssues(String filter, Predicate<String> wanted) {
        List<TrackerIssue> candidates = new ArrayList<>();
        api.issues(project.filter() + filter, issue -> {
            if (isForecast(api, issue) && wanted.test(issue.path("id").asText())) {
                find(issue.path("id").asText()).ifPresent(candidates::add);
            }
        });
        return candidates;
    }

    @Override
    public void confirmAccess() {
        project.confirmAccess();
    }

    /**
     * Its author and its subject mark it until it has a comment. It names no version, since an open issue would hold up
     * the roadmap.
     */
    @Override
    public String create(String summary, List<Message.Block> description, JsonNode state) {
        ObjectNode issue = Json.object()
                .put("project_id", project.described().path("id").asLong())
                .put("tracker_id", trackerId())
                .put("subject", summary)
                .put("description", TextMarkup.TEXTILE.of(description))
                .put("fixed_version_id", "");
        Request request = Request.create("/issues.json", Json.object().set("issue", issue));
        try {
            return Long.toString(
                    RequiredJson.number(api.transport().send(request).path("issue"), "id"));
        } catch (TrackerException e) {
            throw e.isRejection() ? Board.notCreated(TrackerKind.REDMINE, e) : e;
        }
    }

    /** The one that the config names; else Task, Support, or the first that holds no bugs. */
    String trackerId() {
        Map<String, String> trackers = project.trackers();
        String named = api.config().issueType();
        if (named != null) {
            return Catalogue.idOf(trackers, named::equalsIgnoreCase)
                    .orElseThrow(() -> new TrackerException("redmine.issueType \"" + named + "\" is no tracker of "
                            + project.key() + "." + Spelling.suggest(named, trackers.values())));
        }
        List<String> bugs = project.catalogue(settings).bugTrackers();
        trackers.keySet().removeAll(bugs);
        return Catalogue.idOf(trackers, name -> Translations.english(name).equalsIgnoreCase("Task"))
                .or(() -> Catalogue.idOf(trackers, "Support"::equalsIgnoreCase))
                .or(() -> trackers.keySet().stream().findFirst())
                .orElse(bugs.get(0));
    }

    @Override
    public void retitle(TrackerIssue forecastIssue, String summary) {
        entry().retitle(summary);
    }

    @Override
    public void describe(TrackerIssue forecastIssue, VerdictEdit edit) {
        TextMarkup own = markup(forecastIssue);
        entry().describe(description -> edit.applyTo(description, line -> own.withCollapseMacro(List.of(line))));
    }

    @Override
    public boolean writeFields(TrackerIssue forecastIssue, Map<ForecastField, JsonNode> values, Consumer<String> warn) {
        List<String> held = forecastIssue.source().path("custom_fields").findValuesAsText("name");
        if (values.keySet().stream()
                .map(ForecastField::title)
                .anyMatch(title -> project.listedFields().containsValue(title) && !held.contains(title))) {
            warn.accept("Some of Bugcast's fields are not on " + forecastIssue.key() + ". Tick the tracker "
                    + forecastIssue.source().at("/tracker/name").asText()
                    + " for each, and let this account's role see it.");
        }
        entry = new JournalEntry(api, forecastIssue, values, warn);
        return true;
    }

    private JournalEntry entry() {
        return requireNonNull(entry, "The fields come first");
    }

    @Override
    public Optional<Journal> journal() {
        return Optional.of(entry());
    }

    @Override
    public List<Comment> comments(TrackerIssue forecastIssue) {
        return notesBy(api.account(), api.reread(forecastIssue));
    }

    private static List<Comment> notesBy(JsonNode user, JsonNode issue) {
        return RequiredJson.list(issue.path("journals"), "an issue's journals").stream()
                .filter(journal ->
                        journal.at("/user/id").equals(user.path("id")) && Json.text(journal.path("notes")) != null)
                .sorted(Comparator.comparingLong(journal -> journal.path("id").asLong()))
                .map(journal -> new Comment(
                        journal.path("id").asText(), journal.path("notes").asText(), journal.path("notes")))
                .toList();
    }

    @Override
    public void addComment(TrackerIssue forecastIssue, Message message) {
        entry().send(text(forecastIssue, message));
        if (notesBy(api.account(), entry().issue()).stream()
                .noneMatch(comment -> comment.text().contains(last(message).text()))) {
            throw new TrackerException.Rejected(
                    "Redmine dropped the comment for " + forecastIssue.key()
                            + ", as it does when the account may not add one.",
                    403,
                    Set.of());
        }
    }

    @Override
    public void editComment(TrackerIssue forecastIssue, Comment comment, Message message) {
        if (!setNotes(comment, text(forecastIssue, message))) {
            throw new CannotEdit("Redmine takes no edit of a note from this account. That needs Redmine "
                    + "5.0, and the permission Edit own notes.");
        }
    }

    /** A journal with no notes and no changes is deleted. */
    @Override
    public void deleteComment(TrackerIssue forecastIssue, Comment comment) {
        setNotes(comment, "");
    }

    @Override
    public boolean areEnabled() {
        return true;
    }

    /**
     * It has no id until it is attached, so its name stands for one. A file that is never attached leaves nothing to be
     * seen.
     */
    @Override
    public String upload(TrackerIssue forecastIssue, String name, byte[] png) {
        JsonNode upload = api.transport()
                .send(new Request("POST", "/uploads.json?filename=" + name, "application/octet-stream", png, true))
                .path("upload");
        entry().attach(new JournalEntry.Upload(name, upload.path("token").asText()));
        return name;
    }

    @Override
    public Message.Picture shown(String id, String name) {
        return new Message.Picture(name, null);
    }

    @Override
    public void delete(String id) {
        entry().detach(id);
    }

    @Override
    public void removeFrom(TrackerIssue forecastIssue, Comment comment) {
        String without = TextMarkup.withoutPictures(comment.text());
        if (!without.equals(comment.text())) {
            setNotes(comment, without);
        }
    }

    @Override
    public URI page(TrackerIssue forecastIssue) {
        return URI.create(api.config().url() + "/issues/" + forecastIssue.id());
    }

    @Override
    public URI page(BugQuery bugs) {
        return BugsPage.of(bugs, api.config().url(), project.key(), project.catalogue(settings));
    }

    private String text(TrackerIssue forecastIssue, Message message) {
        List<Message.Block> blocks = new ArrayList<>(message.blocks());
        JsonNode memo = message.memo();
        if (memo != null) {
            blocks.set(
                    blocks.size() - 1,
                    new Message.Link(last(message).text(), URI.create(page(forecastIssue) + "#" + Memo.of(memo))));
        }
        return markup(forecastIssue).withCollapseMacro(blocks);
    }

    private static Message.Line last(Message message) {
        return (Message.Line) message.blocks().get(message.blocks().size() - 1);
    }

    /** No API tells the site's text formatting, but an issue's page loads that formatting's toolbar. */
    private TextMarkup markup(TrackerIssue forecastIssue) {
        if (markup == null) {
            RedmineConfig.Markup named = api.config().markup();
            boolean markdown = named == null
                    ? MARKDOWN_TOOLBAR.asPredicate().test(api.page("/issues/" + forecastIssue.id()))
                    : named == RedmineConfig.Markup.MARKDOWN;
            markup = markdown ? TextMarkup.MARKDOWN : TextMarkup.TEXTILE;
        }
        return markup;
    }

    /** Before 5.0, this route takes no API key, and answers as to a stranger. */
    private boolean setNotes(Comment comment, String text) {
        JsonNode notes = Json.object().set("journal", Json.object().put("notes", text));
        return api.transport()
                .find(Request.put("/journals/" + Request.encode(comment.id()) + ".json", notes), 401, 403, 406, 422)
                .isPresent();
    }
}
