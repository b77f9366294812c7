package dev.bugcast.forecast;

import dev.bugcast.forecast.figures.EarlierRelease;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.forecast.figures.Work;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a forecast says about shipping, apart from the planned day itself.
 *
 * @param earlier oldest first
 * @param decision null for a release that has shipped, and for a whole project that never ends
 * @param untilShipping for charts: the bugs on a rising list of days, up to the ship day or four weeks ahead
 * @param afterShipping for charts: new bugs and escapes together, by days after the ship day
 * @param work null for a release that gets no decision, and where the data hold only bugs
 * @param shippedWith the top bugs that were open on its ship day; null until then, and where the data do not tell
 */
public record Shipping(
        List<EarlierRelease> earlier,
        @Nullable Decision decision,
        List<Component> components,
        List<WhatIf> whatIfs,
        List<Tally> untilShipping,
        List<Next> afterShipping,
        @Nullable Work work,
        @Nullable OpenBugs shippedWith) {

    /**
     * A component's open bugs, and its new ones within the first horizon.
     *
     * @param personDays of the test runs that name it; null where no run names any
     */
    public record Component(
            String name,
            @Nullable Integer open,
            Range next,
            @Nullable Long personDays) {}

    /**
     * The same forecast under a change. It follows from the model, and no history can check it.
     *
     * @param testers the size of the team that the change adds to, as is {@code fixers}
     * @param daysSaved by which other testers meet the release rule sooner, or other fixers make it fit to ship sooner;
     *     null where such a day is not in sight
     */
    public record WhatIf(
            ShipQuestion.Change change,
            int testers,
            int fixers,
            DatedForecast.Planned planned,
            @Nullable Decision decision,
            @Nullable When<LocalDate> releaseDate,
            @Nullable Integer daysSaved) {}

    /** All the release's bugs on a coming day. */
    public record Tally(
            LocalDate date,
            Range found,
            @Nullable Range fixed,
            @Nullable Range open) {}
}
