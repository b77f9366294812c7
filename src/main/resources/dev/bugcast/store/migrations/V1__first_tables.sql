-- The same SQL serves SQLite and PostgreSQL. A released migration is never edited: add a new one.

-- scope is BUG or EFFORT. staged is 1 until the sync that read the row completes. Times are epoch milliseconds.
CREATE TABLE issue (
  project TEXT NOT NULL,
  scope TEXT NOT NULL,
  staged INTEGER NOT NULL,
  id BIGINT NOT NULL,
  updated BIGINT NOT NULL,
  read_at BIGINT NOT NULL,
  recipe TEXT NOT NULL,
  content TEXT NOT NULL,
  PRIMARY KEY (project, scope, staged, id)
);

CREATE TABLE forecast (
  project TEXT NOT NULL,
  release_name TEXT NOT NULL,
  counting TEXT NOT NULL,
  as_of TEXT NOT NULL,
  content TEXT NOT NULL,
  PRIMARY KEY (project, release_name, counting, as_of)
);

CREATE TABLE report (
  project TEXT NOT NULL,
  release_name TEXT NOT NULL,
  forecast TEXT NOT NULL,
  html TEXT NOT NULL,
  PRIMARY KEY (project, release_name)
);

CREATE TABLE note (
  project TEXT NOT NULL,
  name TEXT NOT NULL,
  content TEXT NOT NULL,
  PRIMARY KEY (project, name)
);
