import { conventionsOf, unitsOfHub, type Hub } from '../../../core/desk/hub';
import { MARKET_PRESETS, presetOf } from '../../../core/models/presets';
import type { Connection } from '../store/database';
import { listOfKind, saveDocument } from '../store/document-store';

/** A hub without a model gets the preset of the nearer market. Hubs share that preset's document while it is unedited. */
export function withStartingModel(connection: Connection, hub: Hub): Hub {
  if (hub.modelId !== undefined) return hub;
  const american = hub.marketName
    ? hub.marketName === 'henry-hub'
    : conventionsOf(hub).roll === 'nymex' || ['USD', 'CAD'].includes(unitsOfHub(hub).currency);
  const preset = MARKET_PRESETS[american ? 'henry-hub' : 'ttf'];
  const { name, model } = preset;
  const kept = listOfKind(connection, 'model').find(
    (each) => each.name === name && presetOf(each.body.model) === preset,
  );
  return { ...hub, modelId: (kept ?? saveDocument(connection, { kind: 'model', name, body: { model } })).id };
}
