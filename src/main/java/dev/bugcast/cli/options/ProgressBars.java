package dev.bugcast.cli.options;

import dev.bugcast.Progress;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Progress for a terminal. */
final class ProgressBars implements Progress {
    private static final int WIDTH = 78;
    private static final int REDRAW_MILLIS = 200;

    @Override
    public Task start(String name, int total) {
        if (total < ProgressLines.WORTH_SHOWING) {
            return SILENT.start(name, total);
        }
        ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                .build();
        return new Task() {
            @Override
            public void advance(int steps) {
                bar.stepBy(steps);
            }

            @Override
            public void close() {
                bar.close();
            }
        };
    }

    @Override
    public void say(String line) {
        System.err.println(line);
    }
}
