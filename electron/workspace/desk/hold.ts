/** Taking a contract into the book, and amending it there. */
import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { inputError } from '../../../core/case/problem';
import { same } from '../../../core/case/same';
import type { Case, Contract, EngineSettings } from '../../../core/case/schema';
import { ledgerStateOf } from '../../../core/contracts/ledger';
import { checkHedges } from '../../../core/contracts/ledger/hedges';
import { amended, corrected, fromEarlierTerms } from '../../../core/desk/amendments';
import { ledgerOf } from '../../../core/desk/assemble';
import { conventionsOf, sameUnits, unitsOfHub } from '../../../core/desk/hub';
import { openingQuestion, type OpeningQuestion } from '../../../core/desk/opening-price';
import type { ContractRecord } from '../../../core/desk/parts';
import { flowsOf } from '../../../core/contracts/contract-types';
import { resolveTerm } from '../../../core/contracts/term';
import { packageOf, tradeDayOf } from '../../../core/market/conventions/packages';
import { resolveModel } from '../../../core/models/spot-model';
import type { DocumentKind, WorkspaceDocument } from '../documents';
import type { Connection } from '../store/database';
import { listOfKind, saveDocument } from '../store/document-store';
import { withExamplePrices } from '../store/examples';
import { pricesOn, tradeDatesOf } from '../store/price-store';
import type { Desk } from './desk';

type ContractDocument = WorkspaceDocument<'contract'>;
export type Held =
  { document: ContractDocument; question?: undefined } | { question: OpeningQuestion; document?: undefined };

function chosen<Kind extends DocumentKind>(connection: Connection, kind: Kind, id?: number): WorkspaceDocument<Kind> {
  const found = listOfKind(connection, kind).find((document) => document.id === id);
  if (found) return found;
  throw inputError(
    id === undefined
      ? `The contract has no ${kind}. Choose one first.`
      : `The workspace holds no such ${kind} (number ${id}).`,
    `${kind}Id`,
  );
}

/** What is wrong with the terms or the ledger whatever the prices. */
function check(record: ContractRecord): void {
  const { contract } = record;
  const ledger = ledgerOf(record);
  resolveTerm(contract, contract.firstDay);
  ledgerStateOf({ contract, ledger, valuationDate: contract.lastDay });
  flowsOf(contract)?.schedule(ledger.openingDate ?? contract.firstDay);
  checkHedges(ledger);
}

function saveContract(connection: Connection, name: string, body: ContractRecord, id?: number): ContractDocument {
  return saveDocument(connection, { id, kind: 'contract', name, body }) as ContractDocument;
}

/** The record as it is held, or the question that must be answered first. */
function asHeld(
  connection: Connection,
  given: ContractRecord,
  openingPrice?: number,
): ContractRecord | OpeningQuestion {
  const hub = chosen(connection, 'hub', given.hubId);
  const ledger = { ...ledgerOf(given), ...(openingPrice !== undefined && { openingPrice }) };
  const record: ContractRecord = { ...given, status: 'held', ledger, valuationDate: undefined };
  check(record);
  const prices = (date: IsoDay): ReturnType<typeof pricesOn> =>
    pricesOn(withExamplePrices(connection, hub.id), hub.id, { date, earlier: true });
  return openingQuestion(record, hub.body, prices) ?? record;
}

export function holdContract(desk: Desk, id: number, openingPrice?: number): Held {
  const { name, body } = chosen(desk.connection, 'contract', id);
  // A bid may keep the ledger of an earlier time as held. Without flows, that opens on the day of the stock in the terms.
  const { openingDate } =
    body.status === 'held' || body.ledger?.flows?.length ? ledgerOf(body) : ledgerOf({ ...body, ledger: undefined });
  const record = asHeld(desk.connection, { ...body, ledger: { ...body.ledger, openingDate } }, openingPrice);
  return 'message' in record
    ? { question: record }
    : { document: desk.write(() => saveContract(desk.connection, name, record, id)) };
}

