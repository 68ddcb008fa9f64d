// The hierarchy as an icicle, beside the distribution of connectivity. A component is as wide as
// its share of the vertices, and reaches down to the largest k at which it holds together.
// core/cut/output/figure.cc draws the same picture.
import {exactly} from "./api.js";
import {BOLD, END, MIDDLE, grouped, picture, rule, shortened, svg, text, vertices} from "./dom.js";

const LEFT = 64, WIDTH = 1010, TOP = 28, BOTTOM = 290, BARS = 1098, BAR_WIDTH = 150;
const shade = d3.piecewise(d3.interpolateRgb, ["#d6eec8", "#41b6c4", "#223e92"]);

/**
 * @typedef {object} Component
 * @property {number} size @property {number} k @property {string} exact @property {string} hub
 * @property {Component[]} children
 */

/** @param {Component} component */
export const describe = ({size, hub, exact}) =>
  size === 1 ? hub : `${vertices(size)} round ${hub}, which no cut below ${exact} separates`;

/** @param {Hierarchy} hierarchy */
function layOut({parents, sizes, connectivities, hubs}) {
  /** @type {Component[]} */
  const all = exactly(connectivities).map((exact, i) => (
    {size: sizes[i], k: Number(connectivities.values[i]), exact, hub: hubs.names[i], children: []}
  ));
  parents.forEach((parent, i) => i > 0 && all[parent].children.push(all[i]));
  const own = (/** @type {Component} */ c) => c.children.reduce((n, d) => n - d.size, c.size);
  return d3.partition()(d3.hierarchy(all[0]).sum(own)).descendants();
}

/**
 * @param {Element} figure @param {Level[]} levels @param {number} top @param {number} deepest
 * @param {(k: number) => number} y
 */
function drawAxes(figure, levels, top, deepest, y) {
  let ticks = levels.map((level) => Number(level.k.value));
  if (ticks.length > 24) {
    const least = Math.floor(Math.log10(ticks.find((k) => k > 0) || 1));
    const round = Array.from({length: 40}, (_, i) => [1, 2, 5].map((d) => +`${d}e${least + i}`));
    ticks = deepest < 4 * top ? d3.scaleLinear().domain([top, deepest]).ticks(8) : round.flat();
  }
  let free = 0;
  for (const k of [top, ...ticks.filter((k) => k > top && k < deepest), deepest]) {
    if (y(k) < free) continue;
    free = y(k) + 16;
    figure.append(rule(`M${LEFT - 4} ${y(k)}H${BARS + BAR_WIDTH}`),
      text(LEFT - 8, y(k) + 4, String(Number(k.toPrecision(6))), END));
  }
  for (let percent = 0; percent <= 100; percent += 25) {
    figure.append(text(LEFT + WIDTH * percent / 100, BOTTOM + 16, `${percent}%`, MIDDLE));
  }
  figure.append(text(-(TOP + BOTTOM) / 2, 11, "connectivity k",
    {...MIDDLE, transform: "rotate(-90)"}));
}

/**
 * @param {Element} figure @param {Level[]} levels @param {number} deepest
 * @param {(k: number) => number} y
 */
function drawDistribution(figure, levels, deepest, y) {
  const counts = levels.map((level) => Number(level.pairCount));
  const all = counts.reduce((a, b) => a + b, 0), most = Math.max(...counts);
  const ys = levels.map(({k}) => y(Number(k.value)));
  let free = 0;
  levels.forEach(({k}, i) => {
    if (Number(k.value) > deepest && k.exact !== "inf") return;
    const at = ys[i], room = Math.min(at - ys[i - 1] || 11, ys[i + 1] - at || 11, 11);
    const height = Math.max(room - 1, 1.5);
    const width = Math.max(0.75, BAR_WIDTH * counts[i] / most), percent = 100 * counts[i] / all;
    figure.append(svg("rect", {x: BARS, y: at - height / 2, width, height, opacity: 0.7},
      svg("title", {}, `${grouped(counts[i])} pairs, up to k = ${k.exact}`)));
    if (at < free || percent < 1 || (height < 10 && counts[i] < most)) return;
    free = at + 13;
    figure.append(text(BARS + width + 4, at + 4, `${percent.toFixed(0)}%`));
  });
}

