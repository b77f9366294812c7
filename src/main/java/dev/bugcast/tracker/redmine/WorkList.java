package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.tracker.NonBugTypes;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.WorkSource;
import dev.bugcast.tracker.http.Request;
import java.time.Instant;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lists a project's issues other than bugs. On most nights one request shows what has changed, and by its total that
 * nothing has gone.
 */
final class WorkList implements WorkSource {
    /** How many issues the list had, and the highest id among them. */
    record Tally(long total, long newestId) {}

    private final RedmineApi api;
    private final RedmineProject project;
    private final Catalogue names;
    private final NonBugTypes types;
    private final Set<String> awaited;
    private final String trackers;
    private @Nullable Tally tally;

    WorkList(RedmineApi api, RedmineProject project, Catalogue names, Instant started, @Nullable Tally last) {
        this.api = api;
        this.project = project;
        this.names = names;
        this.types = new NonBugTypes(names.settings());
        this.awaited = WorkSource.awaited(names.versions().byId(), started).keySet();
        this.trackers = String.join("|", otherTrackers());
        this.tally = last;
    }

    /** For the next sync. */
    @Nullable
    Tally tally() {
        return tally;
    }

    @Override
    public String fingerprint() {
        List<Object> inputs = List.of(
                api.config().url(),
                api.account().path("id"),
                project.filter(),
                trackers,
                names.settings().meanings().work().names(),
                names.settings().severityField(),
                awaited,
                names.values());
        return WorkSource.digest(inputs + types.effortFingerprint());
    }

    @Override
    public boolean isAwaited(String versionId) {
        return awaited.contains(versionId);
    }

    @Override
    public Listed list(Optional<Instant> changedSince, Instant finishedSince, Set<Long> openIds, Consumer<Item> each) {
        if (trackers.isEmpty()) {
            return Listed.ALL;
        }
        String query = project.filter() + "&tracker_id=" + Request.encode(trackers);
        Tally last = requireNonNullElse(tally, new Tally(0, 0));
        Instant since = changedSince.orElse(Instant.MAX);
        NavigableSet<Long> added = new TreeSet<>();
        Consumer<JsonNode> take = issue -> {
            each.accept(item(issue));
            added.add(RequiredJson.number(issue, "id"));
        };
        long total = api.pages("/issues.json?" + query + "&sort=updated_on:desc,id", "issues", page -> {
            page.forEach(take);
            return RedmineApi.noneBefore(since, page, "updated_on");
        });
        added.headSet(last.newestId(), true).clear();
        boolean whole = changedSince.isEmpty() || tally == null || total != last.total() + added.size();
        if (whole && total > RedmineApi.PAGE) {
            api.issues(query.replace("status_id=*", "status_id=o") + "&fixed_version_id=*", take);
            api.issues(query + "&closed_on=" + RedmineApi.since(finishedSince), take);
        }
        tally = new Tally(total, Math.max(last.newestId(), added.isEmpty() ? 0 : added.last()));
        return whole ? Listed.ALL : Listed.CHANGES;
    }

    private Set<String> otherTrackers() {
        Set<String> ids = new TreeSet<>(project.trackers().keySet());
        names.bugTrackers().forEach(ids::remove);
        return ids;
    }

    private Item item(JsonNode issue) {
        IssueFacts facts = new FactsReader(names, issue).facts();
        Triage triage = facts.triage(
                        () -> RequiredJson.moment(issue, issue.hasNonNull("closed_on") ? "closed_on" : "updated_on"))
                .withVersions(List.of(), names.versions().target(issue));
        Issue.Role role = types.isWork(facts.type(), List.of()) ? Issue.Role.WORK : Issue.Role.OTHER;
        return new Item(
                RequiredJson.number(issue, "id"),
                "#" + issue.path("id").asText(),
                facts.type(),
                RedmineBoard.isForecast(api, issue) ? null : role,
                RequiredJson.moment(issue, "created_on"),
                triage);
    }
}
