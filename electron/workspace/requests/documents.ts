import { z } from 'zod';
import { parseWith } from '../../../core/case/parse';
import { inputError } from '../../../core/case/problem';
import { caseSchema } from '../../../core/case/schema';
import { adoptCase } from '../desk/adopt-case';
import { BODY_SCHEMAS, DOCUMENT_KINDS, documentNameSchema, type DocumentBodies, type DocumentKind } from '../documents';
import {
  changedDocuments,
  listDocuments,
  readDocument,
  saveDocument,
  setDocumentDeleted,
} from '../store/document-store';
import { withExamplePrices } from '../store/examples';
import { copyPrices } from '../store/price-store';
import { byId, checkedApart, id, label, nothing, request } from './define';

const MOST_STAMPS = 100_000;

export const DOCUMENT_REQUESTS = {
  'documents.all': request(nothing, (_, { connection }) => listDocuments(connection)),

  /** For the window. Bodies travel as text, since years of ledger rows would take seconds to cross as objects. */
  'documents.changed': request(
    z.strictObject({ known: z.array(label).max(MOST_STAMPS) }),
    ({ known }, { connection }) => changedDocuments(connection, known),
  ),

  /** A new hub starts with a copy of the prices of the hub `pricesOf`. */
  'documents.put': request(
    z.strictObject({
      id: id.optional(),
      kind: z.enum(DOCUMENT_KINDS),
      name: documentNameSchema,
      body: checkedApart<DocumentBodies[DocumentKind]>(),
      pricesOf: id.optional(),
    }),
    ({ pricesOf, ...draft }, { connection, write }) => {
      const body = parseWith<object>(BODY_SCHEMAS[draft.kind], draft.body);
      const save = connection.transaction(() => {
        const saved = saveDocument(connection, { ...draft, body });
        if (pricesOf && draft.kind === 'hub' && !draft.id) {
          copyPrices(withExamplePrices(connection, pricesOf), pricesOf, saved.id);
        }
        return saved;
      });
      return 'ledger' in body && body.ledger ? write(save) : save();
    },
  ),

  /** Changes only the keys of the body that are given, so that it cannot undo another request's work. Null removes one. */
  'documents.patch': request(
    z.strictObject({ id, name: documentNameSchema.optional(), body: z.record(label, z.unknown()).optional() }),
    (patch, { connection }) => {
      const before = readDocument(connection, patch.id);
      if (!before) throw inputError(`The workspace holds no such document (number ${patch.id}).`);
      const kept = Object.entries({ ...before.body, ...patch.body }).filter(([, value]) => value !== null);
      const body = parseWith<object>(BODY_SCHEMAS[before.kind], Object.fromEntries(kept));
      return saveDocument(connection, { id: patch.id, kind: before.kind, name: patch.name ?? before.name, body });
    },
  ),

  /** Answers with the new contract's id. */
  'contracts.adoptCase': request(
    z.strictObject({ case: caseSchema, names: z.record(z.enum(['contract', 'hub', 'model']), documentNameSchema) }),
    (payload, desk) => adoptCase(desk, payload.case, payload.names),
  ),

  'documents.delete': request(byId, (payload, { connection }) => void setDocumentDeleted(connection, payload.id, true)),
};
