package dev.bugcast.forecast;

import dev.bugcast.history.ProjectView;
import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** How far a forecast moves when one more day is added, on the benchmark's releases and dates. Run by {@code bench/run}. */
final class Steadiness {
    private Steadiness() {}

    private record Move(double days, double shareOfWait, double bugs, double shareOfBugs) {}

    public static void main(String[] args) throws IOException {
        List<Move> moves = TrainingSet.histories(Path.of(args[0], "tracker")).stream()
                .flatMap(history -> TrainingSet.real(history).stream())
                .filter(TrainingCase::benchmark)
                .toList()
                .parallelStream()
                .flatMap(Steadiness::move)
                .toList();
        System.out.println(moves.size()
                + " releases and dates that were not yet ready. Change overnight, median and 90th percentile:");
        print("p50 date, in days", moves, Move::days);
        print("p50 date, % of the wait", moves, Move::shareOfWait);
        print("remaining, in bugs", moves, Move::bugs);
        print("remaining, %", moves, Move::shareOfBugs);
    }

    /** A release that is ready has today as its date, which would flatter the figures. */
    private static Stream<Move> move(TrainingCase source) {
        // Some cases fall on the day of a bug by their construction, so an ordinary day a little later is taken.
        ProjectView view = source.view().on(source.asOf().plusDays(3));
        DatedForecast before = Forecaster.forecast(view, source.release(), ForecastOptions.DEFAULT);
        DatedForecast after =
                Forecaster.forecast(view.on(view.asOf().plusDays(1)), source.release(), ForecastOptions.DEFAULT);
        if (before.status() == Status.READY || before.likelyDate() == null || after.likelyDate() == null) {
            return Stream.empty();
        }
        double days = Math.abs(ChronoUnit.DAYS.between(before.likelyDate(), after.likelyDate()));
        double bugs = Math.abs(after.remaining().p50() - before.remaining().p50());
        return Stream.of(new Move(
                days,
                100 * days / ChronoUnit.DAYS.between(before.asOf(), before.likelyDate()),
                bugs,
                100 * bugs / before.remaining().p50()));
    }

    private static void print(String name, List<Move> moves, ToDoubleFunction<Move> size) {
        Quantiles sizes = new Quantiles(moves.stream().mapToDouble(size).toArray());
        System.out.printf(Locale.ROOT, "  %-26s %6.1f %6.1f%n", name, sizes.p50(), sizes.p90());
    }
}
