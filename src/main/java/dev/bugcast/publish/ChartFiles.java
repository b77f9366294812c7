package dev.bugcast.publish;

import dev.bugcast.Digest;
import dev.bugcast.jira.Issues;
import dev.bugcast.jira.JiraException;
import dev.bugcast.jira.RichText;
import dev.bugcast.jira.Site;
import dev.bugcast.report.Charts;
import dev.bugcast.report.Night;
import dev.bugcast.report.Story;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one chart attached to a forecast issue. A chart is a nicety, so Jira's refusal of one stops nothing. */
final class ChartFiles {
    private static final String PREFIX = "bugcast-chart-";

    private final Site site;
    private final Issues.Card card;
    private final Consumer<String> warn;
    private final Map<String, String> files;

    ChartFiles(Site site, Issues.Card card, Consumer<String> warn) {
        this.site = site;
        this.card = card;
        this.warn = warn;
        this.files = new LinkedHashMap<>(card.ownFiles());
    }

    /** The chart to show: the attached one while it is still true, else a new one, or none. */
    IssueState.@Nullable Chart current(IssueState.@Nullable Chart attached, Story story, boolean newComment) {
        Night now = Night.of(story.forecast());
        // Cloud deletes a picture when it is edited out of a comment, so two comments must not share one.
        if (attached != null
                && !newComment
                && isAttached(attached.id())
                && !Movement.outdatesChart(attached.drawn(), now)) {
            return attached;
        }
        // The name follows from the forecast, so that an upload whose reply was lost is found again.
        String name = PREFIX + now.asOf() + "-" + Digest.of(now + (attached == null ? "" : attached.id())) + ".png";
        try {
            return named(card, name)
                    .or(() -> site.attachments().areEnabled()
                            ? Charts.forecast(story).map(png -> upload(name, png))
                            : Optional.empty())
                    .map(id -> new IssueState.Chart(
                            id,
                            new RichText.Picture(
                                    name, site.attachments().mediaId(id).orElse(null)),
                            now))
                    .orElse(null);
        } catch (JiraException.LoginRefused e) {
            throw e;
        } catch (JiraException e) {
            warn.accept("The chart could not be attached. " + e.getMessage());
            return null;
        }
    }

    /** Deletes every chart but the one that the comment shows, this run's upload included. */
    void deleteAllBut(IssueState.@Nullable Chart kept) {
        files.forEach((id, name) -> {
            try {
                if (name.startsWith(PREFIX) && (kept == null || !id.equals(kept.id()))) {
                    site.attachments().delete(id);
                }
            } catch (JiraException.Rejected e) {
                warn.accept(
                        "Old charts pile up, since this account may not delete its own attachments. " + e.getMessage());
            }
        });
    }

    /** Where the attachment field is hidden, nothing says that the file is gone. */
    private boolean isAttached(String id) {
        return card.ownFiles().containsKey(id) || !card.fields().has("attachment");
    }

    private String upload(String name, byte[] png) {
        String id = new Once(site.environment().sleeper())
                .create(
                        () -> site.attachments().upload(card.id(), name, png),
                        () -> site.issues().find(card.id(), List.of()).flatMap(fresh -> named(fresh, name)));
        files.put(id, name);
        return id;
    }

    private static Optional<String> named(Issues.Card card, String name) {
        return card.ownFiles().entrySet().stream()
                .filter(file -> file.getValue().equals(name))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
