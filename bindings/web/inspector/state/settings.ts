// A settings file as an object. The keys that the page does not know are kept as they came.

export interface MaterialRule {
  match?: string | string[];
  preset?: string;
  name?: string;
}

export interface Settings {
  meshes?: string | string[];
  up?: string;
  scale?: number;
  voxel_sizes?: number | number[];
  local_size?: number;
  doors?: string | string[];
  ignore?: string | string[];
  default_material?: string | MaterialRule;
  material?: MaterialRule[];
}

/** A list of one may be written without its brackets. */
export function listOf<T>(value: T | T[] | undefined): T[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

/** The pattern that matches just this name. */
export function literalPattern(name: string): string {
  return name.replace(/[*?[]/g, "[$&]");
}

function matches(pattern: string, name: string): boolean {
  const pieces = pattern.match(/\[[^\]\\^]+\]|./gsu) ?? [];
  const special: Record<string, string> = { "*": ".*", "?": "." };
  const source = pieces.map(
    (piece) =>
      special[piece] ??
      (piece.startsWith("[") && piece.length > 2 ? piece : piece.replace(/[$()+.[\\\]^{|}]/, "\\$&")),
  );
  try {
    return (
      pattern.toLowerCase() === name.toLowerCase() || new RegExp(`^${source.join("")}$`, "is").test(name)
    );
  } catch {
    return false;
  }
}

/** The rule for a material of the mesh, if any. The one with no name stands for all that no rule matches. */
export function ruleFor(settings: Settings, material: string): MaterialRule | undefined {
  if (material)
    return settings.material?.find((rule) =>
      listOf(rule.match).some((pattern) => matches(pattern, material)),
    );
  const given = settings.default_material ?? "generic";
  return typeof given === "string" ? { preset: given } : given;
}

/** The first rule wins, so the new one goes first. With no preset, the material is left to the other rules. */
export function withPreset(settings: Settings, material: string, preset: string | undefined): Settings {
  if (!material) return { ...settings, default_material: preset };
  const match = literalPattern(material);
  const others = (settings.material ?? [])
    .map((rule) => ({
      ...rule,
      match: listOf(rule.match).filter((pattern) => pattern.toLowerCase() !== match.toLowerCase()),
    }))
    .filter((rule) => rule.match.length > 0);
  const rules = preset ? [{ match: [match], preset }, ...others] : others;
  return { ...settings, material: rules.length > 0 ? rules : undefined };
}
