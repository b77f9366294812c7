package dev.bugcast.forecast.predict;

import dev.bugcast.effort.Series;

/** Counts a series' bugs in equal stretches of its axis. */
final class Bins {
    private Bins() {}

    /** A row that straddles an edge is shared out, so that one more day moves nothing abruptly. */
    static double[] of(Series data, int most) {
        double[] counts = new double[Math.max(1, Math.min(most, data.rows().size()))];
        double scale = data.end() > 0 ? counts.length / data.end() : 0;
        Series.Row before = new Series.Row(0, 0, 0);
        for (Series.Row row : data.rows()) {
            double to = row.effort() * scale;
            double from = data.exactTimes() ? to : before.effort() * scale;
            double bugs = row.bugs() - before.bugs();
            int first = Math.min(counts.length - 1, (int) from);
            if (to <= first + 1 || to == from) {
                counts[first] += bugs;
            } else {
                for (int i = first; i < counts.length && i < to; i++) {
                    counts[i] += bugs * (Math.min(to, i + 1) - Math.max(from, i)) / (to - from);
                }
            }
            before = row;
        }
        return counts;
    }
}
