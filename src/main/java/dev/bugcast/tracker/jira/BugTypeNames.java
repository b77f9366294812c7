package dev.bugcast.tracker.jira;

import dev.bugcast.config.Settings;
import dev.bugcast.history.BugTypes;
import dev.bugcast.history.names.Translations;
import dev.bugcast.history.names.TypeNames;
import dev.bugcast.tracker.JsonLists;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Finds the issue types of a project that are bugs, in the form that JQL takes. */
final class BugTypeNames {

    private BugTypeNames() {}

    /** Those that the settings name, with any kinds of bug among the project's; or else all that mean a bug. */
    static List<String> of(Site site, Projects.Visible project, Settings settings) {
        BugTypes wanted = settings.bugTypes();
        boolean inEnglish = site.speaksEnglish()
                && project.issueTypes().values().stream()
                        .allMatch(name -> Translations.english(name).equalsIgnoreCase(name));
        Set<String> types = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        types.addAll(wanted.names());
        if (inEnglish) {
            project.issueTypes().values().stream().filter(wanted::includeType).forEach(types::add);
        } else if (wanted.goByMeaning()) {
            types.addAll(inAnotherLanguage(site, project));
        }
        return types.isEmpty() ? List.of(BugTypes.BUG) : List.copyOf(types);
    }

    /**
     * JQL may not know a translated name, so these go by id. It knows Bug in every language, where there is such a
     * type.
     */
    private static Set<String> inAnotherLanguage(Site site, Projects.Visible project) {
        Map<String, String> english =
                JsonLists.byId(site.api().inEnglish("/project/" + project.key(), "issueTypes"), "name");
        Set<String> types = new TreeSet<>();
        project.issueTypes().forEach((id, name) -> {
            if (TypeNames.meansABug(name) || TypeNames.meansABug(english.getOrDefault(id, ""))) {
                types.add(BugTypes.BUG.equals(english.get(id)) ? BugTypes.BUG : id);
            }
        });
        String bugs = Jql.project(project.key()) + " AND issuetype = " + Jql.quote(BugTypes.BUG);
        if (!types.contains(BugTypes.BUG) && site.search().objections(bugs).isEmpty()) {
            types.add(BugTypes.BUG);
        }
        return types;
    }
}
