package dev.bugcast.tracker.jira;

import dev.bugcast.OperationException;
import dev.bugcast.Spelling;
import dev.bugcast.config.ForecastField;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.TrackerException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Creates the fields that are missing, and makes them usable. Running it again creates nothing. */
record FieldCreation(Site site, Notes siteNotes, Consumer<String> say) {

    void run(List<String> projects, boolean dryRun) {
        List<Long> projectIds =
                projects.stream().map(site.projects()::requireVisible).toList();
        ForecastFields found = ForecastFields.resolve(site, siteNotes);
        found.ambiguity().ifPresent(problem -> {
            throw new OperationException(problem);
        });
        if (dryRun) {
            found.missing()
                    .forEach(field -> say.accept(
                            "Would create the " + Spelling.word(field.type()) + " field " + field.title() + "."));
            say.accept("Would add Bugcast's fields to the default screen"
                    + (site.isCloud() ? " and to " + String.join(", ", projects) : "")
                    + ", where they are missing. Nothing was changed.");
            return;
        }
        boolean admin = !site.projects().missing(projects.get(0)).contains(Projects.Permission.ADMINISTER);
        if (!admin && !found.missing().isEmpty()) {
            throw new OperationException(
                    "Creating the fields takes the Administer Jira permission. Run setup once with an admin's token"
                            + (site.isCloud() ? ", and --user with the admin's email" : "")
                            + "; nightly runs need none.");
        }
        Map<ForecastField, String> ids = new EnumMap<>(ForecastField.class);
        for (ForecastField field : ForecastField.values()) {
            String id = found.ids().get(field);
            ids.put(field, id == null ? create(field) : id);
            say.accept((id == null ? "Created " : "Found ") + field.title() + " (" + ids.get(field) + ")");
        }
        // Remembers the new ids.
        ForecastFields.resolve(site, siteNotes);
        if (admin) {
            for (int i = 0; i < projects.size(); i++) {
                long projectId = projectIds.get(i);
                Refusals.warn(
                        () -> site.fields().associate(ids.values(), projectId),
                        say,
                        "The fields could not be added to " + projects.get(i)
                                + ", as happens in team-managed projects. Make fields of the same "
                                + "names and types in its settings, and Bugcast will use those there.");
            }
            ids.values().forEach(id -> addToScreen(id));
            say.accept("The fields are on the default screen. If a project has screens of its own, add them to its "
                    + site.config().issueType() + " screen too.");
        }
    }

    private String create(ForecastField field) {
        return new ExactlyOnce(site.environment().sleeper())
                .create(
                        () -> site.fields().create(field),
                        () -> Optional.ofNullable(
                                ForecastFields.resolve(site, siteNotes).ids().get(field)));
    }

    private void addToScreen(String id) {
        try {
            site.fields().addToDefaultScreen(id);
        } catch (TrackerException.Rejected e) {
            // It is there already: Data Center says so with 400, and Cloud with 404.
            if (e.status() != 400 && e.status() != 404) {
                throw e;
            }
        }
    }
}
