// The main view: the hierarchy, the bottlenecks, and one cut.
import {ask, exactly} from "./api.js";
import {Panel, button, card, counted, csvButton, form, grouped, html, row, soft, state, svgButton,
  table, vertices} from "./dom.js";
import {describe, drawIcicle} from "./icicle.js";
import {go, here, linkTo, note} from "./place.js";
import {drawSketch} from "./sketch.js";

/** @param {Graph} graph @param {string} k */
async function componentRows(graph, k) {
  /** @type {{clusters: VertexGroups}} */
  const {clusters} =
    await ask(graph, "ClusterService/FindEdgeConnectedComponents", {k: {exact: k}});
  const numbers = clusters.sizes.flatMap((size, i) => Array(size).fill(i + 1));
  return [["vertex", "component"], ...clusters.vertices.names.map((v, i) => [v, numbers[i]])];
}

/** @param {Graph} graph @param {Level[]} levels @param {(k: number) => void} mark */
function kSlider(graph, levels, mark) {
  const slider = html("input", {type: "range", max: levels.length - 1, value: 0, oninput: () => {
    note({k: level().k.exact});
    show(true);
  }});
  const level = () => levels[slider.valueAsNumber];
  const said = html("output", {class: "grow"});
  /** @param {boolean} marked */
  function show(marked) {
    const {k, componentCount, largestSize} = level();
    said.textContent = `At k = ${k.exact}: ${counted(componentCount, "component")}, ` +
      `the largest with ${vertices(largestSize)}`;
    slider.setAttribute("aria-valuetext", k.exact);
    if (marked) mark(Number(k.value));
  }
  const wanted = levels.findIndex(({k}) => k.exact === here().k);
  slider.valueAsNumber = Math.max(wanted, 0);
  show(wanted >= 0);
  return [html("label", {}, "k", slider), said,
    csvButton("Components at k, CSV", "components", () => componentRows(graph, level().k.exact))];
}

/**
 * Makes a vertex the first of a pair, or the second.
 * @param {string} vertex
 */
const pick = (vertex) => go(here().s && !here().t ? {t: vertex} : {s: vertex, t: "", b: ""});

/** @param {Graph} graph @param {Place} place @param {AbortSignal} signal */
async function hierarchyOf(graph, {at, zoom}, signal) {
  const focus = at && zoom ? {vertex: {names: [at]}, k: {exact: zoom}} : {};
  /** @type {Hierarchy} */
  const hierarchy = await ask(graph, "ViewService/GetHierarchy", focus, signal);
  const {levels, outerConnectivity: outer} = hierarchy;
  const whole = () => go({at: "", zoom: ""});
  const ways = !at ? [] : [button("Whole graph", whole),
    button("Zoom out", () => outer.exact === "0" ? whole() : go({zoom: outer.exact}))];
  if (!levels.length) return [row(...ways), state("There are no two vertices to separate.")];
  const pointed = soft("Each block is a set of vertices that no cut below k separates. " +
    "Click one to zoom in, or use the arrow keys and Enter.");
  const {figure, mark} = drawIcicle(hierarchy,
    (component) => pointed.replaceChildren(describe(component)),
    ({size, hub, exact}) => size > 1 ? go({at: hub, zoom: exact}) : pick(hub));
  const rows = () => [["k", "components", "largest", "pairs"],
    ...levels.map((l) => [l.k.exact, l.componentCount, l.largestSize, l.pairCount])];
  return [
    row(...ways, ...kSlider(graph, levels, mark), csvButton("Levels, CSV", "levels", rows),
      svgButton("hierarchy", figure)),
    figure, pointed,
  ];
}

/**
 * Ranking takes a pass over the tree, so it is asked for once, unless that fails.
 * @param {Graph} graph
 */
function ranking(graph) {
  /** @type {Promise<TreeCuts | undefined> | undefined} */
  let asked;
  return () => asked = asked ||
    ask(graph, "CutTreeService/ComputeTreeCuts", {bottleneckCount: 25}).then(
      ({chunk}) => chunk,
      (error) => {
        asked = undefined;
        throw error;
      });
}

/** @param {Graph} graph @param {TreeCuts | undefined} chunk */
function bottleneckTable(graph, chunk) {
  const title = html("h2", {}, "Bottlenecks");
  if (!chunk) return [title, state("None: no edge has any capacity.")];
  const {tails, amounts} = chunk.treeEdges;
  const cuts = exactly(amounts).map((cut, i) => [i + 1, cut, chunk.sideSizes[i], tails.names[i]]);
  const link = (/** @type {string} */ b) => html("a", {
    "href": linkTo({graph: graph.name, b}), "data-rank": b, "onclick": (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      go({b, s: "", t: ""});
    }}, b === "1" ? "Worst" : `No. ${b}`);
  return [
    row(title, csvButton("CSV", "bottlenecks", () => [["rank", "cut", "cut_off", "at"], ...cuts])),
    soft("The cuts that part the most vertices for the least capacity."),
    table(["Rank", "Cut", "Cuts off", "At"], cuts.map(([rank, cut, size, name]) =>
      [link(String(rank)), String(cut), grouped(size), String(name)])),
  ];
}

