/** What changes a workspace's models, and a hub's option volatilities. */
import type { Match } from '../../../core/calibration/options/match';
import { MOST_VOLATILITY_DATES } from '../../../core/calibration/options/quotes';
import type { IsoDay } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import { figure, inputError } from '../../../core/case/problem';
import { marketOn } from '../../../core/desk/trade-date';
import {
  volatilitiesOn,
  withExpiries,
  withVolatilities,
  VOLATILITIES_STAND_DAYS,
} from '../../../core/desk/hub-volatilities';
import type { ImportRequest } from '../../../core/market/import/types';
import type { DocumentBodies, WorkspaceDocument } from '../documents';
import type { Connection } from '../store/database';
import { findDocument, listOfKind, saveDocument } from '../store/document-store';
import { withExamplePrices } from '../store/examples';
import { pricesOn } from '../store/price-store';
import type { Desk } from './desk';

function documentOf<Kind extends 'hub' | 'model'>(
  connection: Connection,
  kind: Kind,
  id: number,
): WorkspaceDocument<Kind> {
  const found = findDocument(connection, kind, id);
  if (!found) throw inputError(`The workspace holds no such ${kind} (number ${id}).`);
  return found;
}

/** A name that is taken gets a number. */
function addModel(connection: Connection, wanted: string, body: DocumentBodies['model']): number {
  const taken = new Set(listOfKind(connection, 'model').map(({ name }) => name));
  let name = wanted.slice(0, LIMITS.nameLength);
  for (let count = 2; taken.has(name); count++) name = `${wanted.slice(0, LIMITS.nameLength - 8)} ${count}`;
  return saveDocument(connection, { kind: 'model', name, body }).id;
}

export function saveFit(
  desk: Desk,
  { name, body, useForHub }: { name: string; body: DocumentBodies['model']; useForHub?: number },
): { modelId: number } {
  return desk.write(() => {
    const modelId = addModel(desk.connection, name, body);
    if (useForHub !== undefined) {
      const hub = documentOf(desk.connection, 'hub', useForHub);
      saveDocument(desk.connection, { id: hub.id, kind: 'hub', name: hub.name, body: { ...hub.body, modelId } });
    }
    return { modelId };
  });
}

/** A model that is already matched is matched again in place. Any other is left as it is, and gets a matched copy. */
export async function matchModel(
  desk: Desk,
  { hubId, modelId, date }: { hubId: number; modelId: number; date: IsoDay },
): Promise<Match & { modelId: number }> {
  const hub = documentOf(desk.connection, 'hub', hubId);
  const { name, body } = documentOf(desk.connection, 'model', modelId);
  const quoted = volatilitiesOn(hub.body, date);
  if (!quoted) {
    throw inputError(
      `“${hub.name}” has no option volatilities for ${date} or the ${VOLATILITIES_STAND_DAYS} days before. Type, paste or import them first.`,
    );
  }
  const prices = pricesOn(withExamplePrices(desk.connection, hubId), hubId, { date, earlier: true });
  const market = withExpiries(marketOn(hub.body, prices, date), hub.body);
  const match = await desk.run('matchOptions', {
    valuationDate: date,
    market,
    model: body.model,
    months: quoted.months,
  });
  const matched = { ...body, model: match.model };
  return desk.write(() => ({
    ...match,
    modelId: body.model.matchedOn
      ? saveDocument(desk.connection, { id: modelId, kind: 'model', name, body: matched }).id
      : addModel(desk.connection, `Matched to options: ${name}`, matched),
  }));
}

/** Each trade date that the source has replaces the hub's. `tradeDate` is that of a source without any. */
export async function importVolatilities(
  desk: Desk,
  { hubId, source, tradeDate }: { hubId: number; source: ImportRequest['source']; tradeDate: IsoDay },
): Promise<{ tradeDates: IsoDay[]; warnings: string[]; notes: string[] }> {
  const { days, warnings, notes } = await desk.run('readVolatilities', { source });
  const added = days.map((day) => ({ tradeDate: day.tradeDate ?? tradeDate, months: day.months }));
  desk.write(() => {
    const { name, body } = documentOf(desk.connection, 'hub', hubId);
    const volatilities = withVolatilities(body.volatilities ?? [], added);
    if (volatilities.length > MOST_VOLATILITY_DATES) {
      throw inputError(
        `The hub would have volatilities for ${figure(volatilities.length)} trade dates, and may keep at most ${figure(MOST_VOLATILITY_DATES)}. Import fewer.`,
      );
    }
    saveDocument(desk.connection, { id: hubId, kind: 'hub', name, body: { ...body, volatilities } });
  });
  return { tradeDates: added.map((day) => day.tradeDate), warnings, notes };
}
