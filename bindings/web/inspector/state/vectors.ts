import type { Vec3 } from "../../src/index.js";

export const RADIANS = Math.PI / 180;

export function plus(a: Vec3, b: Vec3, times = 1): Vec3 {
  return [a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times];
}

export function distance(a: Vec3, b: Vec3): number {
  return Math.hypot(...plus(a, b, -1));
}

export function middle({ low, high }: { low: Vec3; high: Vec3 }): Vec3 {
  return plus(low, plus(high, low, -1), 0.5);
}

export function perAxis(value: (axis: 0 | 1 | 2) => number): Vec3 {
  return [value(0), value(1), value(2)];
}

/** The level unit vector for a yaw in degrees. */
export function heading(yaw: number): Vec3 {
  return [-Math.sin(yaw * RADIANS), Math.cos(yaw * RADIANS), 0];
}

export function yawOf(direction: Vec3): number {
  return Math.atan2(-direction[0], direction[1]) / RADIANS;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
