import type { IsoDay } from '../../../core/case/days';
import { checkFileSize } from '../../../core/market/import/files/sizes';
import type { ImportRequest } from '../../../core/market/import/types';
import { toBase64 } from '../../bridge/files';

/** Something that the user chose, dropped or pasted. */
export type Offer = File | string;

export interface Offered {
  offer: Offer;
  /** Stands in for a trade date that the file does not tell. */
  asOf: IsoDay;
  openHubId?: number;
}

export function nameOf(offer: Offer): string {
  return typeof offer === 'string' ? 'Pasted text' : offer.name;
}

export async function sourceOf(offer: Offer): Promise<ImportRequest['source']> {
  checkFileSize(typeof offer === 'string' ? offer.length : offer.size);
  return typeof offer === 'string' ? { text: offer } : { base64: await toBase64(offer) };
}

/** A price with every decimal that the file gave, and enough of them for a column to line up. */
export function formatImportedPrice(price: number): string {
  return price.toLocaleString('en-US', { minimumFractionDigits: 3, maximumFractionDigits: 8 });
}
