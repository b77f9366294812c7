package dev.bugcast.tracker.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.github.GitHubRepository.Entry;
import dev.bugcast.tracker.github.GitHubRepository.Item;
import java.time.LocalDate;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The stand-in's objects, with every key that GitHub's description of its API requires. */
record GitHubJson(GitHubRepository repository, String api) {
    private static final String LONG_AGO = "2020-01-01T00:00:00Z";

    private ObjectNode object(long id, String links) {
        ObjectNode json = Json.object().put("id", id).put("node_id", "N" + id).put("url", api);
        Stream.of(StringUtils.split(links)).forEach(link -> json.put(link + "_url", api));
        return json;
    }

    private static ObjectNode nulls(ObjectNode json, String keys) {
        Stream.of(keys.split(" ")).forEach(json::putNull);
        return json;
    }

    private static ObjectNode zeros(ObjectNode json, String keys) {
        Stream.of(keys.split(" ")).forEach(key -> json.put(key, 0));
        return json;
    }

    ObjectNode user(String login) {
        return object(
                        repository.userId(login),
                        "avatar events followers following gists html organizations "
                                + "received_events repos starred subscriptions")
                .put("login", login)
                .put("gravatar_id", "")
                .put("site_admin", false)
                .put("type", login.endsWith("[bot]") ? "Bot" : "User");
    }

    JsonNode account(String login) {
        return nulls(
                        zeros(user(login), "followers following public_gists public_repos"),
                        "bio blog company email hireable location name")
                .put("created_at", LONG_AGO)
                .put("updated_at", LONG_AGO);
    }

    JsonNode described() {
        ObjectNode json = object(
                GitHubRepository.ID,
                "archive assignees blobs branches collaborators comments commits compare contents "
                        + "contributors deployments downloads events forks git_commits git_refs git_tags hooks "
                        + "html" + " issue_comment issue_events issues keys labels languages merges milestones "
                        + "notifications pulls releases stargazers statuses subscribers subscription "
                        + "tags teams trees clone git ssh svn");
        Stream.of("fork private has_projects has_wiki has_pages has_discussions archived disabled".split(" "))
                .forEach(key -> json.put(key, false));
        Stream.of("pushed_at", "created_at", "updated_at").forEach(key -> json.put(key, LONG_AGO));
        zeros(
                json,
                "forks forks_count open_issues open_issues_count size stargazers_count watchers "
                        + "watchers_count network_count subscribers_count");
        return nulls(json, "description homepage language mirror_url license")
                .put("name", "shop")
                .put("full_name", repository.name)
                .put("default_branch", "main")
                .put("has_issues", true)
                .set("owner", user("example").put("type", repository.ownerType));
    }

    JsonNode file(String path, byte[] content) {
        ObjectNode json = Json.object()
                .put("type", "file")
                .put("encoding", "base64")
                .put("name", path)
                .put("path", path)
                .put("sha", "0")
                .put("size", content.length)
                .put("url", api)
                .put("content", Base64.getMimeEncoder(60, new byte[] {'\n'}).encodeToString(content));
        return nulls(json, "git_url html_url download_url")
                .set("_links", nulls(Json.object().put("self", api), "git html"));
    }

    JsonNode label(String name) {
        return nulls(object(repository.labels.indexOf(name), ""), "description archived_at archived_by")
                .put("name", name)
                .put("color", "ededed")
                .put("default", false);
    }

    JsonNode milestone(int number) {
        Version version = repository.milestones.get(number - 1);
        LocalDate dueDate = repository.dueDates.getOrDefault(version.name(), version.releaseDate());
        String due = dueDate == null ? null : dueDate + "T07:00:00Z";
        return nulls(zeros(object(number, "labels html"), "open_issues closed_issues"), "creator description")
                .put("number", number)
                .put("title", version.name())
                .put("state", version.released() ? "closed" : "open")
                .put("due_on", due)
                .put("closed_at", version.released() ? version.releaseDate() + "T10:00:00Z" : null)
                .put("created_at", LONG_AGO)
                .put("updated_at", LONG_AGO);
    }

    JsonNode release(GitHubRepository.Release release) {
        ObjectNode json = nulls(
                        object(repository.releases.indexOf(release), "assets html upload tarball zipball"), "name")
                .put("tag_name", release.tag())
                .put("target_commitish", "main")
                .put("draft", release.draft())
                .put("prerelease", release.prerelease())
                .put("created_at", LONG_AGO)
                .put("published_at", release.draft() ? null : release.published() + "T12:00:00Z");
        json.putArray("assets");
        return json.set("author", user("maintainer"));
    }

    ObjectNode issue(Item item) {
        ObjectNode json = object(5000 + item.number, "comments events html labels repository")
                .put("number", item.number)
                .put("title", item.title)
                .put("body", item.body)
                .put("locked", item.locked)
                .put("author_association", item.association)
                .put("state", item.closed == null ? "open" : "closed")
                .put("state_reason", item.reason)
                .put("closed_at", Objects.toString(item.closed, null))
                .put("created_at", item.created.toString())
                .put("updated_at", item.updated.toString())
                .put("comments", item.comments().count());
        json.set("user", user(item.author));
        json.set("assignee", item.assignees.isEmpty() ? null : user(item.assignees.get(0)));
        json.putArray("assignees")
                .addAll(item.assignees.stream().map(this::user).toList());
        json.putArray("labels").addAll(item.labels.stream().map(this::label).toList());
        json.set("milestone", item.milestone == 0 ? null : milestone(item.milestone));
        json.set(
                "type",
                item.type == null
                        ? null
                        : Json.object()
                                .put("id", 1)
                                .put("node_id", "T1")
                                .put("name", item.type)
                                .putNull("description"));
        item.fields.forEach((name, option) -> json.withArrayProperty("issue_field_values")
                .addObject()
                .put("issue_field_id", 1)
                .put("issue_field_name", name)
                .put("node_id", "F1")
                .put("data_type", "single_select")
                .put("value", option)
                .putObject("single_select_option")
                .put("id", 1)
                .put("name", option)
                .put("color", "red"));
        if (item.pullRequest) {
            nulls(json.putObject("pull_request"), "diff_url html_url patch_url url");
        }
        return json;
    }

    ObjectNode comment(Entry entry) {
        return object(entry.id, "html")
                .put("issue_url", api + "/repos/" + repository.name + "/issues/" + entry.item.number)
                .put("body", entry.text)
                .put("author_association", "NONE")
                .put("created_at", entry.at.toString())
                .put("updated_at", entry.edited.toString())
                .set("user", user(entry.actor));
    }

    ObjectNode event(Entry entry) {
        ObjectNode json = entry.event.equals("commented")
                ? comment(entry)
                : nulls(object(entry.id, ""), "commit_id commit_url performed_via_github_app")
                        .put("created_at", entry.at.toString());
        json.put("event", entry.event).set("actor", user(entry.actor));
        switch (entry.event) {
            case "labeled", "unlabeled" ->
                json.putObject("label").put("name", entry.text).put("color", "ededed");
            case "milestoned", "demilestoned" -> json.putObject("milestone").put("title", entry.text);
            case "assigned", "unassigned" -> json.set("assignee", user(entry.text));
            case "closed" -> json.put("state_reason", entry.text);
            default -> {}
        }
        return json;
    }
}