/**
 * Where an arrow key leads.
 * @param {Box<Component>} box @param {string} key
 */
function neighbour(box, key) {
  const siblings = box.parent && box.parent.children || [box];
  if (key === "ArrowUp") return box.parent;
  if (key === "ArrowDown") return box.children && box.children[0];
  return siblings[siblings.indexOf(box) + (key === "ArrowLeft" ? -1 : 1)];
}

/**
 * @param {Hierarchy} hierarchy
 * @param {(component: Component) => void} point @param {(component: Component) => void} choose
 */
export function drawIcicle(hierarchy, point, choose) {
  const boxes = layOut(hierarchy), ks = boxes.map((box) => box.data.k);
  const top = Number(hierarchy.outerConnectivity.value);
  const deepest = Math.max(top, ...ks.filter(Number.isFinite));
  const floor = ks.includes(Infinity) ? BOTTOM - 84 : BOTTOM;
  const scale = d3.scaleSymlog().constant(Number(hierarchy.median.value) || 1)
    .domain([top, deepest]).clamp(true);
  const share = (/** @type {number} */ k) => k === Infinity ? 1 : deepest > top ? scale(k) : 0;
  const y = (/** @type {number} */ k) => k === Infinity ? BOTTOM : TOP + (floor - TOP) * share(k);

  const figure = picture(1290, BOTTOM + 24, "The k-edge-connected components");
  figure.append(
    text(LEFT, 14, `k-edge-connected components of ${vertices(boxes[0].data.size)}`, BOLD),
    text(BARS, 14, "Pairs by minimum cut", BOLD));
  drawAxes(figure, hierarchy.levels, top, deepest, y);
  const labels = svg("g");
  const first = boxes.find((box) => box.data.k > top) || boxes[0];
  const blocks = new Map(boxes.map((box) => {
    const {size, k, hub} = box.data;
    const x = LEFT + WIDTH * box.x0, width = WIDTH * (box.x1 - box.x0);
    const upper = box.parent ? y(box.parent.data.k) : TOP, height = y(k) - upper;
    if (size === 1 && width >= 11) {
      labels.append(text(5 - BOTTOM, x + width / 2 + 3.5, shortened(hub, 12),
        {transform: "rotate(-90)"}));
    } else if (size > 1 && width >= 56 && height >= 15) {
      labels.append(text(x + 6, upper + height / 2 + 4, (width >= 110 ? vertices : grouped)(size),
        {fill: share(k) > 0.68 ? "#fff" : "#1f2933"}));
    }
    // It reaches half a point under its children, or a seam would show.
    return [box, svg("rect", {
      x, "y": upper, "width": width - Math.min(1, width / 4), "height": height + 0.5,
      "fill": size === 1 ? "#eef1f4" : shade(share(k)), "class": size === 1 && "single",
      "role": "button", "tabindex": box === first ? 0 : -1, "aria-label": describe(box.data),
      "onpointerenter": () => point(box.data),
      "onfocus": () => point(box.data),
      "onclick": () => choose(box.data),
      "onkeydown": (/** @type {KeyboardEvent} */ event) => press(box, event),
    })];
  }));
  /** @param {Box<Component>} box @param {KeyboardEvent} event */
  function press(box, event) {
    if (event.altKey || !/^(Arrow.*|Enter| )$/.test(event.key)) return;
    event.preventDefault();
    if (!event.key.startsWith("Arrow")) return choose(box.data);
    const next = blocks.get(neighbour(box, event.key) || box);
    if (next) next.focus();
  }
  const line = svg("path", {"stroke": "#d1242f", "stroke-width": 1.5, "pointer-events": "none"});
  const veil = svg("path", {"class": "hollow", "fill": "#fff", "opacity": 0.5,
    "pointer-events": "none"});
  figure.append(...blocks.values(), veil, labels, line);
  drawDistribution(figure, hierarchy.levels, deepest, y);

  /**
   * Brings out the components at k.
   * @param {number} k
   */
  function mark(k) {
    line.setAttribute("d", `M${LEFT - 4} ${y(k)}H${LEFT + WIDTH}`);
    veil.setAttribute("d", `M${LEFT} ${y(k)}h${WIDTH}V${BOTTOM + 1}H${LEFT}z`);
  }
  return {figure, mark};
}
