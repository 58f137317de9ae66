// An AudioWorklet has no TextEncoder or TextDecoder. The only text there is layout names and error messages.

export function encodeUtf8(text: string): Uint8Array {
  if (typeof TextEncoder !== "undefined") return new TextEncoder().encode(text);
  const escapes = encodeURIComponent(text).match(/%..|./g) ?? [];
  return Uint8Array.from(escapes, (part) =>
    part.length > 1 ? parseInt(part.slice(1), 16) : part.charCodeAt(0),
  );
}

export function decodeUtf8(bytes: Uint8Array): string {
  if (typeof TextDecoder !== "undefined") return new TextDecoder().decode(bytes);
  return String.fromCharCode(...bytes);
}
