import * as abi from "./abi.js";
import { type Codec, type Options, type Vec3, u32, vec3 } from "./codecs.js";
import { EarshotError } from "./error.js";
import { Heap, type HeapExports } from "./heap.js";

type Exports = abi.Functions &
  HeapExports & {
    _initialize: () => void;
    earshot_web_progress_function: () => number;
  };

/** Where the message lies in an EarshotError. */
const MESSAGE_OFFSET = 4;
/** ENOSYS. */
const NOT_SUPPORTED = 52;
const NANOSECONDS_PER_MS = 1_000_000n;

/**
 * One instance of a WebAssembly module, and the means to call its C functions. Each scene and each baker has its
 * own, so the garbage collector frees all of one that was never disposed of.
 */
export class Engine {
  c!: Exports;
  heap!: Heap;
  /** The EarshotError to pass to a call, whose result then goes to check(). */
  error = 0;
  onProgress: (stage: string, done: number) => boolean = () => false;

  static async start(module: WebAssembly.Module): Promise<Engine> {
    const engine = new Engine();
    return engine.attach(await WebAssembly.instantiate(module, engine.importsFor(module)));
  }

  /** Browsers allow this only off the main thread. */
  static startNow(module: WebAssembly.Module): Engine {
    const engine = new Engine();
    return engine.attach(new WebAssembly.Instance(module, engine.importsFor(module)));
  }

  private attach(instance: WebAssembly.Instance): this {
    this.c = instance.exports as unknown as Exports;
    this.c._initialize();
    this.heap = new Heap(this.c);
    this.error = this.heap.allocate(abi.Error.size);
    return this;
  }

  /** The C library asks for a few system calls. It gets the time and an empty environment, and no files. */
  private importsFor(module: WebAssembly.Module): WebAssembly.Imports {
    const provided: Record<string, (first: number, second: number, third: number) => unknown> = {
      emscripten_notify_memory_growth: () => (this.heap as Heap | undefined)?.refresh(),
      earshot_web_progress: (stage, done) => this.onProgress(this.heap.textAt(stage), done),
      environ_sizes_get: (count, size) => {
        const view = new DataView(this.c.memory.buffer);
        for (const at of [count, size]) view.setUint32(at, 0);
      },
      clock_time_get: (_clock, _precision, at) =>
        this.heap.view.setBigUint64(at, BigInt(Date.now()) * NANOSECONDS_PER_MS, true),
      environ_get: () => 0,
      proc_exit: () => {
        throw new Error("Earshot's WebAssembly module has aborted");
      },
    };
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      const refusal = name.startsWith("__syscall") ? -NOT_SUPPORTED : NOT_SUPPORTED;
      (imports[group] ??= {})[name] = provided[name] ?? ((): number => refusal);
    }
    return imports;
  }

  check(result: number, message?: () => string): void {
    if (result === 0) return;
    const code = abi.Result.labels.get(result) as EarshotError["code"];
    const written = this.heap.textAt(this.error + MESSAGE_OFFSET);
    this.heap.bytes[this.error + MESSAGE_OFFSET] = 0;
    const texts = [message?.(), written, this.heap.textAt(this.c.earshot_result_text(result))];
    throw new EarshotError(code, texts.find(Boolean) ?? code);
  }

  // The rest give addresses that last to the end of the heap's scope.

  /** The C defaults, with `options` laid over them. */
  config<T>(codec: Codec<T>, init: (at: number, size: number) => void, options: Options<NoInfer<T>>): number {
    const at = this.heap.temporary(codec.size);
    init(at, codec.size);
    codec.write(this.heap, at, options, "the options");
    return at;
  }

  /** Zeros, with `value` laid over them. */
  value<T>(codec: Codec<T>, value: Options<NoInfer<T>>, name: string): number {
    return this.values(codec, [value], name);
  }

  values<T>(codec: Codec<T>, values: readonly Options<NoInfer<T>>[], name: string): number {
    const at = this.heap.temporary(codec.size * values.length);
    this.heap.bytes.fill(0, at, at + codec.size * values.length);
    values.forEach((value, i) => codec.write(this.heap, at + i * codec.size, value, name));
    return at;
  }

  point(point: Vec3, name: string): number {
    const at = this.heap.temporary(vec3.size);
    vec3.write(this.heap, at, point, name);
    return at;
  }

  /** Lets `call` fill a value, in a scope of its own. If that starts with a struct_size, it is set. */
  output<T>(codec: Codec<T>, call: (at: number) => number, message?: () => string): T {
    return this.heap.scope(() => {
      const at = this.heap.temporary(codec.size);
      this.heap.view.setUint32(at, codec.size, true);
      this.check(call(at), message);
      return codec.read(this.heap, at);
    });
  }

  /** Lets `call` give a handle or an id. */
  create(call: (at: number) => number, message?: () => string): number {
    return this.output(u32, call, message);
  }

  run(call: () => number, message?: () => string): void {
    this.check(this.heap.scope(call), message);
  }
}
