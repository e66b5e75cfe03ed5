import { createHash } from 'node:crypto';
import { inputError } from '../../../core/case/problem';
import type { Connection } from './database';
import type { DocumentKind, WorkspaceDocument } from '../documents';

interface Row {
  id: number;
  kind: DocumentKind;
  name: string;
  body: string;
  illustrative: number;
  updated_at: string;
}

export interface DocumentDraft {
  id?: number;
  kind: DocumentKind;
  name: string;
  body: object;
}

/** A document whose body is still JSON text. */
type DocumentText = Omit<WorkspaceDocument, 'body'> & { body: string };

function toText({ id, kind, name, body, illustrative, updated_at }: Row): DocumentText {
  return { id, kind, name, body, illustrative: illustrative === 1, updatedAt: updated_at };
}

function toDocument(row: Row): WorkspaceDocument {
  return { ...toText(row), body: JSON.parse(row.body) };
}

/** `all` runs the statement to its end, where a failed commit shows; `get` would stop at the first row. */
function written(
  connection: Connection,
  sql: string,
  values: { id?: number } & Record<string, unknown>,
): WorkspaceDocument {
  const [row] = connection.prepare<[object], Row>(`${sql} RETURNING *`).all(values);
  if (!row) throw inputError(`The workspace holds no such document (number ${values.id}).`);
  return toDocument(row);
}

function liveRows(connection: Connection): Row[] {
  return connection.prepare<[], Row>('SELECT * FROM documents WHERE deleted_at IS NULL ORDER BY id').all();
}

export function listDocuments(connection: Connection): WorkspaceDocument[] {
  return liveRows(connection).map(toDocument);
}

/** Every document's stamp, which changes with it, and the document too unless that stamp is `known`. */
export function changedDocuments(
  connection: Connection,
  known: string[],
): { id: number; stamp: string; changed?: DocumentText }[] {
  const stamps = new Set(known);
  return liveRows(connection).map((row) => {
    const stamp = createHash('sha1')
      .update(`${row.id} ${row.updated_at} ${row.name}`)
      .update(row.body)
      .digest('base64');
    return { id: row.id, stamp, ...(!stamps.has(stamp) && { changed: toText(row) }) };
  });
}

/** Deleted or not. */
export function readDocument(connection: Connection, id: number | undefined): WorkspaceDocument | undefined {
  const row = connection.prepare<unknown[], Row>('SELECT * FROM documents WHERE id = ?').get(id);
  return row && toDocument(row);
}

export function listOfKind<Kind extends DocumentKind>(connection: Connection, kind: Kind): WorkspaceDocument<Kind>[] {
  return connection
    .prepare<[string], Row>('SELECT * FROM documents WHERE deleted_at IS NULL AND kind = ? ORDER BY id')
    .all(kind)
    .map(toDocument) as WorkspaceDocument<Kind>[];
}

/** Deleted or not. */
export function findDocument<Kind extends DocumentKind>(
  connection: Connection,
  kind: Kind,
  id: number | undefined,
): WorkspaceDocument<Kind> | undefined {
  const found = readDocument(connection, id);
  return found?.kind === kind ? (found as WorkspaceDocument<Kind>) : undefined;
}

/** Where an example's made-up figures stand in its body. Picking a date or a model for it leaves it an example. */
const FIGURES: Partial<Record<DocumentKind, string>> = { contract: '$.contract', hub: '$.market' };

/** Saving a deleted document brings it back: the edit is newer than the delete. */
export function saveDocument(connection: Connection, draft: DocumentDraft, illustrative = false): WorkspaceDocument {
  const sql =
    draft.id === undefined
      ? 'INSERT INTO documents (kind, name, body, illustrative, updated_at) VALUES (:kind, :name, :body, :illustrative, :now)'
      : `UPDATE documents
         SET name = :name, body = :body, updated_at = :now, deleted_at = NULL,
             illustrative = illustrative AND body -> :figures = :body -> :figures
         WHERE id = :id AND kind = :kind`;
  const body = JSON.stringify(draft.body);
  return written(connection, sql, {
    ...draft,
    body,
    figures: FIGURES[draft.kind] ?? '$',
    illustrative: Number(illustrative),
    now: new Date().toISOString(),
  });
}

/** An example hub whose quotes the user has changed is an example no more. */
export function setOwnWork(connection: Connection, id: number): WorkspaceDocument {
  return written(connection, 'UPDATE documents SET illustrative = 0 WHERE id = :id', { id });
}

/** A delete only hides the document, so that it can be undone. */
export function setDocumentDeleted(connection: Connection, id: number, deleted: boolean): WorkspaceDocument {
  const when = deleted ? new Date().toISOString() : null;
  return written(connection, 'UPDATE documents SET deleted_at = :when WHERE id = :id', { id, when });
}

/** Drops what was deleted before a time, with its prices or marks. A hub or a model stays while anything names it. */
export function purgeDocuments(connection: Connection, deletedBefore: string): void {
  const purge = connection.prepare(
    `DELETE FROM documents WHERE deleted_at < ? AND NOT EXISTS (
       SELECT 1 FROM documents AS user WHERE documents.id IN (user.body ->> '$.hubId', user.body ->> '$.modelId')
     )`,
  );
  // A contract's going frees its hub, and the hub's its model.
  let purged = false;
  while (purge.run(deletedBefore).changes > 0) purged = true;
  // A run that gave up its details was kept by its close, and goes with it.
  const keptElsewhere =
    'SELECT id FROM valuation_details UNION SELECT valuation_id FROM marks WHERE valuation_id NOT NULL';
  if (purged) connection.exec(`DELETE FROM valuations WHERE id NOT IN (${keptElsewhere})`);
}
