/** The hub that a price file goes to, as proposed or chosen, and how its prices become that hub's. */
import { MARKETS } from '../../market/conventions/markets';
import type { Facts, ImportOptions } from '../../market/import/types';
import { marketNamedIn } from '../../market/known-hubs';
import { describeDenomination, type Denomination } from '../../market/units';
import { unitsOfHub, type Hub, type HubUnits } from '../hub';
import { priceFactor } from '../hub-addition';
import {
  hubFrom,
  hubNamedBy,
  isComplete,
  otherHubNamed,
  proposeHub,
  stemOf,
  type NewHub,
  type Proposal,
} from '../hub-proposal';
import type { EarlierImport, PriceFile } from './choices';

export interface KeptHub {
  id: number;
  name: string;
  body: Hub;
  illustrative: boolean;
}

export interface Destination {
  proposal: Proposal;
  target: Proposal['hub'];
  newHub: NewHub;
  /** Absent until a hub is chosen, or a new one is filled in. */
  hub?: { id?: number; name: string; body: Hub; units: HubUnits };
  /** The hub that the file names, if that is not the target. */
  otherHub?: string;
  /** What the file says that it is in, or else the user. */
  given: Denomination;
  saidUnit?: string;
  /** Absent if the prices cannot be put in the hub's units. */
  factor?: number;
  convert: boolean;
}

export interface Surroundings {
  hubs: KeptHub[];
  openHubId?: number;
  earlier?: EarlierImport;
}

const seriesOf = ({ filters = [], column, sheet }: ImportOptions): (string | undefined)[] => [
  ...filters.map((filter) => filter.slice(filter.indexOf('=') + 1)),
  column,
  sheet,
];

export function destinationOf(
  file: PriceFile,
  answers: ImportOptions,
  facts: Facts,
  { hubs, openHubId, earlier }: Surroundings,
): Destination {
  const { fileName = '' } = file;
  const saidUnit = file.saidUnit === undefined ? earlier?.saidUnit : (file.saidUnit ?? undefined);
  const given = { currency: facts.currency, unit: facts.unit ?? saidUnit };
  const series = seriesOf(answers);
  const names = [...series.slice(0, -1), facts.hub, answers.sheet, fileName].filter((name) => name !== undefined);
  const sameSeries = earlier && String(series) === String(seriesOf(earlier.answers));
  const proposal = proposeHub(
    {
      currency: facts.currency,
      unit: facts.unit,
      names,
      earlier: sameSeries ? earlier.hubId : undefined,
      open: openHubId,
    },
    hubs.map(({ id, name, body, illustrative }) => ({
      id,
      name,
      units: unitsOfHub(body),
      marketName: body.marketName,
      example: illustrative || Boolean(body.simulated),
    })),
  );
  const target = file.hub ?? proposal.hub;
  const name = hubNamedBy({ names }) ?? stemOf(fileName);
  const marketName = marketNamedIn(name);
  const usual = marketName && MARKETS[marketName];
  const newHub = file.newHub ?? {
    name,
    marketName,
    currency: given.currency ?? usual?.currency,
    unit: given.unit ?? usual?.unit,
  };
  const found = hubs.find(({ id }) => id === target);
  const made =
    target === 'new' && isComplete(newHub)
      ? { name: newHub.name.trim(), body: hubFrom(newHub, facts.roll) }
      : undefined;
  const chosen = found ?? made;
  const hub = chosen && { id: found?.id, name: chosen.name, body: chosen.body, units: unitsOfHub(chosen.body) };
  const asBefore = target === earlier?.hubId && earlier?.converted === describeDenomination(given);
  return {
    ...{ proposal, target, newHub, hub, given, saidUnit },
    otherHub: found && otherHubNamed({ names }, { name: found.name, marketName: found.body.marketName }),
    factor: hub && priceFactor(given, hub.units),
    convert: file.convert ?? asBefore,
  };
}
