// The explorer: shows the view that the address names.
import {call, redeem} from "./api.js";
import {clustersView} from "./clusters.js";
import {cutsView} from "./cuts.js";
import {Panel, card, html, state} from "./dom.js";
import {graphsView, headline} from "./graphs.js";
import {jobsView} from "./jobs.js";
import {here, linkTo, note} from "./place.js";

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * The views of one graph, which keep their answers while others are shown.
 * @returns {View}
 */
function graphView() {
  const panel = new Panel("Opening the graph…"), slot = html("div");
  /** @type {{name: string, cuts: View, clusters: View} | undefined} */
  let open;
  function showTab() {
    const place = here();
    if (!open || open.name !== place.graph) return;
    const view = place.tab === "clusters" ? open.clusters : open.cuts;
    if (slot.firstChild !== view.element) slot.replaceChildren(view.element);
    view.show(place);
  }
  return {element: panel.element, show({graph: name}) {
    showTab();
    panel.show([name], async (signal) => {
      /** @type {Graph} */
      const graph = await call("GraphService/GetGraph", {name}, signal);
      if (graph.directed) {
        return [headline(graph), card(state("A directed graph has no cut tree. Load it again " +
          "with 'Ignore directions', or with --undirected."))];
      }
      open = {name, cuts: cutsView(graph), clusters: clustersView(graph)};
      showTab();
      return [headline(graph), slot];
    });
  }};
}

function offerThemes() {
  const system = matchMedia("(prefers-color-scheme: dark)"), root = document.documentElement;
  const apply = () => {
    root.dataset.theme = localStorage.getItem("theme") || (system.matches ? "dark" : "light");
  };
  system.addEventListener("change", apply);
  byId("theme").addEventListener("click", () => {
    localStorage.setItem("theme", root.dataset.theme === "dark" ? "light" : "dark");
    apply();
  });
  apply();
}

function offerLinks() {
  const share = byId("share");
  share.hidden = !navigator.clipboard;
  share.addEventListener("click", async () => {
    share.textContent = await navigator.clipboard.writeText(location.href)
      .then(() => "Copied", () => "Copy the address");
    setTimeout(() => share.textContent = "Copy link", 1500);
  });
}

/** @param {(file: File) => void} load */
function acceptDrops(load) {
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      const {dataTransfer: carried} = /** @type {DragEvent} */ (event);
      if (!carried || !carried.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type !== "drop") return;
      location.hash = "";
      load(carried.files[0]);
    });
  }
}

async function admit() {
  const {code} = here();
  if (!code) return;
  note({code: ""});
  // A used code does no harm if this browser has the token. If not, the first call says so.
  await redeem(code).catch(() => {});
}

async function start() {
  offerThemes();
  offerLinks();
  await admit();
  const graphs = graphsView(), jobs = jobsView(byId("activity")), graph = graphView();
  const tabs = ["graphs", "cuts", "clusters", "server"].map((tab) =>
    ({tab, link: html("a", {}, tab[0].toUpperCase() + tab.slice(1))}));
  byId("tabs").append(...tabs.map(({link}) => link));
  acceptDrops(graphs.load);
  function show() {
    const place = here(), current = place.tab || (place.graph ? "cuts" : "graphs");
    for (const {tab, link} of tabs) {
      link.href = linkTo({...place, tab});
      link.hidden = !place.graph && (tab === "cuts" || tab === "clusters");
      link.removeAttribute("aria-current");
      if (tab === current) link.setAttribute("aria-current", "page");
    }
    const view = current === "server" ? jobs : current !== "graphs" && place.graph ? graph : graphs;
    document.title = place.graph ? `${place.graph} – cutd` : "cutd";
    if (byId("page").firstChild !== view.element) byId("page").replaceChildren(view.element);
    view.show(place);
  }
  addEventListener("hashchange", () => here().code ? location.reload() : show());
  show();
}

start();
