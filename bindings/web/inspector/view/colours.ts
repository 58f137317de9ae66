import { VoxelKind } from "../../src/index.js";

export const BACKGROUND = 0x0f1218;
export const SKY = 0x9db4d0;
export const LISTENER = 0x8fd3ff;
export const MOVER = 0xa57ae8;
export const LEAK = 0xff4d63;

export const OCCLUDERS = [
  { kind: VoxelKind.global, colour: 0xa9b2c3, text: "Global: sound bends round it" },
  { kind: VoxelKind.local, colour: 0x45c98c, text: "Local: it only dulls a path" },
  { kind: VoxelKind.soft, colour: 0x5aa9f0, text: "Soft: sound passes through" },
];

export function cssColour(colour: number): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

/** A baked file holds no colours, so each material gets a muted one by its name. */
export function colourForName(name: string): number {
  const muted = [0xb9bfca, 0xc9a58f, 0xd6cdb8, 0x9db8a0, 0x9fb5cf, 0xb9a7c6, 0xc7b98a, 0x93b7b8, 0xc79ca3];
  let hash = 0;
  for (const letter of name) hash = (hash * 31 + letter.charCodeAt(0)) % 1009;
  return muted[hash % muted.length] ?? 0;
}
