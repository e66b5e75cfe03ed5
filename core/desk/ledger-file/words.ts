/** The words of brokers' and storage operators' files. All are matched against `wordsOf` a heading or a cell. */
import { plainText } from '../../market/dates';
import type { Cell } from '../../market/import/types';
import type { ColumnRole, LedgerList } from './types';

/** Lower case, with the words apart: `BuySell` and `buy_sell` are `buy sell`. */
export function wordsOf(cell: Cell): string {
  const apart = String(cell)
    .slice(0, 200)
    .replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ');
  return plainText(apart)
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

const anyOf = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`, 'u');
const only = (words: string): RegExp => new RegExp(`^(?:${words})$`, 'u');

const IN = 'inj|inject\\w*|inflows?|eingespeichert|einspeicher\\w*|iniezion[ei]|inyecci\\S+';
const OUT =
  'wd|wdr|wdl|w d|wth|withdr\\w*|outflows?|ausgespeichert|ausspeicher\\w*|soutirages?|erogazion[ei]|extracci\\S+';
const BUY = 'buys?|bought|purchases?|purchased|long|kauf|gekauft|achats?|koop|acquisto|compra';
const SELL = 'sells?|sold|sales?|short|verkauf|verkauft|ventes?|verkoop|vendita|venta';

export const INWARD = anyOf(`${IN}|${BUY}`);
export const OUTWARD = anyOf(`${OUT}|${SELL}`);

/** Entry and exit, or receipt and delivery, are left out: they depend on whose side the file is written from. */
const SIDES = {
  positive: only(`(?:we |gas )?(?:${IN}|${BUY}|b|bot|l|i|in|take|taken)`),
  negative: only(`(?:we |gas )?(?:${OUT}|${SELL}|s|sld|w|out)`),
};

export function sideNamed(cell: Cell): keyof typeof SIDES | undefined {
  const words =
    ({ '+': 'b', '+1': 'b', '-': 's', '-1': 's' } as Record<string, string | undefined>)[String(cell)] ?? wordsOf(cell);
  return (['positive', 'negative'] as const).find((side) => SIDES[side].test(words));
}

export const CANCELLED = anyOf(
  'cancel\\w*|canc|cxl|cxld|void|voided|deleted|rejected|bust|busted|dead|inactive|superseded|storn\\w*|annul\\S*',
);
export const CONFIRMED = only(
  'confirmed|done|filled|executed|traded|active|live|matched|cleared|booked|ok|valid|validated|verified|new|settled|' +
    'accepted|approved|completed?|allocated|actual|final|bestätigt|ausgeführt|aktiv',
);
export const YES = only('y|yes|true|1|x|ja');
export const NO = only('n|no|false|0|nein');

export const OPTION = anyOf(
  'options?|opt|oof|calls?|puts?|swaptions?|straddles?|collars?|\\w+\\d [cp] ?\\d+|\\d+ ?[cp]$',
);
/** A column such as Type, and the words in it that mean an ordinary future or forward. */
export const KIND = anyOf('type|typ|class|category|kind');
export const ORDINARY = only(
  '(?:(?:f|fut|futures?|forwards?|fwd|outright|swap|phys\\w*|fin\\w*|fixed|price|natural|gas|base|baseload|flat|hedge|trade|deal|' +
    'regular|normal|standard|block|screen|otc|exchange|broker|voice|electronic|limit|market|ef[ps]|' +
    'day|spot|month|monthly|quarter|quarterly|season|year|strip|leg) ?)*',
);
export const SPREAD = anyOf('spreads?|sprd|vs?|versus');
export const NOT_GAS = anyOf(
  'power|electricity|strom|brent|wti|crude|oil|gasoil|coal|euas?|carbon|emissions?|fx|basis',
);
export const CASH_SETTLED = anyOf('financial|financially|cash settled|ld1|finanziell');
export const TOTAL = /^(?:grand |sub ?|net )?(?:totals?|totale|sum|summe|gesamt\w*|average|net)(?: |$)/;

/** Amounts that stand beside the volume and the price, and are neither. */
const OTHER_AMOUNT = anyOf(
  'fees?|commissions?|costs?|charges?|tariff|fuel|loss|losses|capacity|max|maximum|min|minimum|limit|value|notional|' +
    'margin|pnl|p l|mtm|cum|cumulative|mtd|ytd|remaining|available|opening|beginning|beg|previous|prior|gcv|calorific|' +
    'settle|settlement price|market price|mark|current|close|closing price|lot size|contract size|multiplier',
);
/** Columns that say nothing about a row's sign, size or standing. */
const BESIDE_THE_POINT = anyOf(
  'trader|user|broker|counterparty|cpty|company|shipper|customer|client|exchange|venue|source|clearing|clearer|' +
    'comments?|notes?|remarks?|kommentar|bemerkung|weekday|day of week|expiry|expiration|payment|updated|created',
);

const VOLUME =
  'volumes?|vol|volumen|quantity|quantities|qty|quantité|menge|size|lots?|contracts|flows?|energy|net|amount|' +
  'taken?|offtake|lifted|nominat\\w+|allocat\\w+|scheduled|confirmed|actual|metered|delivered|movement';

/** The first that fits a heading names its role. The cells under it then have their say. */
const HEADINGS: [role: ColumnRole | undefined, heading: RegExp, list?: LedgerList][] = [
  ['option', anyOf('put call|call put|p c|c p|strike|premium|option|option type'), 'deals'],
  ['settlement', only('settlement(?: type| method)?|settled|delivery type|physical financial|cash physical'), 'deals'],
  ['status', anyOf('status|state|cancel\\w*|void|voided|deleted|storn\\w*')],
  ['status', only('(?:is )?(?:active|live|valid)')],
  [undefined, KIND],
  ['price', only('price per (?:unit|lot)')],
  ['volume', only('capacity|load'), 'deals'],
  ['price-unit', anyOf('price (?:units?|uom)|currency|ccy|währung')],
  ['unit', /(?:^| )(?:units?|uom|einheit|unit of measure)$/],
  ['unused', OTHER_AMOUNT],
  ['balance', anyOf('balance|bal|inventory|stock|level|in storage|in store|füllstand|bestand'), 'flows'],
  ['price', anyOf('prices?|px|preis|prix|prezzo|precio|prijs')],
  [
    'id',
    /^(?:(?:deal|trade|ticket|transaction|exec|execution|fill|confirmation) ?)?(?:id|no|nr|num|number|ref|reference)$|^(?:deal|trade|ticket|uti)$|^ref(?:erence)? n|(?:trade|deal) identifier/,
    'deals',
  ],
  ['unused', BESIDE_THE_POINT],
  ['side', anyOf('side|sign|l s|direction|richtung|sens|b s|bs|action|in out|i w')],
  [
    'contract',
    only('(?:storage )?(?:account|book|portfolio|facility|site|storage|asset|speicher|vertrag)(?: name| id| no)?'),
  ],
  ['contract', only('(?:contract|agreement|location|point|hub)(?: name| id| no| number)?'), 'flows'],
  [
    'trade-date',
    /^(?:trade|trading|deal|transaction|exec|execution|fill) ?(?:date|day|time)|^(?:traded|executed|dealt|handelstag|handelsdatum)/,
    'deals',
  ],
  ['unused', /^(?:trade|trading|deal) ?(?:date|day)|^handelstag/, 'flows'],
  ['end', anyOf('end|to|last|until|through|bis|ende|lieferende')],
  ['start', anyOf('start|begin|from|first|von|beginn|lieferbeginn'), 'deals'],
  ['time', only('time|hour(?: ending| beginning)?|he|hr|stunde|uhrzeit|zeit'), 'flows'],
  ['gas-day', anyOf('gas ?day|gastag|date|day|datum|tag|jour|journée|timestamp|datetime|start|from|von'), 'flows'],
  ['year', only('(?:contract |delivery )?(?:year|jahr)'), 'deals'],
  [
    'period',
    anyOf('period|strip|tenor|month|delivery|maturity|term|gas day|flow date|lieferzeitraum|lieferperiode'),
    'deals',
  ],
  ['trade-date', anyOf('date|datum|timestamp|datetime'), 'deals'],
  ['volume', anyOf(VOLUME)],
  [
    'product',
    anyOf('hub|market|location|point|area|products?|produkt|symbol|ticker|instrument|contract|commodity|description'),
    'deals',
  ],
];

/** Undefined for a heading that Cavern does not know. */
export function roleOfHeading(words: string, list: LedgerList): ColumnRole | undefined {
  const found = HEADINGS.find(([, heading, only = list]) => only === list && heading.test(words));
  const role = found?.[0];
  if (found && role !== 'volume') return role;
  const [inward, outward] = [
    INWARD.test(words) || /(?:^| )in$/.test(words),
    OUTWARD.test(words) || /(?:^| )out$/.test(words),
  ];
  if (inward === outward) return inward ? 'side' : role;
  return inward ? 'in' : 'out';
}

/** Among several columns of volumes, what flowed or was dealt outranks what was asked for. */
export function finality(words: string): number {
  if (/allocat|actual|metered|delivered|filled|executed/.test(words)) return 2;
  return /nominat|order|request|plan|forecast/.test(words) ? -1 : Number(/confirm|scheduled/.test(words));
}
