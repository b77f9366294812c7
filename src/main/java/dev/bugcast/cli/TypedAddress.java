package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElseGet;

import dev.bugcast.Secret;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.config.TrackerKind;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tracker's address as it was given to {@code init}. People paste whatever page they have open, or leave out the
 * scheme.
 */
record TypedAddress(TrackerKind kind, URI url) {
    /** Empty where it must be asked for. */
    static Optional<TypedAddress> given(@Nullable String url, @Nullable TrackerKind named, List<String> projects) {
        boolean namesOwner = projects.stream().anyMatch(key -> key.contains("/"));
        Optional<TrackerKind> kind = Optional.ofNullable(named)
                .or(() -> Stream.of(TrackerKind.values())
                        .filter(each -> namesOwner && each.has(TrackerKind.Trait.OWNER_IN_KEY))
                        .findFirst());
        return url == null
                ? kind.flatMap(known -> known.usualUrl().map(usual -> new TypedAddress(known, usual)))
                : Optional.of(of(url, kind.orElse(null)));
    }

    static TypedAddress of(String typed, @Nullable TrackerKind named) {
        String scheme = typed.matches("(localhost|127\\.0\\.0\\.1)\\b.*") ? "http://" : "https://";
        String address = typed.contains("://") || !typed.matches(".*[.:].*") ? typed : scheme + typed;
        TrackerKind kind = requireNonNullElseGet(named, () -> TrackerKind.guess(address));
        return new TypedAddress(kind, kind.site(address));
    }

    TrackerConfig config(String account, Secret token, boolean gateway) {
        return kind.config(url, account.isEmpty() ? null : account, token, gateway);
    }
}
