package dev.bugcast.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one command took through the launcher, with a 512 MB heap. */
record Launched(double seconds, long residentMegabytes) {
    private static final Pattern PEAK_RESIDENT = Pattern.compile("VmHWM:\\s+(\\d+)");

    static Process start(Path log, String... args) throws IOException {
        ProcessBuilder launcher = new ProcessBuilder(
                        Stream.concat(Stream.of(System.getProperty("launcher")), Stream.of(args))
                                .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        launcher.environment().put("JAVA_OPTS", "-Xmx512m");
        return launcher.start();
    }

    static Launched of(Path folder, String... args) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process run = start(folder.resolve("log"), args);
        long residentKilobytes = 0;
        while (!run.waitFor(50, TimeUnit.MILLISECONDS)) {
            residentKilobytes = Math.max(residentKilobytes, peakResident(run));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        assertThat(run.exitValue()).as(Files.readString(folder.resolve("log"))).isZero();
        return new Launched(seconds, residentKilobytes / 1024);
    }

    /** Only Linux tells, and only while the process lives. */
    private static long peakResident(Process run) {
        try {
            return largest(PEAK_RESIDENT, Files.readString(Path.of("/proc", Long.toString(run.pid()), "status")));
        } catch (IOException gone) {
            return 0;
        }
    }

    private static long largest(Pattern figure, String text) {
        return figure.matcher(text)
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .max()
                .orElse(0);
    }
}
