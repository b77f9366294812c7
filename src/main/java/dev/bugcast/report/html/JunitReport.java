package dev.bugcast.report.html;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Product;
import dev.bugcast.forecast.Decision;
import dev.bugcast.report.CheckLine;
import dev.bugcast.report.Checklist;
import dev.bugcast.report.DatedWording;
import dev.bugcast.report.Provenance;
import dev.bugcast.report.ReleaseReport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/**
 * A decision as the JUnit XML that CI servers show: one test case for each check. A case fails only if the verdict is
 * not to ship.
 */
public final class JunitReport {
    private JunitReport() {}

    record Case(String name, String kind, String text, boolean fails) {}

    /** What the template reads. */
    record Suite(String release, String verdict, String reason, Provenance provenance, List<Case> cases) {
        String bugcast() {
            return Product.VERSION;
        }

        int tests() {
            return cases.size();
        }

        long failures() {
            return cases.stream().filter(Case::fails).count();
        }
    }

    /** The report must have a decision. */
    public static String of(ReleaseReport report) {
        Decision decision = requireNonNull(report.forecast().decision());
        Checklist checklist = new Checklist(report.forecast(), decision);
        List<CheckLine> lines = checklist.lines();
        // Checks can each pass, and yet be too unsure together.
        CheckLine weakest = Collections.min(
                lines,
                Comparator.comparing(CheckLine::state).thenComparing(line -> requireNonNullElse(line.chance(), 1.0)));
        List<Case> cases = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (CheckLine line : lines) {
            // CI servers merge cases of the same name.
            int number = seen.merge(line.label(), 1, Integer::sum);
            boolean fails = decision.verdict() != Decision.Verdict.SHIP
                    && (line.state() != CheckLine.State.PASSES || line.equals(weakest));
            String text = (StringUtils.capitalize(line.text()) + " " + line.action()).strip();
            cases.add(new Case(line.label() + (number == 1 ? "" : " (" + number + ")"), line.kind(), text, fails));
        }
        Suite suite = new Suite(
                DatedWording.name(report.forecast()),
                decision.verdict().word(),
                report.brief(null).text(),
                report.provenance(),
                cases);
        return Templates.renderXml("junit", suite);
    }
}
