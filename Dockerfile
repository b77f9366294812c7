# Build target/bugcast.jar first, with "mvn verify" or any ./bugcast command. docs/operations.md says how to run the image.
ARG BASE=debian:bookworm-slim
FROM $BASE

RUN apt-get update \
 && apt-get install -y --no-install-recommends openjdk-17-jre-headless fontconfig fonts-dejavu-core libharfbuzz0b curl \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --system --uid 10001 --create-home --home-dir /var/lib/bugcast bugcast

COPY target/bugcast.jar src/dist/bugcast /opt/bugcast/
COPY src/dist/container.yaml /etc/bugcast/bugcast.yaml

ENV BUGCAST_STORE=/var/lib/bugcast/bugcast.db
USER 10001
WORKDIR /var/lib/bugcast
VOLUME /var/lib/bugcast
EXPOSE 8642
# The token goes in on standard input, so that no list of processes shows it.
HEALTHCHECK --interval=60s --start-period=60s \
  CMD echo "Authorization: Bearer $BUGCAST_HTTP_TOKEN" | curl --fail --silent --header @- http://127.0.0.1:8642/healthz
ENTRYPOINT ["sh", "/opt/bugcast/bugcast"]
CMD ["serve", "--config", "/etc/bugcast/bugcast.yaml"]
