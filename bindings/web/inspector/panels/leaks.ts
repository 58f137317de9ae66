import type { Gap, Leaks } from "../../src/bake/index.js";
import { messageOf } from "../../src/core/error.js";
import type { Vec3 } from "../../src/index.js";
import type { State } from "../state/state.js";
import { LEAK, cssColour } from "../view/colours.js";
import { Remote, Stopped } from "../worker/remote.js";
import { byId, counted, make, nameOf, swatch } from "./dom.js";

const MOST_LISTED = 100;

function summaryOf({ verdict, gapCount, closedRooms, openRooms }: Leaks, isOneRoom: boolean): string {
  if (verdict === "open") return "This place is open to the outside.";
  if (isOneRoom)
    return gapCount > 0
      ? `With the doors shut, this room joins the outside by ${counted(gapCount, "gap")}.`
      : "With the doors shut, this room is sealed.";
  const found = `${gapCount > 0 ? counted(gapCount, "leak") : "No leak"} in ${counted(closedRooms, "closed room")}.`;
  return openRooms > 0 ? `${found} Not checked: ${counted(openRooms, "room")} with a proper opening.` : found;
}

function buttonFor(state: State, { centre, area }: Gap): HTMLElement {
  const onclick = (): void => {
    const { ground } = state.stage;
    const position = [0, -1, 1, -2]
      .map((rise) => ground.nearestRoom([centre[0], centre[1], centre[2] + rise], 3))
      .find(Boolean);
    if (position) state.moveListener({ position });
  };
  const place = make("span", { className: "figure" }, centre.map((value) => value.toFixed(1)).join(", "));
  return make(
    "button",
    { className: "row", title: "Go there", onclick },
    swatch(cssColour(LEAK)),
    nameOf(`${area.toFixed(2)} m²`),
    place,
  );
}

export function showLeaks(state: State): void {
  const worker = new Remote();
  const summary = byId("leaks-summary");
  let searched: Uint8Array | undefined;

  const show = (leaks: Leaks | undefined, text: string): void => {
    state.leaks = leaks;
    summary.textContent = text;
    byId("leaks").replaceChildren(
      ...(leaks?.gaps.slice(0, MOST_LISTED) ?? []).map((gap) => buttonFor(state, gap)),
    );
    state.changed("leaks");
  };
  const search = (inside?: Vec3): void => {
    searched = state.level.bytes;
    worker.stop();
    show(undefined, "Searching…");
    worker.call("findLeaks", { bytes: searched, inside }).then(
      (leaks) => {
        // The search takes several bytes a voxel, which only the worker's end gives back.
        worker.stop();
        show(leaks, summaryOf(leaks, !!inside));
      },
      (thrown: unknown) => {
        if (!(thrown instanceof Stopped)) show(undefined, `The search failed: ${messageOf(thrown)}`);
      },
    );
  };

  byId("check-room").onclick = (): void => search(state.listener.position);
  state.on(["bake", "options"], () => {
    byId("leaks-section").hidden = !state.layers.leaks;
    if (state.layers.leaks && searched !== state.level.bytes) search();
  });
}
