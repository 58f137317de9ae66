import { EarshotError } from "./error.js";
import { decodeUtf8, encodeUtf8 } from "./utf8.js";

export interface HeapExports {
  memory: WebAssembly.Memory;
  malloc: (size: number) => number;
  free: (address: number) => void;
}

/** Room for the structs of any one call, so that a query or a frame never calls malloc. */
const SCRATCH_BYTES = 16384;
const ALIGNMENT = 8;
const LARGEST_BLOCK = 2 ** 31;

/** A module's memory, with a stack of temporary blocks for the arguments of calls. */
export class Heap {
  view!: DataView;
  bytes!: Uint8Array;
  floats!: Float32Array;

  private top: number;
  private readonly scratchEnd: number;
  private readonly largeBlocks: number[] = [];

  constructor(private readonly exports: HeapExports) {
    this.refresh();
    this.top = this.allocate(SCRATCH_BYTES);
    this.scratchEnd = this.top + SCRATCH_BYTES;
  }

  /** Growing the memory empties every view of it. */
  refresh(): void {
    const { buffer } = this.exports.memory;
    this.view = new DataView(buffer);
    this.bytes = new Uint8Array(buffer);
    this.floats = new Float32Array(buffer);
  }

  allocate(size: number): number {
    const address = size < LARGEST_BLOCK ? this.exports.malloc(Math.max(size, 1)) : 0;
    if (!address) throw new EarshotError("out_of_memory", `no memory for ${size} bytes`);
    return address;
  }

  release(address: number): void {
    this.exports.free(address);
  }

  /** Runs `body`, and then frees the temporary blocks that it took. */
  scope<T>(body: () => T): T {
    const top = this.top;
    const largeCount = this.largeBlocks.length;
    try {
      return body();
    } finally {
      this.top = top;
      while (this.largeBlocks.length > largeCount) this.release(this.largeBlocks.pop() ?? 0);
    }
  }

  /** A block that lasts to the end of the scope. It may hold anything. */
  temporary(size: number): number {
    const address = this.top;
    if (address + size <= this.scratchEnd) {
      this.top += Math.ceil(size / ALIGNMENT) * ALIGNMENT;
      return address;
    }
    const block = this.allocate(size);
    this.largeBlocks.push(block);
    return block;
  }

  temporaryCopy(data: ArrayBufferView | ArrayBuffer): number {
    const source = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data);
    const address = this.temporary(source.length);
    this.bytes.set(source, address);
    return address;
  }

  temporaryText(text: string): number {
    return this.temporaryCopy(encodeUtf8(`${text}\0`));
  }

  textAt(address: number): string {
    return address ? decodeUtf8(this.bytes.subarray(address, this.bytes.indexOf(0, address))) : "";
  }
}
