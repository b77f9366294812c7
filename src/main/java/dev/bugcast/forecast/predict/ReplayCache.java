package dev.bugcast.forecast.predict;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * First outlooks of past days, each under a digest of all that it was made from. An edit to the past changes the
 * digest, so a kept outlook is never wrong, and losing the cache costs only time. Threads may share one.
 */
public final class ReplayCache {
    private final Map<Long, Outlook> kept;
    private final Map<Long, Outlook> used = new ConcurrentHashMap<>();

    public ReplayCache() {
        this(Map.of());
    }

    public ReplayCache(Map<Long, Outlook> kept) {
        this.kept = Map.copyOf(kept);
    }

    Outlook get(long digest, Supplier<Outlook> replay) {
        return used.computeIfAbsent(digest, unused -> Objects.requireNonNullElseGet(kept.get(digest), replay));
    }

    /** What is worth keeping for the next run. */
    public Map<Long, Outlook> used() {
        return new TreeMap<>(used);
    }

    /** How many outlooks had to be made anew. */
    public long replayed() {
        return used.keySet().stream()
                .filter(digest -> !kept.containsKey(digest))
                .count();
    }
}
