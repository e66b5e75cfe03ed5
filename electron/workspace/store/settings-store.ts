import type { Connection } from './database';

export function readSettings(connection: Connection): Record<string, unknown> {
  const rows = connection.prepare<[], { key: string; value: string }>('SELECT key, value FROM settings').all();
  return Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value)]));
}

export function writeSetting(connection: Connection, key: string, value: unknown): void {
  connection.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)').run(key, JSON.stringify(value));
}
