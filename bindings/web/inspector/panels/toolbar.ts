// The switches that lie over the view.
import { EAR_HEIGHT } from "../state/ground.js";
import type { State } from "../state/state.js";
import { MOVER, OCCLUDERS, cssColour } from "../view/colours.js";
import { byId, make, swatch } from "./dom.js";
import { showMessage } from "./notices.js";

const STOREY_SEARCH_METRES = 40;

function wireGroup(
  state: State,
  id: string,
  isOn: (value: string) => boolean,
  press: (value: string) => void,
): void {
  for (const button of byId(id).querySelectorAll("button")) {
    button.onclick = (): void => press(button.value);
    state.on(["options"], () => (button.ariaPressed = String(isOn(button.value))));
  }
}

function showStoreys(state: State): void {
  const group = byId("storeys");
  let floors: number[] = [];
  state.on(["bake"], () => {
    floors = state.stage.scene.storeys.map(({ floor }) => floor);
    const buttons = floors.map((floor, index) => {
      const onclick = (): void => {
        const [x, y] = state.listener.position;
        const position = state.stage.ground.nearestRoom([x, y, floor + EAR_HEIGHT], STOREY_SEARCH_METRES);
        if (position) state.moveListener({ position });
        else showMessage("There is nowhere to stand on that storey near here.");
      };
      return make(
        "button",
        { title: `Go to storey ${index + 1}, at ${floor.toFixed(1)} m`, onclick },
        String(index + 1),
      );
    });
    group.replaceChildren(...buttons);
    group.hidden = floors.length < 2;
  });
  state.on(["bake", "listener"], () => {
    const current = Math.max(
      0,
      floors.filter((floor) => floor < state.listener.position[2] - 0.5).length - 1,
    );
    [...group.children].forEach((button, index) => (button.ariaPressed = String(index === current)));
  });
}

export function showToolbar(state: State): void {
  type Layer = keyof State["layers"];
  wireGroup(
    state,
    "views",
    (view) => state.view === view,
    (view) => state.setOptions({ view: view as State["view"] }),
  );
  wireGroup(
    state,
    "maps",
    (map) => state.map === map,
    (map) => state.setOptions({ map: map as State["map"] }),
  );
  wireGroup(
    state,
    "layers",
    (layer) => state.layers[layer as Layer],
    (layer) => state.setOptions({ layers: { ...state.layers, [layer]: !state.layers[layer as Layer] } }),
  );
  showStoreys(state);

  const legend = byId("occluder-legend");
  const entries = [...OCCLUDERS, { colour: MOVER, text: "Door or other mover" }];
  legend.append(...entries.map(({ colour, text }) => make("div", {}, swatch(cssColour(colour)), text)));
  state.on(["options"], () => {
    legend.hidden = !state.layers.occluders;
    byId("viewport").dataset.view = state.view;
  });
}
