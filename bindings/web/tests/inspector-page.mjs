// The inspector in Chromium, and the things that a person does with it.
import { readFileSync } from "node:fs";

import { launch } from "./chromium.mjs";

/** Runs in the page before its own script: listens in on whatever is connected to the loudspeakers. */
function listenIn() {
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      const splitter = connect.call(this, new ChannelSplitterNode(this.context));
      const options = { fftSize: 16384, smoothingTimeConstant: 0 };
      globalThis.ears = [0, 1].map((ear) => splitter.connect(new AnalyserNode(this.context, options), ear));
    }
    return connect.call(this, target, ...rest);
  };
  globalThis.progressReports = 0;
  const count = (changes) => (globalThis.progressReports += changes.length);
  new MutationObserver(count).observe(document, { subtree: true, attributeFilter: ["value"] });
}

export function toneWav(hertz) {
  const samples = Int16Array.from(
    { length: 44100 },
    (_, i) => 3000 * Math.sin((2 * Math.PI * hertz * i) / 44100),
  );
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const format = words(16, 0x10001, 44100, 88200, 0x100002);
  const size = samples.byteLength;
  return Buffer.concat(
    ["RIFF", words(36 + size), "WAVEfmt ", format, "data", words(size), samples.buffer].map((piece) =>
      Buffer.from(piece),
    ),
  );
}

export class Inspector {
  /** Errors in the page, and anything that it asked a network for. */
  faults = [];

  static async open(url, viewport = { width: 800, height: 480 }) {
    const browser = await launch();
    const page = await browser.newPage({ viewport, offline: true });
    const inspector = Object.assign(new Inspector(), { browser, page });
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => inspector.faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && inspector.faults.push(message.text()));
    page.on("request", (request) => /^(http|ws)/.test(request.url()) && inspector.faults.push(request.url()));
    await page.addInitScript(listenIn);
    await page.goto(url);
    await page.waitForSelector("body:not(.starting), [role=alert]");
    return inspector;
  }

  close = () => this.browser.close();
  press = (name) => this.page.getByRole("button", { name, exact: true }).click();
  card = (name) => this.page.locator(".card").filter({ has: this.page.getByTitle(name, { exact: true }) });
  row = (list, name) =>
    this.page.locator(`${list} .row`).filter({ has: this.page.getByTitle(name, { exact: true }) });

  /** Waits for a text, and returns it. */
  until = (selector, hasText) => this.page.locator(selector, { hasText }).first().textContent();

  async drop(files, selector = "#canvas") {
    const entries = Object.entries(files).map(([name, contents]) => [
      name,
      Buffer.from(contents).toString("base64"),
    ]);
    const dataTransfer = await this.page.evaluateHandle((given) => {
      const transfer = new DataTransfer();
      for (const [name, text] of given)
        transfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
      return transfer;
    }, entries);
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  /** Does something that bakes, and waits until the panels have been made afresh. */
  async baking(action) {
    const old = await this.page.$("#doors > *");
    await action();
    await this.page.waitForFunction(
      (row) => !row.isConnected || document.querySelector("[role=alert]"),
      old,
      { polling: 100 },
    );
    this.faults.push(...(await this.page.locator("[role=alert]").allTextContents()));
  }

  dropLevel = (files) => this.baking(() => this.drop(files));

  async save(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return readFileSync(await download.path());
  }

  async picture() {
    await this.page.waitForSelector('#canvas[aria-busy="false"]');
    return this.page.screenshot({ clip: { x: 60, y: 160, width: 400, height: 160 } });
  }

  /** Each ear's level over the last third of a second, in dB from full scale. */
  ears() {
    return this.page.evaluate(() =>
      globalThis.ears.map((ear) => {
        const samples = new Float32Array(ear.fftSize);
        ear.getFloatTimeDomainData(samples);
        return (
          10 * Math.log10(samples.reduce((sum, sample) => sum + sample * sample, 1e-20) / samples.length)
        );
      }),
    );
  }

  /** The mean of the two, once it has held steady for a second and a half of the sound's own time. */
  async loudness() {
    await this.page.waitForFunction(() => globalThis.ears);
    const readings = [];
    for (
      let last = [];
      last.length < 4 || Math.max(...last) - Math.min(...last) > 1;
      last = readings.slice(-4)
    ) {
      if (readings.length > 40) throw new Error(`the level does not settle: ${readings}`);
      const now = await this.page.evaluate(() => globalThis.ears[0].context.currentTime);
      await this.page.waitForFunction((from) => globalThis.ears[0].context.currentTime > from + 0.45, now, {
        polling: 50,
      });
      const [left, right] = await this.ears();
      readings.push((left + right) / 2);
    }
    return Math.round(10 * readings.at(-1)) / 10;
  }

  loudestHertz() {
    return this.page.evaluate(() => {
      const [ear] = globalThis.ears;
      const spectrum = new Float32Array(ear.frequencyBinCount);
      ear.getFloatFrequencyData(spectrum);
      return (spectrum.indexOf(Math.max(...spectrum)) * ear.context.sampleRate) / ear.fftSize;
    });
  }
}
