import { LIMITS } from '../../../core/case/limits';
import type { Hub } from '../../../core/desk/hub';
import type { WorkspaceDocument } from '../documents';
import type { Connection } from '../store/database';
import { listOfKind, saveDocument } from '../store/document-store';
import { withStartingModel } from './hub-model';

/** A name that is taken gets a number. Call it within a write. */
export function addHub(connection: Connection, wanted: string, hub: Hub): WorkspaceDocument<'hub'> {
  const taken = new Set(listOfKind(connection, 'hub').map(({ name }) => name));
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted.slice(0, LIMITS.nameLength - 8)} ${count}`;
  return saveDocument(connection, {
    kind: 'hub',
    name,
    body: hub.modelId ? hub : withStartingModel(connection, hub),
  }) as WorkspaceDocument<'hub'>;
}
