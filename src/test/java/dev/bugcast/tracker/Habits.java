package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.sandbox.SandboxSite;
import dev.bugcast.tracker.github.GitHubRepository;
import dev.bugcast.tracker.github.GitHubRig;
import dev.bugcast.tracker.redmine.RedmineRig;
import java.time.Instant;
import java.util.List;

/** What teams do beyond the usual life of a bug, each in the way of its tracker. */
public interface Habits {

    /** The types that a Redmine project needs for these habits. */
    String REDMINE_TRACKERS = "'trackers':['Defect','Production incident','Vulnerability','Sub-task']";

    /** Gives an issue another type than Bug. */
    void retype(String key, String type);

    /** Returns false where the tracker has no labels. */
    boolean label(String key, String label);

    /** Reopens a resolved bug, and leaves its resolution or its day of closing on it where the tracker can. */
    void sendBack(Issue bug);

    /** Takes an issue out of the account's sight, or brings it back. */
    void hide(String key, boolean hidden);

    static Habits of(Team team) {
        if (team instanceof JiraTeam jira) {
            return new InJira(jira.rig().site);
        }
        return team instanceof RedmineRig redmine ? new InRedmine(redmine) : new OnGitHub((GitHubRig) team);
    }

    /** In the sandbox. */
    record InJira(SandboxSite site) implements Habits {
        @Override
        public void retype(String key, String type) {
            // The sandbox knows a type once some issue has it.
            Triage done = new Triage("Minor", "Done", Instant.EPOCH, List.of(), List.of());
            Issue sample =
                    new Issue("TYPES", type, Issue.Role.OTHER, Instant.EPOCH, null, null, done, List.of(), List.of());
            site.load(new ProjectHistory("TYPES", List.of(sample), List.of()), Instant.MAX);
            site.edit(key, Rig.json("{'issuetype':{'name':'" + type + "'}}"));
        }

        @Override
        public boolean label(String key, String label) {
            site.edit(key, Rig.json("{'labels':['" + label + "']}"));
            return true;
        }

        @Override
        public void sendBack(Issue bug) {
            site.sendBack(bug.key(), "With the team");
        }

        @Override
        public void hide(String key, boolean hidden) {
            if (hidden) {
                site.hide(key);
            } else {
                site.reveal(key);
            }
        }
    }

    /** On the real server. */
    record InRedmine(RedmineRig rig) implements Habits {
        @Override
        public void retype(String key, String type) {
            JsonNode tracker = Json.items(rig.get("/trackers.json").path("trackers")).stream()
                    .filter(each -> each.path("name").asText().equals(type))
                    .findFirst()
                    .orElseThrow();
            rig.edit(null, rig.id(key), Json.object().set("tracker_id", tracker.path("id")));
        }

        @Override
        public boolean label(String key, String label) {
            return false;
        }

        @Override
        public void sendBack(Issue bug) {
            rig.resolve(bug, null);
        }

        @Override
        public void hide(String key, boolean hidden) {
            rig.edit(null, rig.id(key), Json.object().put("is_private", hidden));
        }
    }

    /** In the stand-in, where a label can take the place of a type. */
    record OnGitHub(GitHubRig rig) implements Habits {
        @Override
        public void retype(String key, String type) {
            rig.makeNoBug(key);
            if (type.equals("Vulnerability")) {
                label(key, "type: " + type);
            } else {
                rig.item(key).type = type;
            }
        }

        @Override
        public boolean label(String key, String label) {
            rig.repository.label(rig.item(key), label, "maintainer", rig.clock.instant());
            return true;
        }

        @Override
        public void sendBack(Issue bug) {
            rig.resolve(bug, null);
        }

        @Override
        public void hide(String key, boolean hide) {
            GitHubRepository.Item item = rig.item(key);
            if (hide) {
                rig.repository.items.remove(item.number);
            } else {
                rig.repository.items.put(item.number, item);
            }
        }
    }
}
