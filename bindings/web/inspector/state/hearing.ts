import type { State } from "./state.js";

const DOOR_SECONDS = 0.5;
/** About 3 ms of each tick. */
const BUDGET = 12000;
/** The tracker fades, and spreads its work over updates, so it is run this long after the last change. */
const SETTLING_TICKS = 150;
/** The drawn paths are one-off queries, so they are not asked for at each tick. */
const PATH_TICKS = 4;

/** Returns what to call many times a second, to keep each source's `heard` and `path` up to date. */
export function startHearing(state: State): (seconds: number) => void {
  let ticksLeft = 0;
  let pathsAreStale = false;
  let ticksSincePaths = 0;
  state.on(["bake", "listener", "sources", "source-moved", "door-swung"], () => {
    ticksLeft = SETTLING_TICKS;
    pathsAreStale = true;
  });

  return (seconds) => {
    const { stage, listener, sources } = state;
    if (stage.swingDoors(seconds / DOOR_SECONDS)) state.changed("door-swung");
    if (ticksLeft === 0) return;
    --ticksLeft;
    stage.tracker.setListener(listener.position);
    for (const { slot, position } of sources) stage.tracker.setSource(slot, position);
    stage.tracker.update(seconds, BUDGET);
    for (const source of sources) source.heard = stage.tracker.get(source.slot);
    state.changed("heard");

    if (++ticksSincePaths < PATH_TICKS || !pathsAreStale) return;
    for (const source of sources)
      source.path = stage.solver.query(listener.position, source.position, stage.world);
    [ticksSincePaths, pathsAreStale] = [0, false];
    state.changed("paths");
  };
}
