// A clustering's sizes and cuts against the threshold, before and after repair.
import {ask, exactly, upload} from "./api.js";
import {BOLD, END, MIDDLE, Panel, card, counted, csvButton, form, grouped, html, picture, row, rule,
  soft, state, svg, svgButton, text, vertices} from "./dom.js";
import {go} from "./place.js";

const options = {vertexForm: "VERTEX_FORM_INDICES"};
const TOP = 50, BOTTOM = 400, WIDTH = 550, STRONG = "#3a86c8", WEAK = "#d1242f";

/** @typedef {{size: number, cut: number, exact: string, threshold: number, good: boolean}} Point */

/**
 * Those of two vertices or more.
 * @param {Graph} graph @param {VertexGroups | undefined} clusters @param {string} threshold
 * @param {AbortSignal} signal @returns {Promise<Point[]>}
 */
async function check(graph, clusters, threshold, signal) {
  if (!clusters) return [];
  /** @type {{chunk: ClusterCheck}} */
  const {chunk} = await ask(graph, "ClusterService/CheckClusters",
    {clusters, threshold, statistics: {}}, signal);
  return exactly(chunk.cuts).map((exact, i) => ({
    size: chunk.sizes[i], cut: Number(chunk.cuts.values[i]), exact,
    threshold: chunk.thresholds[i], good: chunk.wellConnected[i],
  })).filter(({size}) => size > 1);
}

/** @param {[string, Point[]][]} stages */
function drawClusters(stages) {
  const all = stages.flatMap(([, points]) => points);
  const most = (/** @type {(point: Point) => number} */ of) =>
    all.reduce((a, point) => Math.max(a, of(point)), 0);
  const largest = 1.3 * most((p) => p.size);
  const highest = 1.2 * most((p) => Math.max(p.cut, p.threshold)) || 1;
  const round = Array.from({length: 40}, (_, i) => [1, 2, 5].map((d) => +`${d}e${i - 2}`)).flat();
  const y = d3.scaleSymlog().constant(Math.min(1, highest)).domain([0, highest])
    .range([BOTTOM - 8, TOP]);
  const curve = [...new Map(all.map((p) => [p.size, p.threshold]))].sort((a, b) => a[0] - b[0]);
  const figure = picture(1290, BOTTOM + 42, "Each cluster's minimum cut against its size");
  stages.forEach(([title, points], stage) => {
    const left = 70 + 650 * stage;
    const x = d3.scaleLog().domain([1.7, largest]).range([left, left + WIDTH]);
    let free = Infinity;
    for (const cut of [0, ...round.filter((value) => value <= highest)]) {
      if (y(cut) > free) continue;
      free = y(cut) - 24;
      figure.append(rule(`M${left} ${y(cut)}h${WIDTH}`),
        text(left - 6, y(cut) + 4, grouped(cut), END));
    }
    free = 0;
    for (const size of round.filter((value) => value >= 2 && value <= largest)) {
      if (x(size) < free) continue;
      free = x(size) + 48;
      figure.append(rule(`M${x(size)} ${TOP}V${BOTTOM}`),
        text(x(size), BOTTOM + 16, grouped(size), MIDDLE));
    }
    // Clusters that fall on one spot are drawn once.
    const spot = (/** @type {Point} */ p) => [x(p.size) >> 1, y(p.cut) >> 1, p.good].join();
    for (const {size, cut, exact, good} of new Map(points.map((p) => [spot(p), p])).values()) {
      figure.append(svg("circle", {
        "cx": x(size), "cy": y(cut), "r": 3.5, "fill-opacity": good ? 0.6 : 0,
        "fill": STRONG, "stroke": good ? "none" : WEAK,
      }, svg("title", {}, `${vertices(size)}, with a cut of ${exact}`)));
    }
    const good = points.filter((point) => point.good).length;
    const covered = points.reduce((sum, point) => sum + point.size, 0);
    figure.append(
      svg("polyline", {"points": curve.map(([size, at]) => `${x(size)},${y(at)}`).join(" "),
        "fill": "none", "stroke": "currentColor", "stroke-dasharray": "5 4"}),
      text(left, 16, `${title}: ${counted(points.length, "cluster")} of ${vertices(covered)}`,
        BOLD),
      text(left, 36, `● ${grouped(good)} well connected`, {fill: STRONG}),
      text(left + 190, 36, `○ ${grouped(points.length - good)} weak`, {fill: WEAK}),
      text(left + WIDTH, 36, "- - threshold", END),
      text(left + WIDTH / 2, BOTTOM + 36, "vertices in the cluster", MIDDLE),
      text(-(TOP + BOTTOM) / 2, left - 54, "minimum cut", {...MIDDLE, transform: "rotate(-90)"}));
  });
  return figure;
}

