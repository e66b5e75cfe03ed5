import { curvesToHubs } from './curves-to-hubs';
import type { Migration } from './database';
import { indexOldMarks } from './mark-store';

/** Entry n takes the database from format n to n + 1. Never edit one that has shipped: add another. */
export const MIGRATIONS: readonly Migration[] = [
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
  (connection) => {
    connection.exec(`
      CREATE TABLE spot (
        hub_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
        date TEXT NOT NULL,
        price REAL NOT NULL,
        PRIMARY KEY (hub_id, date)
      ) STRICT, WITHOUT ROWID;

      -- One trade date's quotes, as JSON.
      CREATE TABLE curves (
        hub_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
        trade_date TEXT NOT NULL,
        quote_count INTEGER NOT NULL,
        quotes TEXT NOT NULL,
        PRIMARY KEY (hub_id, trade_date)
      ) STRICT;

      -- What the book made of a held contract on a day, as deflated JSON.
      CREATE TABLE marks (
        contract_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
        date TEXT NOT NULL,
        valuation_id INTEGER,
        mark BLOB NOT NULL,
        PRIMARY KEY (contract_id, date)
      ) STRICT;
    `);
    curvesToHubs(connection);
  },
  (connection) => {
    connection.exec(`
      -- A kind says what a price's date means. The prices of format 2 have none, which is written ''.
      CREATE TABLE spot_by_kind (
        hub_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
        date TEXT NOT NULL,
        kind TEXT NOT NULL,
        price REAL NOT NULL,
        PRIMARY KEY (hub_id, date, kind)
      ) STRICT, WITHOUT ROWID;
      INSERT INTO spot_by_kind SELECT hub_id, date, '', price FROM spot;
      DROP TABLE spot;
      ALTER TABLE spot_by_kind RENAME TO spot;

      -- Counts the changes to a hub's prices.
      CREATE TABLE price_revisions (
        hub_id INTEGER PRIMARY KEY REFERENCES documents ON DELETE CASCADE,
        revision INTEGER NOT NULL
      ) STRICT;

      -- A mark's state is closed or void. A skipped day has a profit, but no mark.
      CREATE TABLE closes (
        contract_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
        date TEXT NOT NULL,
        state TEXT NOT NULL,
        hub_id INTEGER,
        curve_date TEXT NOT NULL,
        currency TEXT NOT NULL,
        since_start TEXT NOT NULL,
        facts TEXT,
        PRIMARY KEY (contract_id, date, state)
      ) STRICT, WITHOUT ROWID;

      -- The parts that the marks' cases share, as deflated JSON.
      CREATE TABLE pieces (
        id INTEGER PRIMARY KEY,
        contract_id INTEGER REFERENCES documents ON DELETE CASCADE,
        hash BLOB NOT NULL UNIQUE,
        piece BLOB NOT NULL
      ) STRICT;

      CREATE TABLE last_report (id INTEGER PRIMARY KEY, report BLOB NOT NULL) STRICT;
    `);
    indexOldMarks(connection);
  },
];
