import type { IsoDay } from '../../case/days';
import { tidy } from '../../case/problem';
import type { OneWayTable, StorageTerms } from '../../case/schema';
import { movedSpan, movedStart } from '../years';

/** A copy with those of the keys that are present changed. */
function changed<Row extends object, Key extends keyof Row>(
  row: Row,
  keys: readonly Key[],
  change: (value: NonNullable<Row[Key]>) => Row[Key],
): Row {
  const copy = { ...row };
  for (const key of keys) {
    const value = row[key];
    if (value !== undefined && value !== null) copy[key] = change(value);
  }
  return copy;
}

type NumberKey<Row> = { [Key in keyof Row]-?: NonNullable<Row[Key]> extends number ? Key : never }[keyof Row];

/** A copy with those of the keys that are present multiplied. */
export function scaled<Row extends object>(row: Row, scale: number, ...keys: NumberKey<Row>[]): Row {
  return scale === 1 ? row : changed(row, keys, (value) => tidy(Number(value) * scale) as typeof value);
}

export function movedStorage(terms: StorageTerms, years: number): StorageTerms {
  const table = <Table extends { from: IsoDay }>(each: Table): Table => ({
    ...each,
    from: movedStart(each.from, years),
  });
  const spans = changed(movedSpan(terms, years), ['availability', 'inventoryLimits', 'periodLimits', 'costs'], (rows) =>
    rows.map((row) => movedSpan(row, years)),
  );
  const oneWay = changed(spans, ['injectionRatchets', 'withdrawalRatchets'], (tables) => tables.map(table));
  return changed(oneWay, ['ratchets'], (tables) => tables.map(table));
}

/** Ratchet levels and limits are shares of the space, so they scale with it. The stock and the target do not. */
export function resized(
  terms: StorageTerms,
  by: { space: number; injection: number; withdrawal: number },
): StorageTerms {
  const withRates = <Row extends { injectionRate?: number; withdrawalRate?: number }>(row: Row): Row => ({
    ...row,
    ...scaled(
      scaled<Pick<StorageTerms, 'injectionRate' | 'withdrawalRate'>>(row, by.injection, 'injectionRate'),
      by.withdrawal,
      'withdrawalRate',
    ),
  });
  const oneWay = (scale: number) => (tables: OneWayTable[]) =>
    tables.map((table) => ({
      ...table,
      levels: table.levels.map((level) => scaled(scaled(level, by.space, 'inventory'), scale, 'rate')),
    }));
  let sized = withRates(scaled(terms, by.space, 'capacity'));
  sized = changed(sized, ['injectionRatchets'], oneWay(by.injection));
  sized = changed(sized, ['withdrawalRatchets'], oneWay(by.withdrawal));
  sized = changed(sized, ['inventoryLimits'], (limits) => limits.map((limit) => scaled(limit, by.space, 'min', 'max')));
  sized = changed(sized, ['periodLimits'], (rows) =>
    rows.map((row) => scaled(row, by.space, 'minInjection', 'maxInjection', 'minWithdrawal', 'maxWithdrawal')),
  );
  return changed(sized, ['ratchets'], (tables) =>
    tables.map((table) => ({
      ...table,
      levels: table.levels.map((level) => withRates(scaled(level, by.space, 'inventory'))),
    })),
  );
}

/** The same bundle, `bundleCount` times: every volume, and every amount that is not for each unit. */
export function withBundles(terms: StorageTerms, bundleCount: number): StorageTerms {
  const scale = bundleCount / (terms.bundleCount ?? 1);
  const sized = resized(terms, { space: scale, injection: scale, withdrawal: scale });
  const running = changed(sized, ['periodLimits'], (rows) => rows.map((row) => scaled(row, scale, 'withdrawn')));
  const ending = changed(running, ['terminal'], (terminal) => scaled(terminal, scale, 'target'));
  const charged = changed(ending, ['fee'], (fee) => scaled(fee, scale, 'amount'));
  return { ...scaled(charged, scale, 'inventory', 'idleCost'), bundleCount };
}
