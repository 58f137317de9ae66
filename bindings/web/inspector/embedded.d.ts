// Files that tools/write-inspector.ts puts into the page.

declare module "bytes:*" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

declare module "text:*" {
  const text: string;
  export default text;
}

/** A script with all that it imports. */
declare module "script:*" {
  const source: string;
  export default source;
}
