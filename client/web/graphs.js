// Loading a graph, choosing one, and how it was read.
import {call, upload} from "./api.js";
import {Panel, card, counted, csvButton, grouped, html, megabytes, row, soft, state, table,
  vertices} from "./dom.js";
import {linkTo} from "./place.js";

/** @param {AbortSignal} signal */
async function listGraphs(signal) {
  /** @type {Graph[]} */
  const graphs = [];
  let pageToken = "";
  do {
    const page = await call("GraphService/ListGraphs", {pageSize: 1000, pageToken}, signal);
    graphs.push(...page.graphs);
    pageToken = page.nextPageToken;
  } while (pageToken);
  const title = html("h2", {}, "Loaded graphs");
  if (!graphs.length) return [title, state("No graph is loaded yet.")];
  const rows = () => [["name", "vertices", "edges", "format", "bytes"],
    ...graphs.map((g) => [g.name, g.vertexCount, g.edgeCount, g.format, g.memoryBytes])];
  return [row(title, csvButton("CSV", "graphs", rows)),
    table(["Name", "Vertices", "Edges", "Format", "Memory"], graphs.map((graph) => [
      html("a", {href: linkTo({graph: graph.name})}, graph.name), grouped(graph.vertexCount),
      grouped(graph.edgeCount), graph.format, megabytes(graph.memoryBytes)]))];
}

/**
 * Under the file's name, or that and a number: nobody's graph is replaced.
 * @param {File} file
 */
async function freeName({name}) {
  for (let number = 1; ; number += 1) {
    const free = number > 1 ? `${name} (${number})` : name;
    try {
      await call("GraphService/GetGraph", {name: free});
    } catch (error) {
      if (/** @type {{status: string}} */ (error).status === "NOT_FOUND") return free;
      throw error;
    }
  }
}

/** @returns {View & {load(file: File): void}} */
export function graphsView() {
  const list = new Panel("Listing the graphs…"), loading = new Panel("Reading the file…");
  const undirected = html("input", {type: "checkbox"});
  const weight = html("input", {size: 14, placeholder: "told from the file"});
  const chooser = html("input", {"type": "file", "aria-label": "A graph's file", "onchange": () => {
    for (const file of chooser.files || []) load(file);
    chooser.value = "";
  }});
  /** @param {File} file */
  function load(file) {
    loading.shown = false;
    loading.show([performance.now()], async (signal) => {
      const graph = await upload("GraphService/LoadGraph", {
        "header.name": await freeName(file), "header.keepExisting": "true",
        "header.file.name": file.name, "header.file.sizeBytes": String(file.size),
        "header.options.weight": weight.value,
        "header.options.direction": undirected.checked ? "UNDIRECTED" : "DIRECTION_UNSPECIFIED",
      }, file, signal);
      location.hash = linkTo({graph: graph.name});
      return [];
    });
  }
  const drop = card(html("h1", {}, "Drop a graph's file anywhere"),
    soft("An edge list, CSV, a workbook, GraphML, DIMACS or another format, compressed or not."),
    row(chooser, html("label", {}, "Capacity column", weight),
      html("label", {}, undirected, "Ignore directions")), loading.element);
  drop.classList.add("drop");
  return {load, element: html("div", {}, drop, card(list.element)),
    show: () => list.show([performance.now()], listGraphs)};
}

/** @param {Graph} graph */
export function headline(graph) {
  const edges = counted(graph.edgeCount, graph.directed ? "directed edge" : "edge");
  const facts = [`The format is ${graph.format}, and the capacities add up to ` +
    `${graph.totalCapacity.exact}.`, ...graph.notices];
  const notes = graph.notices.length ? ` (${counted(graph.notices.length, "note")})` : "";
  return row(html("h1", {}, graph.name), soft(`${vertices(graph.vertexCount)}, ${edges}`),
    html("details", {class: "grow"}, html("summary", {class: "soft"}, `How it was read${notes}`),
      html("ul", {}, ...facts.map((fact) => html("li", {}, fact)))));
}
