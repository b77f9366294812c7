package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.NonBugTypes;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.WorkSource;
import dev.bugcast.tracker.http.Request;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A repository's issues as its lists give them, sorted into bugs, effort issues and work. */
final class Listing {
    private final GitHubApi api;
    private final Repository repository;
    private final Labelling labelling;
    private final NonBugTypes otherTypes;
    private final GitHubApi.Pages pages;
    private final IssueTypes types;

    private final Map<Long, Snapshot> bugs = new TreeMap<>();
    private final Map<Long, Snapshot> effortIssues = new TreeMap<>();
    private final Map<Long, WorkSource.Item> work = new TreeMap<>();
    private final Set<Long> seen = new HashSet<>();
    private IssueIndex index = new IssueIndex();
    private Instant newest = Instant.EPOCH;
    private boolean whole;

    Listing(GitHubApi api, Repository repository, Labelling labelling, GitHubApi.Pages pages, IssueTypes types) {
        this.api = api;
        this.repository = repository;
        this.labelling = labelling;
        this.otherTypes = new NonBugTypes(labelling.settings());
        this.pages = pages;
        this.types = types;
    }

    /** Lists what has changed since the cursor, and asks for the issues with these keys. */
    void listChanges(IssueIndex known, Instant cursor, List<String> keys) {
        index = known;
        newest = cursor;
        list("all", "&since=" + cursor.minus(ProjectReader.OVERLAP).truncatedTo(ChronoUnit.SECONDS), this::take);
        if (repository.mayHaveIssueFields() || !index.severityFields().isEmpty()) {
            // Setting an issue field may leave updated_at as it was. Only an open issue can hold a release.
            list("open", "", item -> {
                if (!item.has("pull_request")) {
                    take(item);
                }
            });
        }
        keys.forEach(key -> repository.issue(key.substring(1)).ifPresent(this::take));
        requireKnownTypes();
    }

    /** Lists everything, if that is asked for or if the changes do not add up to the repository's count of issues. */
    void complete(boolean listAll, Supplier<Set<Long>> storedIds) {
        OptionalLong counted = count();
        whole = listAll || counted.isEmpty() || !index.agreesWith(counted.getAsLong());
        if (!whole) {
            return;
        }
        index = new IssueIndex();
        List.of(bugs, effortIssues, work).forEach(Map::clear);
        seen.clear();
        list("all", "", this::take);
        // A deletion between two pages can shift another issue out of both, so one that the list misses is asked for.
        for (long number : storedIds.get()) {
            if (!seen.contains(number)) {
                repository.issue(Long.toString(number)).ifPresent(this::take);
            }
        }
        counted.ifPresent(index::align);
        requireKnownTypes();
    }

    /** By number. An issue that is labelled as both a bug and a test is a bug. */
    Map<Long, Snapshot> issues(Issue.Role role) {
        return role == Issue.Role.BUG ? bugs : effortIssues;
    }

    /** Every issue that was seen, so that one which is work no longer is dropped. */
    Collection<WorkSource.Item> work() {
        return work.values();
    }

    boolean hasSeen(long number) {
        return seen.contains(number);
    }

    boolean isWhole() {
        return whole;
    }

    IssueIndex index() {
        return index;
    }

    /** The latest update of any issue. */
    Instant newest() {
        return newest;
    }

    /** Only the issues show which types there are. */
    private void requireKnownTypes() {
        List<String> inUse = new ArrayList<>(labelling.names());
        inUse.addAll(types.names());
        otherTypes.requireAmong(inUse, "label or issue type in use here");
        otherTypes.requireNoneOf(labelling.bugLabels());
        otherTypes.requireNoneOf(types.names().stream()
                .filter(labelling.settings().bugTypes()::includeType)
                .toList());
    }

    /** Empty where the search does not say, or is down. It is the only count that GitHub gives. */
    private OptionalLong count() {
        try {
            JsonNode found =
                    api.get("/search/issues?per_page=1&q=" + Request.encode("repo:" + repository.key() + " is:issue"));
            return found.path("incomplete_results").asBoolean()
                    ? OptionalLong.empty()
                    : OptionalLong.of(RequiredJson.number(found, "total_count"));
        } catch (TrackerException e) {
            if (e.isRefusedLogin()) {
                throw e;
            }
            return OptionalLong.empty();
        }
    }

    /** In the order of filing, which no edit changes. */
    private void list(String state, String filter, Consumer<JsonNode> each) {
        String path = repository.path("/issues?state=" + state + "&sort=created&direction=asc" + filter);
        GitHubApi.pages(pages, path, GitHubApi.PAGE, page -> {
            page.forEach(each);
            IssueSource.checkLimit(bugs.size(), "Name fewer labels in issueTypes.");
            IssueSource.checkLimit(effortIssues.size(), "Name fewer labels in effortTypes.");
            return true;
        });
    }

    private void take(JsonNode item) {
        Optional<JsonNode> memo = GitHubBoard.markerOf(item, api);
        index.add(item, memo);
        types.note(item);
        Snapshot issue = Snapshot.of(item, api);
        long number = issue.number();
        newest = Collections.max(List.of(newest, issue.updated()));
        seen.add(number);
        bugs.remove(number);
        effortIssues.remove(number);
        Issue.Role workRole = null;
        boolean isTheTeams = !item.has("pull_request") && memo.isEmpty();
        if (isTheTeams && labelling.isBug(issue)) {
            bugs.put(number, issue);
        } else if (isTheTeams) {
            workRole = otherTypes.isWork(issue.type(), issue.labels()) ? Issue.Role.WORK : Issue.Role.OTHER;
            if (otherTypes.isEffort(issue.type(), issue.labels())) {
                effortIssues.put(number, issue);
            }
        }
        Triage triage = labelling
                .facts(issue)
                .triage(() -> requireNonNull(issue.closed()))
                .withVersions(List.of(), Stream.ofNullable(issue.milestone()).toList());
        work.put(number, new WorkSource.Item(number, "#" + number, issue.type(), workRole, issue.created(), triage));
    }
}
