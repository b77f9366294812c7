package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Protocol;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Response;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Jira's headers, and its ways of refusing.
 *
 * @param credentials null for the requests that come before a login
 */
record JiraProtocol(URI site, @Nullable Credentials credentials) implements Protocol {
    @Override
    public Map<String, String> headers(Request request) {
        Map<String, String> headers =
                new HashMap<>(Map.of("X-Atlassian-Token", "no-check", "X-ExperimentalApi", "true"));
        if (credentials != null) {
            headers.put("Authorization", credentials.header());
        }
        return headers;
    }

    @Override
    public List<String> secrets() {
        return credentials == null ? List.of() : credentials.secrets();
    }

    /** Cloud answers a dead token with 200 and an empty list. Only a header gives it away. */
    @Override
    public void check(Response answer, Request request) {
        if (credentials == null) {
            return;
        }
        String reason = answer.header("X-Seraph-LoginReason");
        if (reason.contains("AUTHENTICATION_DENIED")
                || answer.header("X-Authentication-Denied-Reason").contains("CAPTCHA")) {
            throw new TrackerException.LoginRefused(
                    site + " refused the login and wants a CAPTCHA solved. Log in once in a browser "
                            + "with this account, and check its token.");
        }
        String said = answer.status() == 401 && !answer.jsonIfAny().isMissingNode() ? quote(answer) : "";
        if (said.toLowerCase(Locale.ROOT).contains("scope")) {
            throw new TrackerException.Rejected(
                    request + " was refused because the token lacks the scope " + scope(request)
                            + ". The token itself is good: make one that has that scope too. Jira said: " + said,
                    answer.status(),
                    Set.of());
        }
        if (answer.status() == 401
                || reason.contains("AUTHENTICATED_FAILED")
                || (answer.status() < 300 && answer.header("X-AUSERNAME").equals("anonymous"))) {
            throw new TrackerException.LoginRefused(
                    site + " refused the login: the token is wrong or has expired. Cloud needs jira.user with it, and a"
                            + " scoped token also jira.gateway; a Data Center personal access token takes no user."
                            + (said.isEmpty() ? "" : " Jira said: " + said));
        }
    }

    /** Jira has lists of errors. The gateway, and some plug-ins, have one text. */
    @Override
    public List<String> reasons(JsonNode body) {
        List<String> reasons = new ArrayList<>(Json.texts(body.path("errorMessages")));
        body.path("errors").forEachEntry((field, reason) -> reasons.add(field + ": " + reason.asText()));
        Stream.of("message", "errorMessage", "error")
                .flatMap(name -> Stream.ofNullable(Json.text(body.path(name))))
                .forEach(reasons::add);
        return reasons;
    }

    @Override
    public TrackerException rejection(String message, Response answer) {
        Set<String> fields = new TreeSet<>();
        answer.jsonIfAny().path("errors").fieldNames().forEachRemaining(fields::add);
        return new TrackerException.Rejected(message, answer.status(), fields);
    }

    /** The classic scope that Atlassian's spec gives this operation. */
    private static String scope(Request request) {
        String resource = request.path().replaceFirst("^/rest/api/\\d", "");
        if (resource.startsWith("/myself")) {
            return "read:jira-user";
        }
        if (!request.isWrite() && !resource.startsWith("/screens")) {
            return "read:jira-work";
        }
        if (resource.startsWith("/field")) {
            return "manage:jira-configuration";
        }
        return resource.startsWith("/issue") || resource.startsWith("/attachment")
                ? "write:jira-work"
                : "manage:jira-project";
    }
}
