import type { SpotDating } from '../../prices';
import { plainText } from '../../dates';
import type { Table } from '../layout/table';

/** Headings are matched in lower case, with their words apart: `lastPrice` is `last price`. */
const HEADINGS = {
  time: /\b(?:date|dt|datum|day|tag|gastag|period|delivery|contract|month|monat|mmy|maturity|start|end|from|to|von|bis)\b/,
  start: /\b(?:start|begin|from|first|von|ab)\b|(?:beginn|anfang|start)\b|^start/,
  end: /\b(?:end|to|last|until|through|bis)\b|(?:ende?|schluss)\b|^end/,
  /** A day in a contract's life, and not one on which it was priced or gas flows. */
  expiry:
    /expir|\bexp\b|matur|\bmat d|(?:last|first|final) ?(?:tra?d|settle)|notice|\b(?:ltd|fnd|ftd)\b|verfall|f[aä]llig|letzter handel/,
  /** Surely the day on which a price was made. */
  trade:
    /tra?d(?:e|ing)? ?(?:d|$)|^trad|handel|\bas ?of|\bbiz|business|\bcob\b|(?:valuation|quote|curve|pric(?:e|ing)|report|assessment|settle(?:ment)?|observation) ?d/,
  /** That day too, unless the table has no other. */
  stamp: /time|updat|publi|snapshot/,
  delivery: /deliver|liefer|\bflow|period|contract|month|monat|strip|\bmmy\b|forward|\bfwd/,
  clock: /^(?:time|hour(?: ending| beginning)?|he|hr|stunde|uhrzeit|zeit|interval)(?: (?:cet|utc|gmt))?$/,
  nearby:
    /^(?:nearby|position|generic|rank|offset|tenor|contract|maturity|months? (?:ahead|out|forward))(?: n(?:o|r|umber))?$/,
  place: /^(?:(?:price )?hub|location|commodity|(?:market )?area|marktgebiet)$/,
  denomination: /^(?:(?:price )?(?:currency|ccy|curr?|units?|uom)|unit of measure|einheit|w[aä]hrung)$/,
  notPrice:
    /\b(?:vol|volume|volumen|umsatz|menge|interest|int|oi|change|chg|id|no|nr|count|lots|trades|qty|quantity)$|^(?:daily |total |traded )?volume\b(?! weighted)|^(?:forward |fwd )(?:period|year)$|^(?:contract |delivery )?(?:year|jahr|month|monat|day|days|week)$/,
  bid: /\b(?:bid|geld)\b/,
  ask: /\b(?:ask|offer|brief)\b/,
  settlement: /^(?:px |daily |cf )?(?:settle|settlement|sett|abrechnungspreis|settlementpreis)(?: ?price| px)?$/,
  price:
    /^(?:(?:last|latest|close|closing|mid|midpoint|spot)(?: price)?|price|px last|cf last|trdprc 1|preis|kurs|schluss|schlusskurs|zuletzt)$/,
};

export type Heading = keyof typeof HEADINGS;

function wordsOf(heading: string): string {
  return plainText(heading.slice(0, 200).replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' '))
    .replace(/\(.*?\)|\[.*?\]|\S+\/(?:mwh|mmbtu|th|therm|gj)\b/g, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function isHeaded(name: string, heading: Heading | RegExp): boolean {
  return (typeof heading === 'string' ? HEADINGS[heading] : heading).test(wordsOf(name));
}

export function headed(table: Table, columns: number[], heading: Heading | RegExp): number[] {
  return columns.filter((column) => isHeaded(table.names[column], heading));
}

const ROLES = ['expiry', 'trade', 'stamp', 'start', 'end', 'delivery'] as const;

/** What a heading says of the dates or periods under it. */
export type Role = (typeof ROLES)[number] | 'unsaid';

export function roleOf(name: string): Role {
  const said = ROLES.filter((role) => isHeaded(name, role));
  // `Start time` and `Delivery time` are no stamps, but `Last update` is no end.
  const timed = said[0] === 'stamp' && said.length > 1 && !isHeaded(name, /^last|updat|publi/);
  return said[Number(timed)] ?? 'unsaid';
}

/** What the heading of a spot history's dates says that they are. `Period` and `Report date` say nothing. */
export function datedBy(name: string): SpotDating | undefined {
  if (isHeaded(name, /\btra?d(?:e|ed|ing)? ?(?:d|$)|handel|assess|transaction|negoci/)) return 'trade';
  const flows = isHeaded(
    name,
    /deliver|liefer|\bflow|gas ?(?:day|date|tag|dag)|(?:d[ií]a|giorno) gas|gazi[eè]re|entrega/,
  );
  return flows || roleOf(name) === 'start' ? 'delivery' : undefined;
}

/** Those that pass, or all of them if none does. */
export function preferring<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  const passing = items.filter(test);
  return passing.length > 0 ? passing : items;
}
