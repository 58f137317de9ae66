// earshot: the runtime. Positions are metres, right-handed, Z up.
export type {
  Arrival,
  Material,
  MoverInfo,
  Orientation,
  PathStatus,
  Placement,
  Reverb,
  SceneInfo,
  SolverConfig,
  Storey,
} from "./core/abi.js";
export { type Assets, setAssets } from "./core/assets.js";
export type { Bands, Options, Vec3 } from "./core/codecs.js";
export { EarshotError } from "./core/error.js";
export type { Directivity, Facing } from "./directivity.js";
export { type MoverMesh, type VoxelBox, VoxelKind, type Voxels, readMoverMesh, readVoxels } from "./level.js";
export {
  type Heard,
  type ListenerOptions,
  Renderer,
  type RendererOptions,
  type SoundOptions,
  heardDirectly,
} from "./renderer.js";
export { type Bytes, Scene } from "./scene.js";
export { type Path, ReverbSolver, Solver } from "./solver.js";
export { type Tracked, Tracker, type TrackerOptions } from "./tracker.js";
export { type Mover, type MoverOptions, World } from "./world.js";
