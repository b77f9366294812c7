package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.config.Settings;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.BugQuery;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.VerdictEdit;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Forecasts in Jira, which has fields, properties and pictures. */
record JiraBoard(Site site, String project, Settings settings, ForecastFields fields)
        implements Board, Board.Properties, Board.Pictures {
    @Override
    public Optional<TrackerIssue> find(String idOrKey) {
        List<String> more = Stream.concat(fields.ids().values().stream(), Stream.of(Issues.DESCRIPTION, "comment"))
                .toList();
        return site.issues().find(idOrKey, more).map(JiraBoard::issue);
    }

    @Override
    public JsonNode state(TrackerIssue issue) {
        return get(issue, STATE);
    }

    /**
     * The newest issues are read by key before the search runs, so that one which gets indexed in between is found by
     * the search.
     */
    @Override
    public List<Supplier<List<TrackerIssue>>> searches(Predicate<String> wanted) {
        Issues issues = site.issues();
        return List.of(
                () -> Stream.concat(issues.newest(project).stream(), issues.labelled(project).stream())
                        .filter(card -> wanted.test(card.id()))
                        .map(JiraBoard::issue)
                        .toList(),
                () -> issues.reported(project, site.config().issueType()).stream()
                        .filter(card -> wanted.test(card.id()))
                        .map(JiraBoard::issue)
                        .toList());
    }

    @Override
    public void confirmAccess() {
        site.confirmLogin();
        site.projects().requireVisible(project);
    }

    @Override
    public String create(String summary, List<Message.Block> description, JsonNode state) {
        Issues.Form form = site.issues().form(project, site.config().issueType());
        try {
            return site.issues().create(project, form, summary, richText(description), STATE, state);
        } catch (TrackerException.Rejected e) {
            throw e.lacksScope() ? e : Board.notCreated(TrackerKind.JIRA, e);
        }
    }

    @Override
    public void retitle(TrackerIssue issue, String summary) {
        site.issues().editQuietly(issue.id(), Json.object().put("summary", summary));
    }

    @Override
    public void describe(TrackerIssue issue, VerdictEdit edit) {
        site.issues().describe(issue.id(), issue.source().path("fields").path(Issues.DESCRIPTION), edit);
    }

    @Override
    public boolean writeFields(TrackerIssue issue, Map<ForecastField, JsonNode> values, Consumer<String> warn) {
        return new FieldWriter(site, fields, warn).write(issue, values);
    }

    @Override
    public List<Comment> comments(TrackerIssue issue) {
        return comments(site.comments().own(issue.id()));
    }

    @Override
    public List<Comment> commentsAsFound(TrackerIssue issue) {
        return site.comments()
                .ownAmong(issue.source().at("/fields/comment"))
                .map(JiraBoard::comments)
                .orElseGet(() -> comments(issue));
    }

    private static List<Comment> comments(List<Comments.Comment> own) {
        return own.stream()
                .map(each -> new Comment(each.id(), each.text(), each.body()))
                .toList();
    }

    @Override
    public void addComment(TrackerIssue issue, Message message) {
        site.comments().add(issue.id(), richText(message.blocks()));
    }

    @Override
    public void editComment(TrackerIssue issue, Comment comment, Message message) {
        site.comments().edit(issue.id(), inJira(comment), richText(message.blocks()));
    }

    @Override
    public void deleteComment(TrackerIssue issue, Comment comment) {
        site.comments().delete(issue.id(), inJira(comment));
    }

    /** A property that came with the issue takes no request. */
    @Override
    public JsonNode get(TrackerIssue issue, String key) {
        JsonNode sent = issue.source().path("properties").path(key);
        return sent.isObject() ? sent.deepCopy() : site.issues().property(issue.id(), key);
    }

    @Override
    public void put(TrackerIssue issue, String key, JsonNode value) {
        site.issues().setProperty(issue.id(), key, value);
        if (issue.source().path("properties") instanceof ObjectNode outdated) {
            outdated.remove(key);
        }
    }

    @Override
    public boolean fits(JsonNode value) {
        return Issues.fitsInProperty(value);
    }

    @Override
    public boolean areEnabled() {
        return site.attachments().areEnabled();
    }

    @Override
    public String upload(TrackerIssue issue, String name, byte[] png) {
        return site.attachments().upload(issue.id(), name, png);
    }

    @Override
    public Message.Picture shown(String id, String name) {
        return new Message.Picture(name, site.attachments().mediaId(id).orElse(null));
    }

    @Override
    public void delete(String id) {
        site.attachments().delete(id);
    }

    @Override
    public void removeFrom(TrackerIssue issue, Comment comment) {
        site.comments().removePicture(issue.id(), inJira(comment));
    }

    @Override
    public URI page(TrackerIssue issue) {
        return site.issuePage(issue.key());
    }

    @Override
    public URI page(BugQuery bugs) {
        return site.searchPage(BugsJql.of(bugs, settings, site));
    }

    private static TrackerIssue issue(Issues.Card card) {
        return new TrackerIssue(
                card.id(),
                card.key(),
                card.project(),
                card.summary(),
                card.own(),
                card.closed(),
                card.fields().has("attachment") ? card.ownFiles() : null,
                card.json());
    }

    private static Comments.Comment inJira(Comment comment) {
        return new Comments.Comment(comment.id(), comment.body());
    }

    private RichText richText(List<Message.Block> blocks) {
        return new RichText(blocks.stream().map(this::block).toList());
    }

    private RichText.Block block(Message.Block block) {
        if (block instanceof Message.Line line) {
            List<String> pieces = line.pieces();
            return pieces.size() == 1
                    ? new RichText.Line(line.lead(), line.text())
                    : new RichText.Referring(line.lead(), pieces, site.issuePage(""));
        }
        if (block instanceof Message.Fold fold) {
            return new RichText.Fold(richText(fold.blocks()));
        }
        if (block instanceof Message.Link link) {
            return new RichText.Link(link.text(), link.target());
        }
        Message.Picture picture = (Message.Picture) block;
        return new RichText.Picture(picture.fileName(), picture.mediaId());
    }
}
