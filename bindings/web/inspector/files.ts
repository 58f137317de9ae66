export function extensionOf(file: File): string {
  return /\.([^.]*)$/.exec(file.name)?.[1]?.toLowerCase() ?? "";
}

export function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, "");
}

export function isMeshFile(file: File): boolean {
  return ["glb", "gltf", "obj", "fbx", "stl", "ply"].includes(extensionOf(file));
}

export function isSoundFile(file: File): boolean {
  return file.type.startsWith("audio/") || /^(wav|mp3|ogg|opus|flac|m4a|aac|aiff?)$/.test(extensionOf(file));
}

export function saveFile(name: string, contents: BlobPart): void {
  const url = URL.createObjectURL(new Blob([contents]));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  // The browser may start to read it a little later.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
