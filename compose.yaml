# Bugcast with its store in PostgreSQL. Set the variables below, and run "docker compose up --build".
services:
  bugcast:
    build: .
    restart: unless-stopped
    depends_on:
      database:
        condition: service_healthy
    environment:
      JIRA_URL: ${JIRA_URL:?the address of your Jira}
      JIRA_USER: ${JIRA_USER:?the email of the account that Bugcast uses}
      JIRA_TOKEN: ${JIRA_TOKEN:?the API token of that account}
      JIRA_PROJECT: ${JIRA_PROJECT:?the key of the project}
      BUGCAST_HTTP_TOKEN: ${BUGCAST_HTTP_TOKEN:?a password for the status pages}
      BUGCAST_STORE: jdbc:postgresql://database/bugcast?user=bugcast&password=${DATABASE_PASSWORD:?a password of letters and digits}
    ports:
      - 127.0.0.1:8642:8642

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: bugcast
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?a password of letters and digits}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, bugcast]
      interval: 5s
    volumes:
      - store:/var/lib/postgresql/data

volumes:
  store:
