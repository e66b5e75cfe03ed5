/** Entry n takes the database from format n to n + 1. Never edit one that has shipped: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE documents (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    illustrative INTEGER NOT NULL,
    updated_at TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;

  CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  -- Narrow rows, so that a search of the whole history reads little.
  CREATE TABLE valuations (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    contract_id INTEGER,
    method TEXT NOT NULL,
    valuation_date TEXT NOT NULL,
    search_text TEXT NOT NULL,
    summary TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;

  -- The complete case and its result, as deflated JSON.
  CREATE TABLE valuation_details (
    id INTEGER PRIMARY KEY REFERENCES valuations ON DELETE CASCADE,
    detail BLOB NOT NULL
  ) STRICT;
  `,
];
