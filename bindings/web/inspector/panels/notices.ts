import { messageOf } from "../../src/core/error.js";
import { Stopped } from "../worker/remote.js";
import { byId, make } from "./dom.js";

const MESSAGE_SECONDS = 12;

/** It takes the place of the last one. */
function show(text: string, className: string): HTMLElement {
  const close = make("button", { onclick: () => notice.remove() }, "OK");
  const notice = make("div", { className }, make("span", {}, text), close);
  byId("messages").replaceChildren(notice);
  return notice;
}

export function showMessage(text: string): void {
  const notice = show(text, "notice");
  setTimeout(() => notice.remove(), MESSAGE_SECONDS * 1000);
}

/** It stays until it is closed. Work that was stopped on purpose is no failure. */
export function showFailure(thrown: unknown): void {
  if (!(thrown instanceof Stopped)) show(messageOf(thrown), "notice failure").role = "alert";
}

export function clearMessages(): void {
  byId("messages").replaceChildren();
}

/** With no text it is hidden, and with no share the bar only says that work is going on. */
export function showProgress(text: string | undefined, done?: number): void {
  byId("progress").hidden = text === undefined;
  byId("progress-text").textContent = text ?? "";
  if (done === undefined) byId("progress-bar").removeAttribute("value");
  else byId("progress-bar", HTMLProgressElement).value = done;
}
