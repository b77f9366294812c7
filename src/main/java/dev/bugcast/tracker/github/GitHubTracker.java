package dev.bugcast.tracker.github;

import dev.bugcast.Environment;
import dev.bugcast.config.GitHubConfig;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.http.HttpApi;
import java.util.List;
import java.util.function.Consumer;

/** GitHub, or GitHub Enterprise Server. */
public record GitHubTracker(GitHubApi api) implements HttpApi.Served {

    public GitHubTracker(GitHubConfig config, Environment environment) {
        this(new GitHubApi(config, environment));
    }

    @Override
    public String account() {
        return api.account().path("login").asText("An app or a workflow");
    }

    /** A token sees every public repository. */
    @Override
    public List<Listed> projects() {
        return List.of();
    }

    @Override
    public TrackedProject project(String key) {
        return new Repository(api, key);
    }

    @Override
    public void setUp(List<String> projects, Notes siteNotes, boolean dryRun, Consumer<String> say) {
        for (String key : projects) {
            project(key).requireVisible();
            say.accept(
                    key + " needs no set-up: on GitHub the comment holds the whole forecast. Its own settings go into "
                            + GitHubConfig.SETTINGS_FILE + ".");
        }
    }
}
