/**
 * The store's schema. A store at version n has had the first n of these run. Released entries are
 * never edited: a change is a new entry.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE files (
    hash TEXT PRIMARY KEY,
    text TEXT NOT NULL
  ) STRICT;

  -- "settings" is the experiment as JSON, with the hash of each file in place of its text.
  CREATE TABLE experiments (
    hash TEXT PRIMARY KEY,
    engine_version INTEGER NOT NULL,
    settings TEXT NOT NULL
  ) STRICT;

  CREATE TABLE points (
    experiment TEXT NOT NULL REFERENCES experiments (hash),
    load REAL NOT NULL,
    created_at TEXT NOT NULL,
    result TEXT NOT NULL,
    PRIMARY KEY (experiment, load)
  ) STRICT;

  CREATE TABLE experiment_files (
    experiment TEXT NOT NULL REFERENCES experiments (hash),
    file TEXT NOT NULL REFERENCES files (hash),
    PRIMARY KEY (experiment, file)
  ) STRICT;
  CREATE INDEX experiments_by_file ON experiment_files (file);

  CREATE TABLE studies (
    hash TEXT PRIMARY KEY,
    provenance TEXT NOT NULL
  ) STRICT;

  -- A row for each experiment, so that the history never reads the points. "words" is what a search looks in.
  CREATE TABLE curves (
    experiment TEXT PRIMARY KEY REFERENCES experiments (hash),
    study TEXT NOT NULL REFERENCES studies (hash),
    name TEXT NOT NULL,
    study_title TEXT NOT NULL,
    topology TEXT NOT NULL,
    routing TEXT NOT NULL,
    pattern TEXT NOT NULL,
    summary TEXT NOT NULL,
    words TEXT NOT NULL,
    scales TEXT NOT NULL,
    point_count INTEGER NOT NULL,
    updated_at TEXT NOT NULL
  ) STRICT;
  CREATE INDEX curves_by_time ON curves (updated_at, topology, routing, pattern, words);
  CREATE INDEX curves_by_study ON curves (study);
  CREATE INDEX curves_by_topology ON curves (topology);
  CREATE INDEX curves_by_routing ON curves (routing);
  CREATE INDEX curves_by_pattern ON curves (pattern);

  CREATE TABLE recent_studies (
    origin TEXT PRIMARY KEY,
    title TEXT NOT NULL,
    draft TEXT NOT NULL,
    used_at TEXT NOT NULL
  ) STRICT;

  CREATE TABLE trusted_studies (
    origin TEXT PRIMARY KEY
  ) STRICT;

  CREATE TABLE preferences (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;
  `,
];
