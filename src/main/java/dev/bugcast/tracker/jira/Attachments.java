package dev.bugcast.tracker.jira;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.tracker.http.Request;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Uploads and deletes pictures. */
final class Attachments {
    private static final Pattern MEDIA_ID = Pattern.compile("/file/([0-9a-fA-F-]{36})");

    private final Api api;

    Attachments(Api api) {
        this.api = api;
    }

    boolean areEnabled() {
        return api.ofTheSite("/attachment/meta", () -> List.of(api.get("/attachment/meta")))
                .get(0)
                .path("enabled")
                .asBoolean();
    }

    /** Returns the attachment's id. The name must be plain ASCII. */
    String upload(String issueId, String name, byte[] png) {
        String boundary = "bugcast-" + UUID.nameUUIDFromBytes(png);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(("--" + boundary + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name
                        + "\"\r\nContent-Type: image/png\r\n\r\n")
                .getBytes(UTF_8));
        body.writeBytes(png);
        body.writeBytes(("\r\n--" + boundary + "--\r\n").getBytes(UTF_8));
        String path = api.path("/issue/" + issueId + "/attachments");
        String type = "multipart/form-data; boundary=" + boundary;
        JsonNode answer = api.transport().send(new Request("POST", path, type, body.toByteArray(), false));
        return (answer.isArray() ? answer.path(0) : answer).path("id").asText();
    }

    /** Cloud shows a picture by a media id, which appears only in the address that a download is redirected to. */
    Optional<String> mediaId(String attachmentId) {
        Request download = Request.get(api.path("/attachment/content/" + Request.encode(attachmentId)))
                .with("Accept", "*/*");
        String address = api.cloud() ? api.transport().handle(download, answer -> answer.header("Location")) : "";
        Matcher match = MEDIA_ID.matcher(address);
        return match.find() ? Optional.of(match.group(1)) : Optional.empty();
    }

    /** Cloud deletes a picture itself once no comment shows it, so one that is gone already is no fault. */
    void delete(String attachmentId) {
        api.deleteIfPresent("/attachment/" + Request.encode(attachmentId));
    }
}
