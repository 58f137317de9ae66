// Calls to a worker, as promises.
import wasm from "bytes:../../dist/bake.wasm";
import script from "script:./worker.ts";

import type { Reply, Request, Services } from "./worker.js";

export { wasm };

export class Stopped extends Error {}

type Name = keyof Services;
type Input<Service extends Name> = Parameters<Services[Service]>[0];
type Output<Service extends Name> = Awaited<ReturnType<Services[Service]>>;
type Report<Service extends Name> = Parameters<Services[Service]>[1];

interface Pending {
  resolve: (output: never) => void;
  reject: (reason: Error) => void;
  report: ((news: never) => void) | undefined;
}

const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

/** A worker that starts at the first call, and again after it has been stopped. */
export class Remote {
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;

  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  call<Service extends Name>(
    service: Service,
    input: Input<Service>,
    report?: Report<Service>,
  ): Promise<Output<Service>> {
    const request: Request = { id: this.nextId++, service, input, wasm: this.worker ? undefined : wasm };
    (this.worker ??= this.start()).postMessage(request);
    return new Promise((resolve, reject) => this.pending.set(request.id, { resolve, reject, report }));
  }

  /** Ends whatever it is doing, even in the middle of a WebAssembly call. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  private start(): Worker {
    const worker = new Worker(scriptUrl);
    worker.onerror = (event): void => this.stop(new Error(event.message));
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      const pending = this.pending.get(data.id);
      if (data.kind === "news") return pending?.report?.(data.value as never);
      this.pending.delete(data.id);
      if (data.kind === "done") pending?.resolve(data.value as never);
      else pending?.reject(new Error(String(data.value)));
    };
    return worker;
  }
}
