// How each C type is read from and written to a module's memory. abi.ts builds the structs out of these.
import { invalid } from "./error.js";
import type { Heap } from "./heap.js";

/** x, y and z: metres, right-handed, Z up. */
export type Vec3 = readonly [number, number, number];
/** Below 800 Hz, 800 Hz to 8 kHz, and above 8 kHz. */
export type Bands = readonly [number, number, number];
/** Any of the fields, at any depth. What is left out keeps its default. */
export type Options<T> = T extends readonly unknown[]
  ? T
  : T extends object
    ? { [Key in keyof T]?: Options<T[Key]> | undefined }
    : T;

export interface Codec<T> {
  size: number;
  read: (heap: Heap, at: number) => T;
  /** It checks `value`, which may come from untyped code, and calls it `name` if it is wrong. */
  write: (heap: Heap, at: number, value: unknown, name: string) => void;
}

export type Struct<T> = Codec<T>;

function requireNumber(value: unknown, name: string): number {
  if (typeof value !== "number") throw invalid(`${name} must be a number`);
  return value;
}

export function requireCount(value: unknown, name: string, limit = 2 ** 32): number {
  const count = requireNumber(value, name);
  if (!Number.isInteger(count) || count < 0 || count >= limit) {
    throw invalid(`${name} must be a whole number from 0 to ${limit - 1}`);
  }
  return count;
}

export const u8: Codec<number> = {
  size: 1,
  read: (heap, at) => heap.view.getUint8(at),
  write: (heap, at, value, name) => heap.view.setUint8(at, requireCount(value, name, 2 ** 8)),
};

export const u32: Codec<number> = {
  size: 4,
  read: (heap, at) => heap.view.getUint32(at, true),
  write: (heap, at, value, name) => heap.view.setUint32(at, requireCount(value, name), true),
};

export const i32: Codec<number> = {
  size: 4,
  read: (heap, at) => heap.view.getInt32(at, true),
  write(heap, at, value, name) {
    if (value !== (requireNumber(value, name) | 0))
      throw invalid(`${name} must be a whole number of 32 bits`);
    heap.view.setInt32(at, value, true);
  },
};

export const u64: Codec<number> = {
  size: 8,
  read: (heap, at) => Number(heap.view.getBigUint64(at, true)),
  write: (heap, at, value, name) =>
    heap.view.setBigUint64(at, BigInt(requireCount(value, name, 2 ** 53)), true),
};

export const f32: Codec<number> = {
  size: 4,
  read: (heap, at) => heap.view.getFloat32(at, true),
  write: (heap, at, value, name) => heap.view.setFloat32(at, requireNumber(value, name), true),
};

export const f64: Codec<number> = {
  size: 8,
  read: (heap, at) => heap.view.getFloat64(at, true),
  write: (heap, at, value, name) => heap.view.setFloat64(at, requireNumber(value, name), true),
};

export const flag: Codec<boolean> = {
  size: 4,
  read: (heap, at) => heap.view.getInt32(at, true) !== 0,
  write: (heap, at, value) => heap.view.setInt32(at, value ? 1 : 0, true),
};

export const text: Codec<string> = {
  size: 4,
  read: (heap, at) => heap.textAt(u32.read(heap, at)),
  write(heap, at, value, name) {
    if (typeof value !== "string") throw invalid(`${name} must be a string`);
    u32.write(heap, at, heap.temporaryText(value), name);
  },
};

export function array<T extends readonly unknown[]>(element: Codec<T[number]>, count: number): Codec<T> {
  return {
    size: element.size * count,
    read(heap, at): T {
      const values: unknown[] = [];
      for (let i = 0; i < count; ++i) values.push(element.read(heap, at + i * element.size));
      return values as unknown as T;
    },
    write(heap, at, value, name): void {
      const values = value as ArrayLike<unknown> | null | undefined;
      if (values?.length !== count) throw invalid(`${name} must be an array of ${count}`);
      for (let i = 0; i < count; ++i) element.write(heap, at + i * element.size, values[i], name);
    },
  };
}

export const vec3: Codec<Vec3> = {
  ...array<Vec3>(f64, 3),
  read: ({ view }, at) => [
    view.getFloat64(at, true),
    view.getFloat64(at + 8, true),
    view.getFloat64(at + 16, true),
  ],
};

export function enumeration<T extends string>(entries: [T, number][]): Codec<T> & { labels: Map<number, T> } {
  const numbers = new Map<unknown, number>(entries);
  const labels = new Map(entries.map(([label, number]) => [number, label]));
  return {
    size: 4,
    labels,
    read: (heap, at) => labels.get(heap.view.getInt32(at, true)) as T,
    write(heap, at, value, name): void {
      const number = numbers.get(value);
      if (number === undefined) throw invalid(`${name} must be one of: ${[...labels.values()].join(", ")}`);
      heap.view.setInt32(at, number, true);
    },
  };
}

/** Writing leaves alone the fields that the value does not have. */
export function struct<T>(
  size: number,
  fields: Record<string, [offset: number, codec: Codec<unknown>]>,
  read: Codec<T>["read"],
): Struct<T> {
  return {
    size,
    read,
    write(heap, at, value, name): void {
      if (typeof value !== "object" || value === null) throw invalid(`${name} must be an object`);
      for (const key in value) {
        const given = (value as Record<string, unknown>)[key];
        const field = fields[key];
        if (!field) throw invalid(`${name} has no field "${key}"; it has ${Object.keys(fields).join(", ")}`);
        if (given !== undefined) field[1].write(heap, at + field[0], given, key);
      }
    },
  };
}
