import { Group, Mesh, PlaneGeometry } from "three";

import { byId, decibels, make } from "../panels/dom.js";
import { showFailure } from "../panels/notices.js";
import { EAR_HEIGHT } from "../state/ground.js";
import type { State } from "../state/state.js";
import { clamp } from "../state/vectors.js";
import { Remote } from "../worker/remote.js";
import { type Area, COARSEST_STRIDE, type Field } from "../worker/survey.js";
import { LEVEL_SCALE, decayScale, paintOf } from "./floor-paint.js";
import { empty } from "./model.js";
import type { Viewport } from "./viewport.js";

/** The map covers no more than this many metres a side, with at most this many samples. */
const WIDEST = 64;
const MOST_SAMPLES = 160;
const FINEST_SPACING = 0.2;
/** It is made again once the ears are this far above or below it. */
const HEIGHT_SLACK = 0.9;

/** Colours the floor by the level or the decay of the chosen source, at the height of the listener's ears. */
export class FloorMap {
  private readonly holder = new Group();
  private readonly worker = new Remote();
  private readonly legend = byId("map-legend");
  private field: Field | undefined;
  private area: Area | undefined;
  private bytesSent: Uint8Array | undefined;
  private asked = "";

  constructor(
    private readonly state: State,
    private readonly viewport: Viewport,
  ) {
    viewport.scene.add(this.holder);
    state.on(["level"], () => (this.field = this.area = undefined));
    state.on(["bake", "sources", "source-moved", "doors", "listener", "options"], () => this.survey());
    state.on(["level", "sources", "options"], () => this.draw());
    viewport.canvas.addEventListener("pointermove", (event) => this.readOut(event));
  }

  private areaRoundListener(): Area {
    const { low, high } = this.state.stage.scene.info;
    const ear = this.state.listener.position;
    const size = (axis: 0 | 1): number => Math.min(high[axis] - low[axis], WIDEST);
    const start = (axis: 0 | 1): number =>
      clamp(ear[axis] - size(axis) / 2, low[axis], high[axis] - size(axis));
    const old = this.area;
    const staysNear = (axis: 0 | 1): boolean =>
      Math.abs(start(axis) - (old?.corner[axis] ?? NaN)) < WIDEST / 4;
    if (old && staysNear(0) && staysNear(1) && Math.abs(ear[2] - old.corner[2]) < HEIGHT_SLACK) return old;

    const spacing = Math.max(FINEST_SPACING, size(0) / MOST_SAMPLES, size(1) / MOST_SAMPLES);
    const count = (axis: 0 | 1): number =>
      Math.max(1, Math.round(size(axis) / spacing / COARSEST_STRIDE)) * COARSEST_STRIDE + 1;
    return {
      corner: [start(0) + spacing / 4, start(1) + spacing / 4, ear[2]],
      spacing,
      columns: count(0),
      rows: count(1),
    };
  }

  private survey(): void {
    const { level, stage, selected, map } = this.state;
    if (!selected || map === "none") return;
    this.area = this.areaRoundListener();
    const openDoors = stage.doors.filter((door) => door.isOpen).map((door) => door.id);
    const question = { openDoors, source: selected.position, area: this.area };
    const key = JSON.stringify(question);
    const bytes = level.bytes === this.bytesSent ? undefined : level.bytes;
    if (key === this.asked && !bytes) return;
    [this.asked, this.bytesSent] = [key, level.bytes];

    const isCurrent = (): boolean => key === this.asked && level.bytes === this.bytesSent;
    const take = (field: Field): void => {
      if (!isCurrent()) return;
      this.field = field;
      this.draw();
    };
    this.legend.ariaBusy = "true";
    this.worker.call("survey", { ...question, bytes }, take).then((isDone) => {
      if (isDone && isCurrent()) this.legend.ariaBusy = "false";
    }, showFailure);
  }

  private draw(): void {
    const { map, selected, stage } = this.state;
    const { field } = this;
    empty(this.holder);
    this.viewport.redraw();
    this.legend.hidden = map === "none" || !selected;
    if (this.legend.hidden) return;

    const scale = map === "level" ? LEVEL_SCALE : decayScale(field);
    const lacksDecay = map === "decay" && !stage.scene.hasReverb;
    const title = `${map === "level" ? "Level" : "Decay"} of ${selected?.name}`;
    byId("map-title").textContent = lacksDecay ? "This file was baked without reverb" : title;
    byId("map-reading").textContent = "";
    byId("map-ramp").style.background = `linear-gradient(90deg, ${scale.colours.join()})`;
    const ticks = [0, 1, 2, 3, 4].map(
      (i) => `${scale.least + i * scale.tick}${i === 4 ? ` ${scale.unit}` : ""}`,
    );
    byId("map-ticks").replaceChildren(...ticks.map((tick) => make("span", {}, tick.replace("-", "−"))));
    if (!field) return;

    const { corner, spacing, columns, rows } = field;
    const sheet = new Mesh(
      new PlaneGeometry(columns * spacing, rows * spacing),
      paintOf(map === "level" ? field.levels : field.decays, field, scale),
    );
    sheet.position.set(
      corner[0] + ((columns - 1) * spacing) / 2,
      corner[1] + ((rows - 1) * spacing) / 2,
      corner[2] - EAR_HEIGHT + 0.02,
    );
    this.holder.add(sheet);
  }

  private readOut(event: PointerEvent): void {
    const { field } = this;
    const point = field && this.viewport.pointAt(event, field.corner[2] - EAR_HEIGHT);
    if (!field || !point) return;
    const [column, row] = [
      Math.round((point[0] - field.corner[0]) / field.spacing),
      Math.round((point[1] - field.corner[1]) / field.spacing),
    ];
    const isLevel = this.state.map === "level";
    const value =
      column >= 0 && column < field.columns
        ? (isLevel ? field.levels : field.decays)[row * field.columns + column]
        : NaN;
    byId("map-reading").textContent =
      value === undefined || isNaN(value) ? "" : isLevel ? decibels(value) : `${value.toFixed(2)} s`;
  }
}
