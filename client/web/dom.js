// Elements, tables, figures and panels. Text only ever becomes text nodes.
import {CallError, keepToken} from "./api.js";

/** @typedef {Node | string} Child */
/** @typedef {Record<string, string | number | boolean | ((event: any) => unknown)>} Traits */

/**
 * @template {Element} E
 * @param {E} element @param {Traits} traits Attributes, and listeners such as `onclick`.
 * @param {Child[]} children
 */
function fill(element, traits, children) {
  for (const [name, value] of Object.entries(traits)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== false) element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag @param {Traits} traits @param {Child[]} children
 */
export const html = (tag, traits = {}, ...children) =>
  fill(document.createElement(tag), traits, children);

/** @param {keyof SVGElementTagNameMap} tag @param {Traits} traits @param {Child[]} children */
export const svg = (tag, traits = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), traits, children);

/**
 * Colours are attributes, so that a picture stands alone. The style sheet only darkens them.
 * @param {number} width @param {number} height @param {string} label
 */
export const picture = (width, height, label) => svg("svg", {
  width, height, "viewBox": `0 0 ${width} ${height}`, "role": "group", "aria-label": label,
  "fill": "currentColor", "font-family": "Helvetica,Arial,sans-serif", "font-size": 12,
});

/** @param {number} x @param {number} y @param {string} words @param {Traits} traits */
export const text = (x, y, words, traits = {}) => svg("text", {x, y, ...traits}, words);
export const MIDDLE = {"text-anchor": "middle"};
export const END = {"text-anchor": "end"};
export const BOLD = {"font-weight": "bold"};
/** @param {string} d */
export const rule = (d) => svg("path", {d, "stroke": "currentColor", "stroke-opacity": 0.14});

const numbers = new Intl.NumberFormat("en", {maximumSignificantDigits: 15});
/** @param {number | string} number */
export const grouped = (number) => numbers.format(Number(number));
/** @param {number | string} count @param {string} one */
export const counted = (count, one, many = `${one}s`) =>
  `${grouped(count)} ${Number(count) === 1 ? one : many}`;
/** @param {number | string} count */
export const vertices = (count) => counted(count, "vertex", "vertices");
/** @param {number | string} count */
export const megabytes = (count) => `${grouped((Number(count) / 2 ** 20).toFixed(1))} MiB`;
/** @param {string} name @param {number} most */
export function shortened(name, most) {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

/**
 * A button that shows why its work failed.
 * @param {string} label @param {() => unknown} work
 */
export function button(label, work) {
  const failure = html("span", {class: "error", role: "alert"});
  const element = html("button", {type: "button", onclick: async () => {
    failure.remove();
    try {
      await work();
    } catch (error) {
      failure.textContent = /** @type {Error} */ (error).message;
      element.after(failure);
    }
  }}, label);
  return element;
}

/** @param {string} name @param {string} type @param {string} content */
function download(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], {type}));
  html("a", {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @typedef {(string | number | boolean)[][]} Rows The first has the headings. */

/** @param {string} label @param {string} name @param {() => Rows | Promise<Rows>} rows */
export const csvButton = (label, name, rows) => button(label, async () => {
  // A spreadsheet would run such a name as a formula.
  const guarded = (/** @type {string} */ cell) =>
    /^'*[=+\-@\t\r]/.test(cell) && !/^[+-][\d.]+$/.test(cell) ? `'${cell}` : cell;
  const cells = (await rows()).map((row) => row.map((cell) => guarded(String(cell))));
  download(`${name}.csv`, "text/csv", `${d3.csvFormatRows(cells)}\n`);
});

/** @param {string} name @param {Element} figure */
export const svgButton = (name, figure) => button("SVG", () => {
  // eslint-disable-next-line no-control-regex
  const beyondXml = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;
  const markup = new XMLSerializer().serializeToString(figure).replace(beyondXml, "\ufffd");
  download(`${name}.svg`, "image/svg+xml", markup);
});

/**
 * A click on a row follows its link.
 * @param {string[]} headings @param {Child[][]} rows
 */
export function table(headings, rows) {
  const onclick = (/** @type {{target: Element, currentTarget: Element}} */ event) => {
    const link = event.currentTarget.querySelector("a");
    if (link && event.target !== link) link.click();
  };
  const head = headings.map((heading) => html("th", {scope: "col"}, heading));
  const body = rows.map((row) => html("tr", {onclick}, ...row.map((c) => html("td", {}, c))));
  return html("div", {class: "scroll"},
    html("table", {}, html("thead", {}, html("tr", {}, ...head)), html("tbody", {}, ...body)));
}

/** @param {Child[]} children */
export const row = (...children) => html("div", {class: "row"}, ...children);
/** @param {Child[]} children */
export const card = (...children) => html("section", {class: "card"}, ...children);
/** @param {string} words */
export const soft = (words) => html("p", {class: "soft"}, words);
/** @param {string} words */
export const state = (words) => html("p", {class: "state soft", role: "status"}, words);

/** @param {Child[]} fields @param {string} label @param {() => unknown} submit */
export const form = (fields, label, submit) => html("form", {class: "row", onsubmit: (event) => {
  event.preventDefault();
  submit();
}}, ...fields, html("button", {type: "submit"}, label));

/** @param {Error} error @param {() => void} retry */
function failure(error, retry) {
  const said = html("p", {class: "error", role: "alert"}, `That failed: ${error.message}.`);
  const status = error instanceof CallError ? error.status : "";
  if (status !== "UNAUTHENTICATED") {
    // If the graph has changed, all that the page shows is out of date.
    const again = status === "ABORTED" ? () => location.reload() : retry;
    return html("div", {class: "state"}, said, button("Try again", again));
  }
  const token = html("input", {type: "password", required: true, autocomplete: "off"});
  return card(said, soft("Open a new link from 'cutctl view', or give a token of this server."),
    form([html("label", {}, "Token", token)], "Sign in", () => {
      keepToken(token.value.trim());
      retry();
    }));
}

/** A part of the page that is loading, has failed, or shows an answer. */
export class Panel {
  /** @param {string} waiting What it says until its first answer. */
  constructor(waiting) {
    this.element = html("div");
    this.waiting = waiting;
    this.key = "";
    this.shown = false;
    this.work = new AbortController();
  }

  /**
   * Does nothing if `inputs` are those of the last time, and else cancels the last work.
   * @param {unknown[]} inputs @param {(signal: AbortSignal) => Promise<Child[]>} draw
   */
  async show(inputs, draw) {
    if (this.key === JSON.stringify(inputs)) return;
    this.key = JSON.stringify(inputs);
    this.work.abort();
    const {signal} = this.work = new AbortController();
    if (!this.shown) this.element.replaceChildren(state(this.waiting));
    this.element.setAttribute("aria-busy", "true");
    let drawn = true;
    const children = await draw(signal).catch((error) => {
      drawn = false;
      return [failure(error, () => {
        this.key = "";
        this.show(inputs, draw);
      })];
    });
    if (signal.aborted) return;
    const focused = this.element.contains(document.activeElement);
    this.shown = drawn;
    this.element.replaceChildren(...children);
    this.element.setAttribute("aria-busy", "false");
    const heir = this.element.querySelector("[tabindex='0']");
    if (focused && heir instanceof SVGElement) heir.focus({preventScroll: true});
  }
}
