package dev.bugcast.tracker.github;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.config.GitHubConfig;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Protocol;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Response;
import dev.bugcast.tracker.http.TransientFault;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

record GitHubProtocol(GitHubConfig config, Clock clock) implements Protocol {
    /** What GitHub asks for after a secondary limit that names no time. */
    private static final Duration LEAST_PAUSE = Duration.ofMinutes(1);

    @Override
    public Map<String, String> headers(Request request) {
        String login = "Bearer " + config.token().value();
        return Map.of(
                "Authorization", login, "Accept", "application/vnd.github+json", "X-GitHub-Api-Version", "2022-11-28");
    }

    @Override
    public List<String> secrets() {
        return List.of(config.token().value());
    }

    /** A limit is told by 403 as often as by 429. */
    @Override
    public void check(Response answer, Request request) {
        if (answer.status() == 401) {
            throw new TrackerException.LoginRefused(
                    config.url() + " refused the login: github.token is wrong or has expired.");
        }
        if (answer.status() == 403 || answer.status() == 429) {
            pause(answer).ifPresent(wait -> {
                throw new TransientFault(request + " met GitHub's rate limit.", TransientFault.Kind.THROTTLED, wait);
            });
        }
    }

    private Optional<Duration> pause(Response answer) {
        if (answer.header("Retry-After").matches("\\d{1,9}")) {
            return Optional.of(Duration.ofSeconds(Long.parseLong(answer.header("Retry-After"))));
        }
        if (answer.header("X-RateLimit-Remaining").equals("0")
                && answer.header("X-RateLimit-Reset").matches("\\d{1,12}")) {
            return Optional.of(Duration.between(
                    clock.instant(), Instant.ofEpochSecond(Long.parseLong(answer.header("X-RateLimit-Reset")))));
        }
        return Optional.of(LEAST_PAUSE)
                .filter(wait -> answer.status() == 429 || quote(answer).contains("rate limit"));
    }

    @Override
    public List<String> reasons(JsonNode body) {
        return Stream.concat(Stream.of(body), Json.items(body.path("errors")).stream())
                .flatMap(error -> Stream.ofNullable(Json.text(error.isObject() ? error.path("message") : error)))
                .toList();
    }

    @Override
    public TrackerException rejection(String message, Response answer) {
        String wanted = answer.status() == 403
                ? answer.header("X-Accepted-GitHub-Permissions").replaceAll("[^\\w=,; ]", "")
                : "";
        return Protocol.super.rejection(
                message + (wanted.isEmpty() ? "" : " The token needs the permission " + wanted + "."), answer);
    }

    /** The primary limit is renewed each hour. */
    @Override
    public Duration patience() {
        return Duration.ofMinutes(65);
    }
}
