package dev.bugcast.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.sandbox.SandboxServer.Login;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who may log in to the sandbox, and what their tokens' scopes allow. A null token lets any login in. */
record Logins(SandboxSite site, @Nullable String usualToken, List<Login> others) {

    /**
     * Returns whether the caller is an admin. With a bad token, Cloud still answers a search, as it would for anyone,
     * and only a header says so.
     */
    boolean check(String offered, boolean throughGateway, String method, String resource, Map<String, String> headers) {
        Optional<Login> login =
                find(offered).filter(found -> throughGateway || found.scopes().isEmpty());
        boolean known = login.isPresent();
        boolean dead = site.has(Quirk.DEAD_TOKEN);
        if (!site.isCloud()) {
            headers.put("X-AUSERNAME", known && !dead ? SandboxSite.ACCOUNT.userName() : "anonymous");
        } else if (!offered.isEmpty() && (dead || !known)) {
            headers.put("X-Seraph-LoginReason", "AUTHENTICATED_FAILED");
        }
        if (!resource.equals("/serverInfo")
                && (!known || (dead && !resource.matches("/search.*|/issue/bulkfetch|/mypermissions")))) {
            throw new Refusal(401, "You are not logged in.");
        }
        Set<String> scopes = login.map(Login::scopes).orElse(Set.of());
        if (!scopes.isEmpty()
                && !resource.equals("/serverInfo")
                && !scopes.contains(scopeOf(method + " " + resource))) {
            throw Refusal.ofGateway(401, "Unauthorized; scope does not match");
        }
        return login.filter(Login::admin).isPresent();
    }

    /** A token works only with its own account's email. */
    private Optional<Login> find(String authorization) {
        String credential = authorization.substring(authorization.indexOf(' ') + 1);
        String pair = authorization.startsWith("Basic ")
                        && credential.matches("([A-Za-z\\d+/]{4})*([A-Za-z\\d+/]{2}==|[A-Za-z\\d+/]{3}=)?")
                ? new String(Base64.getDecoder().decode(credential), UTF_8)
                : ":" + credential;
        String secret = pair.replaceFirst("^[^:]*:", "");
        return others.stream()
                .filter(login -> pair.equals(login.user() + ":" + login.token()))
                .findFirst()
                .or(() -> !authorization.isEmpty() && (usualToken == null || usualToken.equals(secret))
                        ? Optional.of(new Login("", secret, !site.has(Quirk.NOT_ADMIN), Set.of()))
                        : Optional.empty());
    }

    private static String scopeOf(String operation) {
        if (operation.equals("GET /myself")) {
            return "read:jira-user";
        }
        if (operation.matches("GET .*|POST /(search.*|issue/bulkfetch|jql/parse)")) {
            return "read:jira-work";
        }
        if (operation.matches("\\w+ /(issue|attachment).*")) {
            return "write:jira-work";
        }
        return operation.matches("\\w+ /field.*") ? "manage:jira-configuration" : "manage:jira-project";
    }
}
