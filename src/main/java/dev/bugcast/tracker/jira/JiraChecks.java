package dev.bugcast.tracker.jira;

import dev.bugcast.config.Settings;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.Checkup;
import dev.bugcast.tracker.jira.Projects.Permission;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** What the doctor checks in a Jira project. */
record JiraChecks(Site site, String key, Checkup checkup) {
    void run(Settings settings, Database database) {
        Optional<ForecastFields> fields = checkup.attempt(key + " fields", () -> fields(database));
        if (checkup.passes(key + " permissions", () -> site.requireWriteScopes(key))) {
            permissions(settings);
        }
        fields.ifPresent(this::screens);
    }

    private ForecastFields fields(Database database) {
        ForecastFields fields = ForecastFields.resolve(site, database, key);
        fields.ambiguity().ifPresent(problem -> checkup.warning(key + " fields", problem));
        if (!fields.missing().isEmpty()) {
            checkup.warning(
                    key + " fields",
                    fields.missing().size() + " of Bugcast's fields are missing, so their values would be in the "
                            + "comment only. Run \"bugcast setup\".");
        } else if (fields.ambiguous().isEmpty()) {
            checkup.ok(key + " fields", "All " + fields.ids().size() + " are there.");
        }
        return fields;
    }

    private void permissions(Settings settings) {
        Set<Permission> missing = site.projects().missing(key);
        boolean creates = settings.issue().only() == null;
        Set<Permission> needed =
                EnumSet.of(Permission.EDIT_ISSUES, Permission.ADD_COMMENTS, Permission.EDIT_OWN_COMMENTS);
        if (creates) {
            needed.add(Permission.CREATE_ISSUES);
        }
        needed.retainAll(missing);
        if (needed.isEmpty()) {
            checkup.ok(key + " permissions", "The account may publish.");
        } else {
            checkup.problem(key + " permissions", "Grant " + titles(needed) + " in the project's permission scheme.");
        }
        Set<Permission> forChart = EnumSet.of(Permission.CREATE_ATTACHMENTS, Permission.DELETE_OWN_ATTACHMENTS);
        forChart.retainAll(missing);
        if (!forChart.isEmpty() || !site.attachments().areEnabled()) {
            checkup.warning(
                    key + " chart",
                    "It cannot be kept on the issue. "
                            + (forChart.isEmpty() ? "Turn attachments on." : "Grant " + titles(forChart) + "."));
        }
        if (missing.containsAll(List.of(Permission.ADMINISTER_PROJECTS, Permission.ADMINISTER))) {
            checkup.warning(
                    key + " mail",
                    "Nightly edits will mail the forecast issue's watchers. Grant Administer Projects to stop that.");
        } else if (site.isCloud()) {
            checkup.ok(key + " mail", "Nightly edits will not mail watchers. A new comment will.");
        } else {
            checkup.ok(
                    key + " mail",
                    "Field edits will not mail watchers. The nightly comment edit will, if the "
                            + "notification scheme sends Issue Comment Edited.");
        }
        if (creates && !missing.contains(Permission.CREATE_ISSUES)) {
            checkup.passes(key + " issue type", this::issueType);
        }
    }

    private void issueType() {
        String type = site.config().issueType();
        List<String> required = site.issues().form(key, type).otherRequired();
        if (!required.isEmpty()) {
            checkup.problem(
                    key + " issue type",
                    "A new " + type + " needs " + String.join(", ", required)
                            + ". Create the forecast issue yourself and name it with the "
                            + "issue setting, or set jira.issueType.");
        }
    }

    /** Screens can be checked only on an issue, so this waits for the first run. */
    private void screens(ForecastFields fields) {
        Issues issues = site.issues();
        String onCloud = " Cloud sets them without that. If a run says that it cannot: " + ForecastFields.advice(site);
        issues.labelled(key).stream()
                .filter(card -> card.own() && !card.closed())
                .findFirst()
                .filter(card ->
                        !issues.editable(card.id()).containsAll(fields.ids().values()))
                .ifPresent(card -> checkup.warning(
                        key + " screens",
                        "Some of Bugcast's fields are not shown on " + card.key() + ". Add them to the project's "
                                + site.config().issueType() + " screen." + (site.isCloud() ? onCloud : "")));
    }

    private static String titles(Set<Permission> permissions) {
        return permissions.stream()
                .map(permission -> WordUtils.capitalizeFully(permission.name().replace('_', ' ')))
                .collect(Collectors.joining(", "));
    }
}
