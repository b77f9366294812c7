package dev.bugcast.tracker.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Loopback;
import dev.bugcast.Rehearsal;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.github.GitHubRepository.Item;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** A stand-in GitHub with one repository, in which every tenth item is a pull request with the label bug. */
public final class GitHubRig extends Rehearsal implements Team {
    private static final String MAINTAINER = "maintainer";

    final GitHubStandIn gitHub = new GitHubStandIn(clock);
    public final GitHubRepository repository = gitHub.repository;
    volatile BiConsumer<Loopback.Call, Reply> watcher = (call, reply) -> {};

    private final Map<String, Item> bugs = new HashMap<>();
    private final Loopback server = new Loopback(call -> pass(call.toString(), () -> {
        Reply reply = gitHub.answer(call);
        watcher.accept(call, reply);
        return reply;
    }));

    public GitHubRig(Path folder, ProjectHistory history) {
        super(folder);
        repository.milestones.addAll(history.versions());
        SEVERITIES.forEach(name -> repository.labels.add("severity: " + name));
        history.issues().stream()
                .filter(bug -> bug.created().isBefore(clock.instant()))
                .sorted(Comparator.comparing(Issue::created))
                .forEach(bug -> {
                    bugs.put(bug.key(), repository.load(bug, clock.instant()));
                    if (bugs.size() % 9 == 0) {
                        Item fix = repository.open(MAINTAINER, bug.created());
                        fix.pullRequest = true;
                        repository.label(fix, "bug", MAINTAINER, bug.created());
                        Team.plan(bug.triage())
                                .forEach(release -> repository.setMilestone(fix, release, MAINTAINER, bug.created()));
                    }
                });
        configure("projects: [Example/Shop]");
    }

    String url() {
        return server.url();
    }

    public Item item(String bug) {
        return bugs.get(bug);
    }

    List<Item> ownIssues() {
        return repository.items.values().stream()
                .filter(item -> item.labels.contains("bugcast"))
                .toList();
    }

    @Override
    protected String trackerSection() {
        return "github:\n  url: " + server.url() + "\n  token: " + GitHubStandIn.TOKEN + "\n";
    }

    @Override
    public Rehearsal rig() {
        return this;
    }

    @Override
    public String project() {
        return repository.name;
    }

    @Override
    public String key(String bug) {
        return "#" + item(bug).number;
    }

    @Override
    public void file(Issue bug) {
        bugs.put(bug.key(), repository.load(bug, Instant.MAX));
    }

    @Override
    public void comment(String bug, Person by) {
        repository.record(item(bug), "commented", by.id(), clock.instant(), "Looking.");
    }

    @Override
    public void resolve(Issue bug, String resolution) {
        repository.resolve(item(bug.key()), resolution, bug.assignee().id(), clock.instant());
    }

    @Override
    public void setSeverity(String bug, String severity) {
        repository.unlabel(item(bug), "severity", MAINTAINER, clock.instant());
        repository.label(item(bug), "severity: " + severity, MAINTAINER, clock.instant());
    }

    @Override
    public void setRelease(String bug, String release) {
        repository.setMilestone(item(bug), release, MAINTAINER, clock.instant());
    }

    @Override
    public void plan(String bug, String version) {
        setRelease(bug, version);
    }

    @Override
    public void renameSeverity(String from, String to) {
        repository.renameLabel("severity: " + from, "severity: " + to);
    }

    /** As a Release, with no milestone. */
    @Override
    public void ship(String version) {
        repository.releases.add(new GitHubRepository.Release(version, LocalDate.now(clock), false, false));
    }

    @Override
    public void markProduction(String bug) {
        repository.label(item(bug), "env: prod", MAINTAINER, clock.instant());
    }

    @Override
    public void makeNoBug(String bug) {
        repository.unlabel(item(bug), "bug", MAINTAINER, clock.instant());
    }

    @Override
    public void moveAway(String bug) {
        repository.gone.put(repository.items.remove(item(bug).number).number, 301);
    }

    @Override
    public void delete(String bug) {
        repository.gone.put(repository.items.remove(item(bug).number).number, 410);
    }

    /** Old events keep the old title. */
    @Override
    public void renameRelease(String from, String to) {
        repository.milestones.replaceAll(version ->
                version.name().equals(from) ? new Version(to, version.releaseDate(), version.released()) : version);
    }

    @Override
    public void keepSettings(JsonNode settings) {
        repository.files.put(".github/bugcast.yml", Json.write(settings).getBytes(UTF_8));
    }

    @Override
    public List<Shown> forecastIssues() {
        return ownIssues().stream()
                .map(item -> new Shown(
                        item.title, item.comments().map(comment -> comment.text).toList()))
                .toList();
    }

    @Override
    public void close() {
        server.close();
    }

    @Override
    public void fileStory(String key, String version) {
        bugs.put(key, repository.open("tester-1", clock.instant()));
        plan(key, version);
    }

    @Override
    public void fileOfType(String key, String type, String version) {
        fileStory(key, version);
        repository.label(item(key), type, MAINTAINER, clock.instant());
    }

    @Override
    public void finishStory(String key) {
        repository.resolve(item(key), "Done", MAINTAINER, clock.instant());
    }

    @Override
    public String description() {
        return ownIssues().get(0).body;
    }

    @Override
    public void addToDescription(String words) {
        ownIssues().get(0).body += "\n\n" + words;
    }
}