/**
 * @param {Graph} graph @param {Place} place @param {File | undefined} file
 * @param {AbortSignal} signal @returns {Promise<VertexGroups | undefined>}
 */
async function firstClusters(graph, {by, resolution}, file, signal) {
  if (by !== "file") {
    const leiden = {objective: by, ...(resolution ? {resolution} : {})};
    const found = await ask(graph, "ClusterService/FindLeidenClusters", {leiden, options}, signal);
    return found.clusters;
  }
  if (!file) throw new Error("choose the clustering's file, which a link cannot carry");
  const list = await upload("GraphService/ReadList", {
    "graph": graph.name, "kind": "CLUSTERS", "fileName": file.name,
    "options.vertexForm": options.vertexForm, "options.graphUid": graph.uid,
  }, file, signal);
  return list.vertices && {sizes: list.sizes, vertices: list.vertices};
}

/**
 * @param {Graph} graph @param {Place} place @param {File | undefined} file
 * @param {AbortSignal} signal
 */
async function repair(graph, place, file, signal) {
  if (!place.by) return [state("Choose a clustering to see which of its clusters are weak.")];
  const {threshold = ""} = place;
  const clusters = await firstClusters(graph, place, file, signal);
  const before = await check(graph, clusters, threshold, signal);
  if (!before.length) return [state("No cluster has two vertices. Try a lower resolution.")];
  const split = (/** @type {object} */ form) => ask(graph,
    "ClusterService/FindWellConnectedClusters", {clusters, threshold, options: form}, signal);
  const after = await check(graph, (await split(options)).clusters, threshold, signal);
  /** @type {[string, Point[]][]} */
  const stages = [["Before", before], ["After repair", after]];
  const figure = drawClusters(stages);
  const rows = () => [["stage", "size", "cut", "threshold", "well_connected"], ...stages.flatMap(
    ([stage, points]) => points.map((p) => [stage, p.size, p.exact, p.threshold, p.good]))];
  const members = async () => {
    /** @type {{clusters?: VertexGroups}} */
    const {clusters: groups} = await split({});
    const numbers = groups ? groups.sizes.flatMap((size, i) => Array(size).fill(i + 1)) : [];
    const names = groups ? groups.vertices.names : [];
    return [["vertex", "cluster"], ...names.map((name, i) => [name, numbers[i]])];
  };
  const said = soft("Repair splits each cluster along its minimum cut until that cut exceeds " +
    "the threshold.");
  said.classList.add("grow");
  return [row(said, csvButton("Repaired clusters, CSV", "repaired", members),
    csvButton("Points, CSV", "clusters", rows), svgButton("clusters", figure)), figure];
}

/** @param {Graph} graph @returns {View} */
export function clustersView(graph) {
  const panel = new Panel("Clustering…");
  const by = html("select", {}, html("option", {value: "MODULARITY"}, "Leiden, modularity"),
    html("option", {value: "CPM"}, "Leiden, CPM"), html("option", {value: "file"}, "A file"));
  const resolution = html("input", {size: 7, placeholder: "default"});
  const threshold = html("input", {size: 7, placeholder: "log10"});
  const file = html("input", {"type": "file", "aria-label": "Rows of a vertex and its cluster",
    "onchange": () => by.value = "file"});
  const submit = () => {
    const place = {by: by.value, resolution: resolution.value, threshold: threshold.value};
    go(place);
    show(place);
  };
  /** @param {Place} place */
  function show(place) {
    by.value = place.by || "MODULARITY";
    resolution.value = place.resolution || "";
    threshold.value = place.threshold || "";
    const [chosen] = file.files || [];
    panel.show([place.by, resolution.value, threshold.value, chosen && chosen.name],
      (signal) => repair(graph, place, chosen, signal));
  }
  return {show, element: card(form([html("label", {}, "Clusters", by), file,
    html("label", {}, "Resolution", resolution), html("label", {}, "Threshold", threshold),
  ], "Check and repair", submit), panel.element)};
}
