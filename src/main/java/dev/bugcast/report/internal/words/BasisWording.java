package dev.bugcast.report.internal.words;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.Basis;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.internal.triage.ReleaseCalendar;
import dev.bugcast.history.internal.triage.SeverityScale;
import dev.bugcast.report.Summary;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** What Bugcast has made of the project's names, for people to check. */
    public static List<Summary.Line> assumptions(ProjectView project, List<String> releases) {
        ReleaseCalendar calendar = project.calendar();
        List<String> products = calendar.products().stream()
                .map(name -> name.isEmpty() ? "the versions that name none" : name)
                .toList();
        return Stream.concat(
                        releases.stream()
                                .map(name -> new Summary.Line(
                                        "Previous release",
                                        calendar.previous(name)
                                                        .map(before -> before + ", shipped on "
                                                                + calendar.shipped(before)
                                                                        .orElseThrow())
                                                        .orElse("none")
                                                + ", for " + name
                                                + (calendar.isPatch(name) ? ", which is a patch." : "."))),
                        Stream.of(
                                new Summary.Line(
                                        "Buckets that put off",
                                        (calendar.buckets().isEmpty()
                                                        ? "none"
                                                        : Spelling.firstFew(calendar.buckets(), MOST_NAMES))
                                                + ". Name others in putOffTo."),
                                new Summary.Line(
                                        "Products",
                                        products.size() < 2
                                                ? "one."
                                                : Spelling.firstFew(products, MOST_NAMES)
                                                        + ". To forecast only some, set releasePattern.")))
                .toList();
    }

    /** Empty where no severity can be ranked. */
    public static Optional<String> scale(ProjectView project) {
        SeverityScale scale = project.severityScale();
        List<String> top = scale.names(SeverityScale.Rank.TOP);
        List<String> ranked = scale.names().stream().filter(scale::isRanked).toList();
        String source = project.rules().severityOrder().isEmpty()
                ? (scale.isOrdered() ? "" : ", going by their names")
                : ", going by severityOrder";
        return Optional.of("From the worst" + source + ": " + String.join(", ", ranked) + ". "
                        + (top.isEmpty()
                                ? "None is a top severity. If one should be, put it first in severityOrder."
                                : "Top: " + String.join(", ", top) + "."))
                .filter(text -> !ranked.isEmpty());
    }
}