/** Of the case, the terms, ledger, model and engine settings are kept. Holding the same case again changes nothing. */
export function holdCase(
  desk: Desk,
  { case: given, hubId, openingPrice }: { case: Case; hubId: number; openingPrice?: number },
): Held {
  const { connection } = desk;
  const { name, market, model, contract, engine } = given;
  const hub = chosen(connection, 'hub', hubId);
  const units = unitsOfHub(hub.body);
  const written = { currency: market.currency ?? units.currency, unit: market.unit ?? units.unit };
  if (!sameUnits(written, units)) {
    const clash = `The case is in ${written.currency} and ${written.unit}, but the hub “${hub.name}” is in ${units.currency} and ${units.unit}`;
    throw inputError(
      `${clash}. Nothing is converted: choose another hub, or write the case in the hub’s units.`,
      'market',
    );
  }
  if (name.trim() === '') throw inputError('name is empty, but a held contract needs one.', 'name');
  resolveModel(model, given.valuationDate);
  const namesake = listOfKind(connection, 'contract').find((each) => each.name === name && !each.illustrative);
  if (namesake) {
    const { body } = namesake;
    const own = listOfKind(connection, 'model').find(({ id }) => id === body.modelId)?.body.model;
    if (body.status === 'held' && same([body.hubId, body.contract, body.engine, own], [hubId, contract, engine, model]))
      return { document: namesake };
    throw inputError(
      `name is ${JSON.stringify(name)}, but the workspace has another contract of that name. Rename the case, or amend that contract in the app.`,
      'name',
    );
  }
  const { earlierTerms, ...ledger } = given.ledger ?? {};
  const tradeDateOf = (date: IsoDay): IsoDay => toIso(tradeDayOf(toDay(date), conventionsOf(hub.body)));
  const amendments = earlierTerms && fromEarlierTerms(earlierTerms, tradeDateOf);
  const record = asHeld(connection, { contract, hubId, units, engine, ledger, amendments }, openingPrice);
  if ('message' in record) return { question: record };
  return desk.write(() => {
    const kept = listOfKind(connection, 'model').find((each) => !each.illustrative && same(each.body, { model }));
    const modelId = (
      kept ?? saveDocument(connection, { kind: 'model', name: `Model of ${name}`.slice(0, 200), body: { model } })
    ).id;
    return { document: saveContract(connection, name, { ...record, modelId }) };
  });
}

export interface Amendment {
  id: number;
  contract?: Contract;
  hubId?: number;
  /** Null follows the hub's model. */
  modelId?: number | null;
  engine?: EngineSettings;
  from?: IsoDay;
}

/** The book values all open days on one set of terms, so they cannot change later than with the next package. */
function withTermsFrom(
  connection: Connection,
  record: ContractRecord,
  contract: Contract,
  from: IsoDay,
): ContractRecord {
  const hub = chosen(connection, 'hub', record.hubId);
  const conventions = conventionsOf(hub.body);
  const latest = tradeDatesOf(withExamplePrices(connection, hub.id), hub.id, { last: 1 }).at(0);
  const lastAllowed = [
    record.contract.firstDay,
    latest ? toIso(packageOf(toDay(latest), conventions).lastDay + 1) : '',
  ].sort()[1];
  if (from > lastAllowed) {
    const remedy = 'Amend the contract when that day is nominated, or write the change into the terms with its dates';
    throw inputError(
      `The amendment would hold from ${from}, but it can hold from ${lastAllowed} at the latest. ${remedy}.`,
      'from',
    );
  }
  const traded = toIso(tradeDayOf(toDay(from), conventions));
  return amended(record, contract, from, latest && latest < traded ? latest : traded);
}

export function amendContract(desk: Desk, { id, contract, hubId, modelId, engine, from }: Amendment): ContractDocument {
  const { connection } = desk;
  const { name, body } = chosen(connection, 'contract', id);
  let record: ContractRecord = { ...body, engine: engine ?? body.engine };
  if (hubId !== undefined) record.hubId = chosen(connection, 'hub', hubId).id;
  if (modelId !== undefined) record.modelId = modelId === null ? undefined : chosen(connection, 'model', modelId).id;
  if (contract && !same(contract, body.contract)) {
    record =
      from && body.status === 'held' ? withTermsFrom(connection, record, contract, from) : corrected(record, contract);
    // Flows under the old terms need not fit the new ones' rates, but the ledger must still add up.
    ledgerStateOf({ contract, ledger: ledgerOf(record), valuationDate: contract.lastDay });
  }
  return desk.write(() => saveContract(connection, name, record, id));
}
