package dev.bugcast.files;

import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.Table.Row;
import dev.bugcast.history.Person;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What only the whole of an export can settle: the order of its dates, and who is who. */
final class ExportSurvey {
    private static final List<ExportColumn> DATES =
            List.of(ExportColumn.CREATED, ExportColumn.RESOLVED, ExportColumn.UPDATED, ExportColumn.CATEGORY_CHANGED);

    final DateColumn.Survey dates = new DateColumn.Survey();

    /** A spreadsheet rewrites date cells but not the dates inside comments, so the two can differ in order. */
    final DateColumn.Survey actDates = new DateColumn.Survey();

    /** Comments name people by id, and other columns by name or id. */
    private final Map<String, Person> people = new HashMap<>();

    private final Map<String, Person> namesWithoutId = new HashMap<>();

    /** Whether a name that was taken for a person of its own has since turned out to belong to an id. */
    boolean splitOnePerson;

    void add(ExportPage page, Row row, List<ExportPage.Act> acts) {
        DATES.forEach(column -> dates.add(row, page.cell(row, column)));
        boolean inDoubt = false;
        for (ExportPage.Act act : acts) {
            if (isNumeric(act.date())) {
                actDates.add(row, act.date());
                inDoubt = true;
            }
        }
        // Where comments have all-number dates, the row's own dates help to settle them.
        if (inDoubt) {
            DATES.forEach(column -> actDates.add(row, page.cell(row, column)));
        }
        register(page.cell(row, ExportColumn.REPORTER_ID), page.cell(row, ExportColumn.REPORTER));
        register(page.cell(row, ExportColumn.ASSIGNEE_ID), page.cell(row, ExportColumn.ASSIGNEE));
    }

    private static boolean isNumeric(String date) {
        for (int i = 0; i < Math.min(date.length(), "dd/mm/yy".length()); i++) {
            if (Character.isLetter(date.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private void register(String id, String name) {
        if (!id.isEmpty()) {
            Person person = people.computeIfAbsent(id, unused -> new Person(id, name, name, false));
            people.putIfAbsent(name, person);
            splitOnePerson |= namesWithoutId.containsKey(id) || namesWithoutId.containsKey(name);
        }
    }

    @Nullable
    Person person(String id, String name) {
        String handle = id.isEmpty() ? name : id;
        Person met = people.get(handle);
        return handle.isEmpty() ? null : (met == null ? namesWithoutId.computeIfAbsent(handle, Person::named) : met);
    }
}
