package dev.bugcast.tracker.redmine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.store.IssueStore;
import dev.bugcast.sync.WorkSync;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.http.Request;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Lists a project's issues other than bugs. On most nights one request shows what has changed, and by its total that nothing has gone. */
record WorkList(RedmineApi api, RedmineProject project, Catalogue names) {
    /** Returns the ids to drop. */
    Set<Long> stage(IssueStore store, Instant started, ObjectNode state) {
        String trackers = String.join("|", trackers());
        Set<String> awaited = WorkSync.awaited(names.versions().byId(), started).keySet();
        List<Object> recipe = List.of(
                api.config().url(),
                api.account().path("id"),
                project.filter(),
                trackers,
                names.settings().meanings().work().names(),
                names.settings().severityField(),
                awaited,
                names.values());
        WorkSync work = new WorkSync(store, recipe.toString(), awaited::contains, started);
        if (trackers.isEmpty()) {
            return work.finish(true, state);
        }
        String query = project.filter() + "&tracker_id=" + Request.encode(trackers);
        JsonNode last = store.syncState().path(WorkSync.STATE);
        Instant since = work.changedSince().orElse(Instant.MAX);
        NavigableSet<Long> added = new TreeSet<>();
        Consumer<JsonNode> take = issue -> {
            work.take(item(issue));
            added.add(RequiredJson.number(issue, "id"));
        };
        long total = api.pages("/issues.json?" + query + "&sort=updated_on:desc,id", "issues", page -> {
            page.forEach(take);
            return RedmineApi.noneBefore(since, page, "updated_on");
        });
        added.headSet(last.path("newest").asLong(), true).clear();
        boolean whole =
                work.changedSince().isEmpty() || total != last.path("total").asLong() + added.size();
        if (whole && total > RedmineApi.PAGE) {
            api.issues(query.replace("status_id=*", "status_id=o") + "&fixed_version_id=*", take);
            api.issues(query + "&closed_on=" + RedmineApi.since(work.finishedSince()), take);
        }
        state.putObject(WorkSync.STATE)
                .put("total", total)
                .put("newest", Math.max(last.path("newest").asLong(), added.isEmpty() ? 0 : added.last()));
        return work.finish(whole, state);
    }

    private Set<String> trackers() {
        Map<String, String> trackers = new TreeMap<>(project.trackers());
        trackers.keySet().removeAll(names.bugTrackers());

        return trackers.keySet();
    }

    private WorkSync.Item item(JsonNode issue) {
        IssueFacts facts = new FactsReader(names, issue).facts();
        Triage triage = facts.triage(
                        () -> RequiredJson.moment(issue, issue.hasNonNull("closed_on") ? "closed_on" : "updated_on"))
                .withVersions(List.of(), names.versions().target(issue));
        Issue.Role role = names.settings().meanings().work().include(facts.type(), List.of())
                ? Issue.Role.WORK
                : Issue.Role.OTHER;
        return new WorkSync.Item(
                RequiredJson.number(issue, "id"),
                "#" + issue.path("id").asText(),
                facts.type(),
                RedmineBoard.isForecast(api, issue) ? null : role,
                RequiredJson.moment(issue, "created_on"),
                triage);
    }
}
