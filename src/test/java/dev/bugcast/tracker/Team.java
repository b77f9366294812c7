package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rehearsal;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import java.util.List;

/**
 * What people do in a tracker, at the moment that its rehearsal's clock shows. A bug is known by its key in the
 * history.
 */
public interface Team extends AutoCloseable {
    /** A forecast issue: its summary, and the words of Bugcast's comments. */
    record Shown(String summary, List<String> comments) {}

    /** The simulated teams' scale, the worst first. */
    List<String> SEVERITIES = List.of("Blocker", "Critical", "Major", "Minor", "Trivial");

    /** A bug's one version, in a tracker that has a single field for it. */
    static List<String> plan(Triage triage) {
        return triage.affectsVersions().isEmpty() ? triage.fixVersions() : triage.affectsVersions();
    }

    Rehearsal rig();

    String project();

    /** The key that the tracker has given a bug. */
    default String key(String bug) {
        return bug;
    }

    void file(Issue bug);

    /** Files a story, by tester-1, that is planned for a version. */
    void fileStory(String key, String version);

    /** The same for an issue of another type. */
    void fileOfType(String key, String type, String version);

    void finishStory(String key);

    void comment(String bug, Person by);

    /** A null resolution reopens. The assignee does it. */
    void resolve(Issue bug, String resolution);

    void setSeverity(String bug, String severity);

    void setRelease(String bug, String release);

    /** Sets the version that it is to be fixed for. */
    void plan(String bug, String version);

    /** Makes a version that has shipped today. */
    void ship(String version);

    /** Marks it as found in production, where {@link #productionField} says. */
    void markProduction(String bug);

    default String productionField() {
        return "labels";
    }

    void renameSeverity(String from, String to);

    void makeNoBug(String bug);

    void moveAway(String bug);

    void delete(String bug);

    void renameRelease(String from, String to);

    /** As JSON, which is YAML too. */
    void keepSettings(JsonNode settings);

    List<Shown> forecastIssues();

    /** The words of the first forecast issue's description. */
    String description();

    /** Someone writes a paragraph at the end of it. */
    void addToDescription(String words);

    @Override
    default void close() {
        rig().close();
    }
}
