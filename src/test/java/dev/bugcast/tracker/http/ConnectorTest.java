package dev.bugcast.tracker.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.Rig;
import dev.bugcast.Secret;
import dev.bugcast.config.JiraConfig;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectorTest {
    private static final byte[] CHUNK = ("10000\r\n" + "x".repeat(0x10000) + "\r\n").getBytes(US_ASCII);

    @ParameterizedTest
    @ValueSource(strings = {"Content-Length: 9000000000", "Transfer-Encoding: chunked"})
    void anEndlessAnswerIsRefusedAndItsConnectionClosed(String length) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            CompletableFuture<Void> hungUp = CompletableFuture.runAsync(() -> answerWithoutEnd(server, length));
            URI url = URI.create("http://127.0.0.1:" + server.getLocalPort());
            Connector connector = new Connector(JiraConfig.of(url, new JiraConfig.Token(null, new Secret("token"))));

            assertThatThrownBy(() -> connector.exchange(url, Request.get("/thing"), Map.of()))
                    .hasMessageContaining("64 MB");
            Rig.await("the connection to be closed", hungUp::isDone);
            // A client that is collected closes its connections too.
            Reference.reachabilityFence(connector);
        }
    }

    private static void answerWithoutEnd(ServerSocket server, String length) {
        try (Socket socket = server.accept()) {
            OutputStream out = socket.getOutputStream();
            out.write(("HTTP/1.1 200 OK\r\n" + length + "\r\n\r\n").getBytes(US_ASCII));
            while (true) {
                out.write(CHUNK);
            }
        } catch (IOException hungUp) {
            // This is the end that the test waits for.
        }
    }
}
