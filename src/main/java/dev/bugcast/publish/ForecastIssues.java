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
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds a release's forecast issue, or creates it. An issue is taken only if it carries the marker, or the settings name it. */
final class ForecastIssues {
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
    Card findOrCreate(String release, boolean openOnly) {
        Predicate<Card> usable = card -> !(openOnly && card.closed()) && isMarked(card, release);
        String note = "issue:" + release;
        Optional<Card> remembered = Optional.ofNullable(Json.text(notes.get(note)))
                .flatMap(id -> issues.find(id, fieldIds))
                .filter(usable);
        if (remembered.isPresent()) {
            return remembered.get();
        }
        String id = search(usable).orElseGet(() -> create(release, usable));
        notes.put(note, TextNode.valueOf(id));
        return issues.find(id, fieldIds)
                .orElseThrow(() -> new OperationException("The forecast issue for " + project
                        + " was made, but this account cannot see it. Check the project's issue security."));
    }

    /** Those that are not indexed come first: one that gets indexed between two steps is then found by the later one. */
    private Optional<String> search(Predicate<Card> usable) {
        return best(
                        Stream.concat(issues.newest(project).stream(), issues.labelled(project).stream())
                                .toList(),
                        usable)
                .or(() -> best(issues.reported(project, site.config().issueType()), usable));
    }

    private String create(String release, Predicate<Card> usable) {
        Issues.Form form = issues.form(project, site.config().issueType());
        JsonNode marker = IssueState.first(project, release).toJson();
        try {
            return new Once(site.environment().sleeper())
                    .create(
                            () -> issues.create(
                                    project, form, summary(release), DESCRIPTION, IssueState.PROPERTY, marker),
                            () -> search(usable));
        } catch (JiraException.Rejected e) {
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

    private boolean isMarked(Card card, String release) {
        return card.project().equals(project)
                && IssueState.read(issues.property(card.id(), IssueState.PROPERTY))
                        .map(state -> state.isFor(project, release))
                        .orElseGet(() -> card.own() && card.summary().equals(summary(release)));
    }

    private String summary(String release) {
        return StringUtils.abbreviate(
                SUMMARY + ": " + (release.isEmpty() ? project : release).replaceAll("\\p{Cc}", " "), LONGEST_SUMMARY);
    }
}
