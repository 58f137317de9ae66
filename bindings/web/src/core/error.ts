import type { Result } from "./abi.js";

/** What every call throws when it fails. The object that threw stays fit for use. */
export class EarshotError extends Error {
  override readonly name = "EarshotError";

  constructor(
    readonly code: Exclude<Result, "ok">,
    message: string,
  ) {
    super(message);
  }
}

export function invalid(message: string): EarshotError {
  return new EarshotError("invalid_argument", message);
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
