package dev.bugcast.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;

/** Times two short commands through this launcher and through another version's, in turns. */
final class StartBenchmark {
    private static final int ROUNDS = 15;

    private StartBenchmark() {}

    public static void main(String[] args) throws Exception {
        List<String> launchers = List.of(System.getProperty("launcher"), args[1]);
        for (List<String> command : List.of(
                List.of("forecast", args[0] + "/data/exports/english.csv"),
                List.of("fit", args[0] + "/data/series/tohma.csv"))) {
            double[][] seconds = new double[2][ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                for (int which = 0; which < 2; which++) {
                    long start = System.nanoTime();
                    Process run = new ProcessBuilder(launchers.get(which), command.get(0), command.get(1))
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start();
                    assertThat(run.waitFor()).isZero();
                    seconds[which][round] = (System.nanoTime() - start) / 1e9;
                }
            }
            double own = StatUtils.percentile(seconds[0], 50);
            double other = StatUtils.percentile(seconds[1], 50);
            System.out.printf(
                    Locale.ROOT, "%-8s %.2f s against %.2f s: %.2f%n", command.get(0), own, other, own / other);
        }
    }
}
