package dev.bugcast.report;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.Basis;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.report.Summary.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says how bugs were sorted into releases, and why. */
public final class BasisWording {
    private static final int MOST_NAMES = 12;

    private BasisWording() {}

    public static String of(Basis basis) {
        String because = basis.because() == null ? "" : ", because " + basis.because();
        if (!basis.byDates()) {
            return "By the field " + basis.releasesBy() + because + ".";
        }
        return "By date" + because + ". Each has the bugs filed since the one before it shipped. "
                + (basis.tellsEscapes()
                        ? "Those marked as found in production are escapes."
                        : "No bug is marked as found in production, so open bugs are judged in place of escapes.");
    }

    /** How the version names were interpreted (previous release, buckets, products), for people to check. */
    public static List<Line> assumptions(ProjectView project, List<String> releases) {
        ReleaseCalendar calendar = project.calendar();
        List<Line> lines = new ArrayList<>();
        for (String name : releases) {
            String previous = calendar.previous(name)
                    .map(before ->
                            before + ", shipped on " + calendar.shipped(before).orElseThrow())
                    .orElse("none");
            String patch = calendar.isPatch(name) ? ", which is a patch." : ".";
            lines.add(new Line("Previous release", previous + ", for " + name + patch));
        }
        String buckets = calendar.buckets().isEmpty() ? "none" : Spelling.firstFew(calendar.buckets(), MOST_NAMES);
        lines.add(new Line("Buckets that put off", buckets + ". Name others in putOffTo."));
        List<String> products = calendar.products().stream()
                .map(name -> name.isEmpty() ? "the versions that name none" : name)
                .toList();
        String several = Spelling.firstFew(products, MOST_NAMES) + ". To forecast only some, set releasePattern.";
        lines.add(new Line("Products", products.size() < 2 ? "one." : several));
        return lines;
    }

    /** The severity order and the top severities, as sentences. Empty where no severity can be ranked. */
    public static Optional<String> scale(ProjectView project) {
        SeverityScale scale = project.severityScale();
        List<String> top = scale.names(SeverityScale.Rank.TOP);
        List<String> ranked = scale.names().stream().filter(scale::isRanked).toList();
        if (ranked.isEmpty()) {
            return Optional.empty();
        }
        String source = ", going by severityOrder";
        if (project.rules().severityOrder().isEmpty()) {
            source = scale.isOrdered() ? "" : ", going by their names";
        }
        String topSentence = top.isEmpty()
                ? "None is a top severity. If one should be, put it first in severityOrder."
                : "Top: " + String.join(", ", top) + ".";
        return Optional.of("From the worst" + source + ": " + String.join(", ", ranked) + ". " + topSentence);
    }
}
