// Everything is put into the page through these, as text and never as markup.

export function byId(id: string): HTMLElement;
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind;
export function byId(id: string, kind = HTMLElement): HTMLElement {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no #${id}`);
  return element;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function tinted<Element extends HTMLElement>(element: Element, colour: string): Element {
  element.style.setProperty("--colour", colour);
  return element;
}

export function swatch(colour: string): HTMLElement {
  return tinted(make("span", { className: "swatch" }), colour);
}

/** Cut short if it is long, with the whole of it as a tip. */
export function nameOf(text: string): HTMLElement {
  return make("span", { className: "name", title: text }, text);
}

export function note(text: string): HTMLElement {
  return make("p", { className: "note" }, text);
}

export function row(...children: (Node | string)[]): HTMLElement {
  return make("label", { className: "row" }, ...children);
}

export function choice(
  entries: [value: string, text: string][],
  value: string,
  onChoice: (value: string) => void,
): HTMLSelectElement {
  const select = make("select", {}, ...entries.map(([option, text]) => new Option(text, option)));
  if (entries.every(([option]) => option !== value)) select.add(new Option(value, value));
  select.value = value;
  select.onchange = (): void => onChoice(select.value);
  return select;
}

export function decibels(level: number): string {
  return `${Math.round(level) + 0} dB`.replace("-", "−");
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
