package dev.bugcast.tracker.jira;

import dev.bugcast.config.TrackerConfig;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.Tracker;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** Jira Cloud or Data Center. */
public record JiraTracker(Site site) implements Tracker {
    @Override
    public TrackerConfig config() {
        return site.config();
    }

    @Override
    public String account() {
        return site.accountName();
    }

    @Override
    public String login() {
        return account() + " on Jira " + (site.isCloud() ? "Cloud" : "Data Center");
    }

    @Override
    public Instant now() {
        return site.now();
    }

    @Override
    public int writes() {
        return site.writes();
    }

    @Override
    public List<Listed> projects() {
        return site.projects().all().stream()
                .map(project -> new Listed(project.key(), project.name()))
                .toList();
    }

    @Override
    public TrackedProject project(String key) {
        return new JiraProject(site, key);
    }

    @Override
    public void setUp(List<String> projects, Notes siteNotes, boolean dryRun, Consumer<String> say) {
        new FieldCreation(site, siteNotes, say).run(projects, dryRun);
    }
}
