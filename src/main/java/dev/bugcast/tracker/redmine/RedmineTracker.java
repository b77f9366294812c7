package dev.bugcast.tracker.redmine;

import dev.bugcast.Environment;
import dev.bugcast.config.RedmineConfig;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.http.HttpApi;
import java.util.List;
import java.util.function.Consumer;

/** A Redmine site. */
public record RedmineTracker(RedmineApi api) implements HttpApi.Served {

    public RedmineTracker(RedmineConfig config, Environment environment) {
        this(new RedmineApi(config, environment));
    }

    @Override
    public String account() {
        return api.account().path("login").asText();
    }

    @Override
    public List<Listed> projects() {
        return RedmineProject.all(api);
    }

    @Override
    public TrackedProject project(String key) {
        return new RedmineProject(api, key);
    }

    @Override
    public void setUp(List<String> projects, Notes siteNotes, boolean dryRun, Consumer<String> say) {
        projects.forEach(key -> new RedmineChecks(api, new RedmineProject(api, key)).explainFields(say));
    }
}
