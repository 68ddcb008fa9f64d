// A cut in its surroundings: the side to the left, the rest to the right.
import {exactly} from "./api.js";
import {BOLD, END, MIDDLE, picture, shortened, svg, text, vertices} from "./dom.js";

const WIDTH = 900, HEIGHT = 400, SIDE = "#e08214", REST = "#3a86c8", CUT = "#d1242f";
const HALO = {"class": "halo", "stroke": "#fff", "stroke-width": 3, "paint-order": "stroke"};

/** @param {CutSketch} sketch */
function layOut({vertices: {names}, onSide, degrees, tails, heads, capacities}) {
  const nodes = names.map((name, i) => (
    {name, sign: onSide[i] ? -1 : 1, hidden: degrees[i], depth: 0, x: 0, y: 0, atCut: false}
  ));
  const links = exactly(capacities).map((capacity, i) => {
    const source = nodes[tails[i]], target = nodes[heads[i]];
    return {source, target, capacity, crosses: source.sign !== target.sign};
  });
  // The edges come in the order of a search from the cut, so each vertex starts by its finder.
  const crossing = links.filter((link) => link.crosses).length;
  links.forEach(({source, target, crosses}, i) => {
    for (const [end, other] of [[source, target], [target, source]]) {
      end.hidden -= 1;
      end.atCut = end.atCut || crosses;
      if (end.depth) continue;
      end.depth = crosses ? 1 : other.depth + 1;
      end.y = crosses ? 360 * ((i + 0.5) / crossing - 0.5) : other.y + 24 * Math.sin(i * 2.4);
    }
  });
  const home = (/** @type {typeof nodes[0]} */ node) => node.sign * (40 + 34 * node.depth);
  for (const node of nodes) node.x = home(node);
  const dense = links.length > 2 * nodes.length;
  d3.forceSimulation(nodes).stop().alphaDecay(0.075)
    .force("edges", d3.forceLink(links).distance((link) => link.crosses ? 130 : dense ? 55 : 26))
    .force("apart", d3.forceManyBody().strength(dense || nodes.length < 40 ? -150 : -45))
    .force("sides", d3.forceX((node) => home(node) * (dense ? 2.4 : 1)).strength(0.22))
    .force("middle", d3.forceY(0).strength(0.03))
    .tick(50);
  /** @param {"x" | "y"} axis @param {number[]} range */
  const fit = (axis, range) => {
    const all = nodes.map((node) => node[axis]);
    const scale = d3.scaleLinear().domain([Math.min(...all) - 9, Math.max(...all) + 9]);
    for (const node of nodes) node[axis] = scale.range(range)(node[axis]);
  };
  fit("x", [40, WIDTH - 40]);
  fit("y", [42, HEIGHT - 26]);
  return {nodes, links};
}

/** @param {CutSketch} sketch @param {string[]} chosen Vertices that are always named. */
export function drawSketch(sketch, chosen) {
  const {nodes, links} = layOut(sketch);
  const cut = links.filter((link) => link.crosses);
  const figure = picture(WIDTH, HEIGHT, "The cut's edges and their surroundings");
  for (const {source, target, capacity, crosses} of [...links].reverse()) {
    figure.append(svg("path", {
      "d": `M${source.x} ${source.y}L${target.x} ${target.y}`,
      "stroke": crosses ? CUT : "currentColor", "stroke-opacity": crosses ? 0.9 : 0.25,
      "stroke-width": crosses && cut.length <= 20 ? 2.5 : 1,
    }, svg("title", {}, `${source.name} – ${target.name}: ${capacity}`)));
  }
  for (const {name, sign, hidden, x, y, atCut} of nodes) {
    const colour = sign < 0 ? SIDE : REST;
    figure.append(svg("circle", {
      "cx": x, "cy": y, "r": atCut ? 5 : 3.5, "stroke": colour, "stroke-width": 1.5,
      "fill": hidden ? "#fff" : colour, "class": hidden > 0 && "hollow",
    }, svg("title", {}, name)));
  }

  /** @type {{x: number, y: number, half: number}[]} */
  const taken = [];
  /** @param {number} x @param {number} y @param {string} words @param {object} traits */
  const label = (x, y, words, traits) => {
    const half = 3.5 * words.length + 2;
    if (taken.some((t) => Math.abs(t.x - x) < t.half + half && Math.abs(t.y - y) < 13)) return;
    taken.push({x, y, half});
    figure.append(text(x, y, words, {...MIDDLE, ...HALO, ...traits}));
  };
  const named = nodes.filter((node) => (node.atCut && cut.length <= 20) || nodes.length <= 40);
  for (const node of [...nodes.filter(({name}) => chosen.includes(name)), ...named]) {
    label(node.x, node.y - 9, shortened(node.name, 16), chosen.includes(node.name) ? BOLD : {});
  }
  const weighted = cut.length <= 10 && links.some(({capacity}) => capacity !== "1");
  for (const {source, target, capacity} of weighted ? cut : []) {
    label((source.x + target.x) / 2, (source.y + target.y) / 2 + 4, capacity, {...BOLD, fill: CUT});
  }
  figure.append(
    text(4, 14, `● ${vertices(sketch.sideSize)}`, {...BOLD, fill: SIDE}),
    text(WIDTH / 2, 14, `cut of ${sketch.value.exact}`, {...BOLD, ...MIDDLE, fill: CUT}),
    text(WIDTH - 4, 14, `${vertices(sketch.otherSize)} ●`, {...BOLD, ...END, fill: REST}));
  if (nodes.some((node) => node.hidden)) {
    figure.append(text(4, HEIGHT - 4, "○ has more edges than are shown", {opacity: 0.7}));
  }
  return figure;
}
