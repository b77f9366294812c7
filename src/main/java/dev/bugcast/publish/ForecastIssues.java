package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.jira.Issues;
import dev.bugcast.jira.Issues.Card;
import dev.bugcast.jira.JiraException;
import dev.bugcast.jira.RichText;
import dev.bugcast.jira.Site;
import dev.bugcast.store.Notes;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds a release's forecast issue, or creates it. An issue is taken only if it carries the marker, or the settings name it. */
final class ForecastIssues {
    private static final String ISSUE_NOTE = "issue:";
    /** Where new issues are hidden from their own creator, each night would otherwise add one. */
    private static final String UNSEEN_NOTE = "unseenIssue";

    private static final Duration UNSEEN_WAIT = Duration.ofDays(7);
    private static final String SUMMARY = "Bugcast forecast";

    /** Jira's limit for a summary is 255. */
    private static final int LONGEST_SUMMARY = 250;

    private static final RichText DESCRIPTION = new RichText(
            List.of(
                    new RichText.Line(
                            "",
                            "Bugcast keeps this issue up to date. Its latest comment says whether the release can ship, and with what. Watch the issue to hear when that changes.")));

    private final Site site;
    private final Issues issues;
    private final String project;
    private final Notes notes;
    private final Collection<String> fieldIds;

    ForecastIssues(Site site, String project, Notes notes, Collection<String> fieldIds) {
        this.site = site;
        this.issues = site.issues();
        this.project = project;
        this.notes = notes;
        this.fieldIds = fieldIds;
    }

    Card named(String key) {
        return issues.find(key, fieldIds)
                .orElseThrow(() -> new OperationException(key + ", which the issue setting names, is gone."));
    }

    /** With {@code openOnly}, a closed issue is passed over, and a new one takes its place. */
    Card findOrCreate(ReleaseId release, boolean openOnly) {
        Predicate<Card> usable = card -> !(openOnly && card.closed()) && isMarked(card, release);
        Optional<Card> remembered = release.names().stream()
                .flatMap(name -> Stream.ofNullable(Json.text(notes.get(ISSUE_NOTE + name))))
                .flatMap(id -> issues.find(id, fieldIds).stream())
                .filter(usable)
                .findFirst();
        String id = remembered.map(Card::id).or(() -> search(usable)).orElseGet(() -> create(release, usable));
        if (!notes.get(ISSUE_NOTE + release.name()).asText().equals(id)) {
            notes.put(ISSUE_NOTE + release.name(), TextNode.valueOf(id));
        }
        return remembered.or(() -> issues.find(id, fieldIds)).orElseThrow(() -> {
            notes.put(UNSEEN_NOTE, TextNode.valueOf(site.now().toString()));
            return unseen();
        });
    }

    /** Gives an issue its version's new name, unless someone has given it a summary of their own. */
    void retitle(Card card, ReleaseId release) {
        String summary = summary(release.name());
        if (!card.summary().equals(summary)
                && release.names().stream().map(this::summary).anyMatch(card.summary()::equals)) {
            issues.editQuietly(card.id(), Json.object().put("summary", summary));
        }
    }

    private OperationException unseen() {
        return new OperationException(
                "The forecast issue for " + project
                        + " was made, but this account cannot see it. Check the project's issue security. No other is made for a week.");
    }

    /** Those that are not indexed come first: one that gets indexed between two steps is then found by the later one. */
    private Optional<String> search(Predicate<Card> usable) {
        return best(
                        Stream.concat(issues.newest(project).stream(), issues.labelled(project).stream())
                                .toList(),
                        usable)
                .or(() -> best(issues.reported(project, site.config().issueType()), usable));
    }

    private String create(ReleaseId release, Predicate<Card> usable) {
        // Issues also look absent to a login that has died or lost the project.
        site.confirmLogin();
        site.projects().requireVisible(project);
        String lastUnseen = Json.text(notes.get(UNSEEN_NOTE));
        if (lastUnseen != null && Instant.parse(lastUnseen).plus(UNSEEN_WAIT).isAfter(site.now())) {
            throw unseen();
        }
        Issues.Form form = issues.form(project, site.config().issueType());
        JsonNode marker = IssueState.first(release).toJson();
        try {
            return new Once(site.environment().sleeper())
                    .create(
                            () -> issues.create(
                                    project, form, summary(release.name()), DESCRIPTION, IssueState.PROPERTY, marker),
                            () -> search(usable));
        } catch (JiraException.Rejected e) {
            if (e.lacksScope()) {
                throw e;
            }
            throw new OperationException(
                    "The forecast issue could not be created. Create one yourself and name it with the issue setting, or set jira.issueType. "
                            + e.getMessage(),
                    e);
        }
    }

    /** An open issue before a closed one, and an original before its clone. The index may be stale, so each is read again. */
    private Optional<String> best(List<Card> cards, Predicate<Card> usable) {
        return cards.stream()
                .filter(usable)
                .flatMap(card -> issues.find(card.id(), List.of()).stream())
                .filter(usable)
                .min(Comparator.comparing(Card::closed).thenComparingLong(card -> Long.parseLong(card.id())))
                .map(Card::id);
    }

    private boolean isMarked(Card card, ReleaseId release) {
        return card.project().equals(project)
                && IssueState.read(issues.property(card.id(), IssueState.PROPERTY))
                        .map(release::isThatOf)
                        .orElseGet(() -> card.own()
                                && release.names().stream()
                                        .anyMatch(name -> card.summary().equals(summary(name))
                                                && (name.equals(release.name()) || release.wasFirstNamed(name))));
    }

    private String summary(String release) {
        return StringUtils.abbreviate(
                SUMMARY + ": " + (release.isEmpty() ? project : release).replaceAll("\\p{Cc}", " "), LONGEST_SUMMARY);
    }
}
