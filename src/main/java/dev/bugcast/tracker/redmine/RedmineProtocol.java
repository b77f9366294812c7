package dev.bugcast.tracker.redmine;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.config.RedmineConfig;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Protocol;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Response;
import java.util.List;
import java.util.Map;

record RedmineProtocol(RedmineConfig config) implements Protocol {
    @Override
    public Map<String, String> headers(Request request) {
        return Map.of("X-Redmine-API-Key", config.token().value());
    }

    @Override
    public List<String> secrets() {
        return List.of(config.token().value());
    }

    /** A wrong key reads public projects as nobody, with no complaint. Only asking who we are is sure to show it. */
    @Override
    public void check(Response answer, Request request) {
        if ((answer.status() == 401 && !request.path().startsWith("/journals/"))
                || (answer.status() == 403 && request.path().startsWith(RedmineApi.CURRENT_USER))) {
            throw new TrackerException.LoginRefused(config.url()
                    + " refused the login. Check redmine.token, the API access key under My "
                    + "account, and that the REST web service is on, under Administration, " + "Settings, API.");
        }
    }

    @Override
    public List<String> reasons(JsonNode body) {
        return Json.texts(body.path("errors"));
    }
}
