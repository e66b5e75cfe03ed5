import { figure, inputError } from '../case/problem';
import { LAYOUTS } from './build/kernels';

/** A byte offset into the kernels' memory. */
export type Address = number;

export type RecordName = keyof typeof LAYOUTS;
export type RecordOf<Name extends RecordName> = Record<keyof (typeof LAYOUTS)[Name]['fields'], number>;

const PAGE_BYTES = 65_536;
/** The module's maximum; it also keeps every address a positive 32-bit integer. */
const MOST_PAGES = 32_768;
/** Each growth sets off a garbage collection, and an untouched page costs nothing. */
const SPARE_PAGES = 2048;
const CACHE_LINE = 64;

export function sizeOf(name: RecordName): number {
  return LAYOUTS[name].size;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function checkMemory(bytes: number): void {
  if (bytes < MOST_PAGES * PAGE_BYTES) return;
  const needed = figure(Math.ceil((10 * bytes) / 2 ** 30) / 10);
  const cause = `need about ${needed} GB of memory for this contract; the limit is 2 GB`;
  throw inputError(`engine.paths and engine.inventoryLevels ${cause}. Use fewer of either.`, 'engine.paths');
}

/** The shared memory, handed out like a stack. It grows to the largest job and is reused from then on. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  private buffer: ArrayBuffer;
  private view: DataView;

  constructor(private top: Address) {
    this.memory = new WebAssembly.Memory({
      initial: Math.ceil(top / PAGE_BYTES) + SPARE_PAGES,
      maximum: MOST_PAGES,
      shared: true,
    });
    this.buffer = this.memory.buffer;
    this.view = new DataView(this.buffer);
  }

  /** Frees what `work` allocated when it returns or throws. */
  scoped<Result>(work: () => Result): Result {
    const top = this.top;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  /** Holds whatever was there before. A page costs nothing until it is touched, so a refusal comes at once. */
  reserve(bytes: number, alignment = CACHE_LINE): Address {
    const address = roundUp(this.top, alignment);
    // Vector loads may read a little past an array's end.
    const pages = Math.ceil((address + bytes + CACHE_LINE) / PAGE_BYTES);
    checkMemory(pages * PAGE_BYTES);
    const held = this.buffer.byteLength / PAGE_BYTES;
    if (pages > held) {
      this.memory.grow(Math.min(pages + SPARE_PAGES, MOST_PAGES) - held);
      this.buffer = this.memory.buffer;
      this.view = new DataView(this.buffer);
    }
    this.top = address + bytes;
    return address;
  }

  zeroed(bytes: number): Address {
    const address = this.reserve(bytes);
    this.u8(address, bytes).fill(0);
    return address;
  }

  f64(address: Address, length: number): Float64Array {
    return new Float64Array(this.buffer, address, length);
  }

  f32(address: Address, length: number): Float32Array {
    return new Float32Array(this.buffer, address, length);
  }

  i32(address: Address, length: number): Int32Array {
    return new Int32Array(this.buffer, address, length);
  }

  u8(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.buffer, address, length);
  }

  /** Copies values in as an array of the given type. Addresses are `i32`. */
  place(type: 'f64' | 'f32' | 'i32', values: ArrayLike<number>): Address {
    const address = this.reserve(values.length * (type === 'f64' ? 8 : 4), 8);
    this[type](address, values.length).set(values);
    return address;
  }

  record<Name extends RecordName>(name: Name, fields: RecordOf<Name>): Address {
    return this.records(name, [fields]);
  }

  /** Places records side by side. */
  records<Name extends RecordName>(name: Name, list: RecordOf<Name>[]): Address {
    const address = this.reserve(list.length * sizeOf(name), 8);
    list.forEach((fields, index) => this.update(name, address + index * sizeOf(name), fields));
    return address;
  }

  update<Name extends RecordName>(name: Name, address: Address, fields: Partial<RecordOf<Name>>): void {
    const layout: Record<string, readonly [number, string]> = LAYOUTS[name].fields;
    const values = fields as Record<string, number>;
    for (const key in values) {
      const field = layout[key];
      if (field[1] === 'i32') this.view.setInt32(address + field[0], values[key], true);
      else if (field[1] === 'f64') this.view.setFloat64(address + field[0], values[key], true);
      else this.view.setFloat32(address + field[0], values[key], true);
    }
  }
}
