package dev.bugcast;

/** Shows how far long work has come. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (name, total) -> new Task() {
        @Override
        public void advance(int steps) {}

        @Override
        public void close() {}
    };

    Task start(String name, int total);

    /** Tells of a step that is done. */
    default void say(String line) {}

    /** One piece of work. Several threads may advance it. */
    interface Task extends AutoCloseable {
        void advance(int steps);

        @Override
        void close();
    }
}
