import { inputError } from '../../../case/problem';
import { occurrences } from './sizes';

const SNIFFED_BYTES = 2000;

function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark: digits and Latin letters leave every other byte zero.
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) <= start.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function narrowText(bytes: Uint8Array): string {
  const text = new TextDecoder('utf-8').decode(bytes);
  if (!text.includes('\ufffd')) return text;
  // One stray byte must not garble every `März` of a file in UTF-8.
  const accented = text.replace(/\p{ASCII}+/gu, '');
  if (occurrences(accented, '\ufffd') <= accented.length / 2) return text;
  // The Windows code pages agree on digits and punctuation, so another one can garble a name but never a price.
  return new TextDecoder('windows-1252').decode(bytes);
}

/** Text in UTF-8, UTF-16 or a Windows code page. `advice` is for a file that is not. */
export function decodeText(bytes: Uint8Array, advice = 'A JSON file is needed here.'): string {
  const wide = wideEncoding(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : narrowText(bytes);
  if (text.slice(0, SNIFFED_BYTES).includes('\0') || text.startsWith('%PDF')) {
    throw inputError(`The file is not text in UTF-8, UTF-16 or a Windows code page. ${advice}`);
  }
  return text;
}
