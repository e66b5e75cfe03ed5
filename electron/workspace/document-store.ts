import { inputError } from '../../core/case/problem';
import type { Connection } from './database';
import type { DocumentKind, WorkspaceDocument } from './documents';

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

function toDocument({ id, kind, name, body, illustrative, updated_at }: Row): WorkspaceDocument {
  return { id, kind, name, body: JSON.parse(body), illustrative: illustrative === 1, updatedAt: updated_at };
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

export function listDocuments(connection: Connection): WorkspaceDocument[] {
  return connection
    .prepare<[], Row>('SELECT * FROM documents WHERE deleted_at IS NULL ORDER BY id')
    .all()
    .map(toDocument);
}

/** Saving a deleted document brings it back: the edit is newer than the delete. */
export function saveDocument(connection: Connection, draft: DocumentDraft, illustrative = false): WorkspaceDocument {
  const sql =
    draft.id === undefined
      ? 'INSERT INTO documents (kind, name, body, illustrative, updated_at) VALUES (:kind, :name, :body, :illustrative, :now)'
      : `UPDATE documents
         SET name = :name, illustrative = illustrative AND body = :body, body = :body, updated_at = :now, deleted_at = NULL
         WHERE id = :id AND kind = :kind`;
  const body = JSON.stringify(draft.body);
  return written(connection, sql, {
    ...draft,
    body,
    illustrative: Number(illustrative),
    now: new Date().toISOString(),
  });
}

/** A delete only hides the document, so that it can be undone. */
export function setDocumentDeleted(connection: Connection, id: number, deleted: boolean): WorkspaceDocument {
  const when = deleted ? new Date().toISOString() : null;
  return written(connection, 'UPDATE documents SET deleted_at = :when WHERE id = :id', { id, when });
}
