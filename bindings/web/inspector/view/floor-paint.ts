// How a field is coloured.
import { Color, DataTexture, DataUtils, HalfFloatType, LinearFilter, RGFormat, ShaderMaterial } from "three";

import type { Field } from "../worker/survey.js";

export interface Scale {
  least: number;
  most: number;
  /** Between two contours, and between two labels of the legend. */
  contour: number;
  tick: number;
  unit: string;
  /** Six, from least to most. */
  colours: string[];
}

export const LEVEL_SCALE: Scale = {
  least: -60,
  most: 0,
  contour: 5,
  tick: 15,
  unit: "dB",
  colours: ["#1d2140", "#3d2a7c", "#8a2f88", "#d8466f", "#fb8d55", "#fde9a9"],
};

/** Its top is a round figure above nearly all of the field. */
export function decayScale(field: Field | undefined): Scale {
  const decays = field?.decays.filter(Number.isFinite).sort() ?? [];
  const typicalTop = decays[Math.floor(decays.length * 0.97)] ?? 2;
  const most = [1, 2, 3, 4, 6, 8, 12].find((round) => round >= typicalTop) ?? 20;
  const colours = ["#22305e", "#26649a", "#1fa0a0", "#55c878", "#c2e04f", "#fff6b0"];
  return { least: 0, most, contour: most / 10, tick: most / 4, unit: "s", colours };
}

/** Red is the share of the scale, and green is 1 where there is a value. So filtering leaves the walls out. */
function textureOf(values: Float32Array, { columns, rows }: Field, { least, most }: Scale): DataTexture {
  const texels = new Uint16Array(2 * values.length);
  values.forEach((value, i) => {
    if (!isNaN(value))
      texels.set([DataUtils.toHalfFloat((value - least) / (most - least)), DataUtils.toHalfFloat(1)], 2 * i);
  });
  const texture = new DataTexture(texels, columns, rows, RGFormat, HalfFloatType);
  return Object.assign(texture, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });
}

const vertexShader = `
  varying vec2 place;
  void main() {
    place = uv;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const fragmentShader = `
  uniform sampler2D field;
  uniform vec3 colours[6];
  uniform float contours;
  varying vec2 place;
  void main() {
    vec2 texel = texture2D(field, place).rg;
    float share = clamp(texel.r / max(texel.g, 0.001), 0.0, 0.9999);
    int below = int(share * 5.0);
    vec3 colour = mix(colours[below], colours[below + 1], fract(share * 5.0));
    float steps = share * contours, slope = fwidth(steps);
    float line = (1.0 - smoothstep(0.0, 1.3 * slope + 1e-4, abs(steps - round(steps)))) * step(0.5, steps);
    line *= 1.0 - smoothstep(0.05, 0.25, slope);
    gl_FragColor = vec4(mix(colour, vec3(1.0), 0.16 * line), 0.92 * smoothstep(0.0, 0.1, texel.g));
  }`;

export function paintOf(values: Float32Array, field: Field, scale: Scale): ShaderMaterial {
  const texture = textureOf(values, field, scale);
  const uniforms = {
    field: { value: texture },
    colours: { value: scale.colours.map((colour) => new Color(colour).convertLinearToSRGB()) },
    contours: { value: (scale.most - scale.least) / scale.contour },
  };
  const paint = new ShaderMaterial({
    uniforms,
    vertexShader,
    fragmentShader,
    transparent: true,
    depthWrite: false,
  });
  paint.addEventListener("dispose", () => texture.dispose());
  return paint;
}
