package dev.bugcast.tracker.redmine;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.config.Settings;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.tracker.Checkup;
import dev.bugcast.tracker.JsonLists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code doctor} and {@code setup} check in a Redmine project. */
record RedmineChecks(RedmineApi api, RedmineProject project) {
    /** The id of the built-in role of those who are no members. */
    private static final String NON_MEMBER = "1";

    /** A permission as the roles' page calls it, and the keys that each grant it. */
    private record Permission(String title, List<String> keys) {}

    void run(Settings settings, Checkup checkup) {
        String key = project.key();
        int missing = missingFields(settings).size();
        if (missing == 0) {
            checkup.ok(key + " fields", "All " + ForecastField.values().length + " are there.");
        } else {
            checkup.warning(
                    key + " fields",
                    missing + " of Bugcast's fields are missing, so their values would be in the "
                            + "comment only. \"bugcast setup\" says how to make them.");
        }
        checkup.passes(key + " permissions", () -> permissions(settings, checkup));
        if (settings.issue().only() == null) {
            checkup.attempt(key + " issue type", () -> trackerName(settings))
                    .ifPresent(name ->
                            checkup.ok(key + " issue type", "Forecast issues go into the tracker " + name + "."));
        }
        if (api.list("/projects/" + key + "/versions.json", "versions").stream()
                .anyMatch(version -> !version.path("sharing").asText("none").equals("none"))) {
            checkup.warning(
                    key + " versions",
                    "Some versions are shared with other projects, whose bugs are not counted here. "
                            + "Give each of those its own entry in the config.");
        }
        if (!project.hasModule("wiki")) {
            checkup.warning(
                    key + " settings",
                    "The project cannot keep settings of its own. For that, turn on its Wiki module.");
        }
        if (project.described().path("status").asInt(1) != 1) {
            checkup.problem(
                    key,
                    "The project is closed, so nothing can be written to it. Reopen it, or take it out of the config.");
        }
    }

    void explainFields(Consumer<String> say) {
        List<ForecastField> missing = missingFields(Settings.usualOn(TrackerKind.REDMINE));
        if (missing.isEmpty()) {
            say.accept(project.key() + " has all " + ForecastField.values().length + " of Bugcast's fields.");
            return;
        }
        say.accept(project.key() + " lacks " + missing.size()
                + " of Bugcast's fields, and Redmine's API cannot make them. The "
                + "comment holds the forecast without them.");
        say.accept("As an administrator, open " + api.config().url()
                + "/custom_fields/new?type=IssueCustomField once for each of these:");
        for (ForecastField field : missing) {
            String format = switch (field.type()) {
                case NUMBER -> "Integer";
                case DATE -> "Date";
                case TEXT -> "Text";
            };
            say.accept("  Name: %-29s Format: %s".formatted(field.title(), format));
        }
        say.accept("Each time, tick \"Used as a filter\", the tracker "
                + trackerName(Settings.usualOn(TrackerKind.REDMINE)) + " and the project "
                + project.described().path("name").asText()
                + ", and leave \"Required\" off. Where a field exists already, only tick those.");
    }

    private String trackerName(Settings settings) {
        return trackerId(settings).map(project.trackers()::get).orElse("that \"bugcast doctor\" names");
    }

    private Optional<String> trackerId(Settings settings) {
        try {
            return Optional.of(new RedmineBoard(api, project, settings).trackerId());
        } catch (BadInputException noSuchBugTracker) {
            return Optional.empty();
        }
    }

    /**
     * Only an issue shows which fields it has, so before the first run this goes by the project and its other issues.
     */
    private List<ForecastField> missingFields(Settings settings) {
        Collection<String> names = trackerId(settings)
                .flatMap(project::fieldsOn)
                .map(Map::values)
                .orElseGet(() -> Stream.concat(
                                project.trackers().keySet().stream().flatMap(id -> project.fieldsOn(id).stream()),
                                Stream.of(project.listedFields()))
                        .flatMap(fields -> fields.values().stream())
                        .toList());
        return Stream.of(ForecastField.values())
                .filter(field -> names.stream().noneMatch(field.title()::equalsIgnoreCase))
                .toList();
    }

    private void permissions(Settings settings, Checkup checkup) {
        String subject = project.key() + " permissions";
        boolean admin = api.account().path("admin").asBoolean();
        List<JsonNode> roles = admin ? List.of() : roles();
        Set<String> granted = roles.stream()
                .flatMap(role -> Json.texts(role.path("permissions")).stream())
                .collect(Collectors.toSet());
        List<Permission> needed = new ArrayList<>(List.of(
                new Permission("View Issues", List.of("view_issues")),
                new Permission("Edit issues", List.of("edit_issues", "edit_own_issues")),
                new Permission("Add notes", List.of("add_issue_notes")),
                new Permission("Edit own notes", List.of("edit_own_issue_notes", "edit_issue_notes"))));
        if (settings.issue().only() == null) {
            needed.add(new Permission("Add issues", List.of("add_issues")));
        }
        needed.removeIf(permission -> admin || permission.keys().stream().anyMatch(granted::contains));
        if (needed.isEmpty()) {
            checkup.ok(subject, "The account may publish.");
        } else {
            checkup.problem(
                    subject,
                    needed.stream()
                            .map(Permission::title)
                            .collect(Collectors.joining(", ", "Make the account a member, in a role that has: ", ".")));
        }
        if (!admin && project.hasModule("time_tracking") && !granted.contains("view_time_entries")) {
            checkup.warning(subject, "Logged time would count as no effort. Grant View spent time.");
        }
        if (!admin && JsonLists.each(roles, "issues_visibility").stream().allMatch("own"::equals)) {
            checkup.problem(
                    subject, "The account sees only its own issues. Set its role's Issues visibility to All issues.");
        } else if (!admin && !JsonLists.each(roles, "issues_visibility").contains("all")) {
            checkup.warning(
                    subject,
                    "The account cannot see private issues, so a blocker that is filed as one holds "
                            + "no release. Set its role's Issues visibility to All issues.");
        }
    }

    private List<JsonNode> roles() {
        List<String> ids = Json.items(api.account().path("memberships")).stream()
                .filter(project::holds)
                .flatMap(membership -> membership.path("roles").findValuesAsText("id").stream())
                .distinct()
                .toList();
        return (ids.isEmpty() ? List.of(NON_MEMBER) : ids)
                .stream()
                        .map(id -> api.get("/roles/" + id + ".json").path("role"))
                        .toList();
    }
}