/** @param {Graph} graph @param {string[]} pair */
async function cutEdgeRows(graph, [s, t]) {
  /** @type {{chunk: TreeCuts}} */
  const {chunk: {cutEdges: edges}} = await ask(graph, "CutTreeService/ComputeTreeCuts",
    {pairs: {sources: {names: [s]}, sinks: {names: [t]}}, includeCutEdges: true});
  const all = !edges ? [] : exactly(edges.amounts)
    .map((capacity, i) => [edges.tails.names[i], edges.heads.names[i], capacity]);
  return [["source", "target", "capacity"], ...all];
}

/**
 * @param {Graph} graph @param {Place} place @param {ReturnType<ranking>} ranked
 * @param {AbortSignal} signal
 */
async function cutOf(graph, {s, t, b = "1"}, ranked, signal) {
  if (Boolean(s) !== Boolean(t)) return [state("Pick a second vertex to see their cut.")];
  // A bottleneck is the cut between the ends of its tree edge, less the other components.
  const list = s ? undefined : await ranked(), i = Number(b) - 1;
  if (!s && !(list && list.sideSizes[i])) return [state("There is no bottleneck to show.")];
  const pair = list ? [list.treeEdges.tails.names[i], list.treeEdges.heads.names[i]] : [s, t];
  /** @type {CutSketch} */
  const sketch =
    await ask(graph, "ViewService/SketchCut", {pair: {names: pair}, maxVertices: 120}, signal);
  if (list) {
    sketch.sideSize = String(list.sideSizes[i]);
    sketch.otherSize = String(Number(graph.vertexCount) - list.sideSizes[i]);
  }
  const figure = drawSketch(sketch, [s, t]);
  const title = s ? `Between ${s} and ${t}` : b === "1" ? "Worst bottleneck" : `Bottleneck ${b}`;
  const drawn = sketch.tails.filter((v, i) => sketch.onSide[v] !== sketch.onSide[sketch.heads[i]]);
  const partly = drawn.length < Number(sketch.cutEdgeCount) ? ` (${drawn.length} drawn)` : "";
  return [
    row(html("p", {class: "grow", role: "status"}, html("b", {}, `${title}: `),
      `a cut of ${sketch.value.exact}, in ${counted(sketch.cutEdgeCount, "edge")}${partly}, ` +
      `parts ${vertices(sketch.sideSize)} from ${grouped(sketch.otherSize)}.`),
    csvButton("Edges, CSV", "cut", () => cutEdgeRows(graph, pair)), svgButton("cut", figure)),
    figure,
  ];
}

/**
 * A field that suggests the graph's vertices.
 * @param {Graph} graph @param {string} id
 */
function vertexField(graph, id) {
  const list = html("datalist", {id: `${id}-names`});
  let search = new AbortController();
  const suggest = () => {
    search.abort();
    search = new AbortController();
    ask(graph, "ViewService/SearchVertices", {text: input.value}, search.signal).then(
      ({vertices: found}) => list.replaceChildren(
        ...found.names.map((/** @type {string} */ value) => html("option", {value}))),
      () => list.replaceChildren());
  };
  const input = html("input", {id, list: list.id, placeholder: "Search a vertex", required: true,
    autocomplete: "off", oninput: suggest, onfocus: suggest});
  return {input, list};
}

/** @param {Graph} graph @returns {View} */
export function cutsView(graph) {
  const hierarchy = new Panel("Building the cut tree…");
  const bottlenecks = new Panel("Looking for bottlenecks…");
  const cut = new Panel("Finding the cut…");
  const from = vertexField(graph, "from"), to = vertexField(graph, "to");
  const picker = form([html("h2", {}, "Cut"), html("label", {}, "between", from.input, from.list),
    html("label", {}, "and", to.input, to.list)], "Show",
  () => go({s: from.input.value, t: to.input.value, b: ""}));
  const ranked = ranking(graph);
  let pair = "";
  return {
    element: html("div", {},
      html("div", {class: "columns"}, card(bottlenecks.element), card(picker, cut.element)),
      card(hierarchy.element)),
    async show(place) {
      const {s = "", t = "", b = "1"} = place;
      if (pair !== JSON.stringify([s, t])) [from.input.value, to.input.value] = [s, t];
      pair = JSON.stringify([s, t]);
      hierarchy.show([place.at, place.zoom], (signal) => hierarchyOf(graph, place, signal));
      cut.show([s, t, b], (signal) => cutOf(graph, place, ranked, signal));
      await bottlenecks.show([], async () => bottleneckTable(graph, await ranked()));
      const current = here().s ? "" : here().b || "1";
      for (const link of bottlenecks.element.querySelectorAll("a")) {
        link.removeAttribute("aria-current");
        if (link.dataset.rank === current) link.setAttribute("aria-current", "true");
      }
    },
  };
}
