// The daemon's work and memory, asked for once a second while the page is in sight.
import {call} from "./api.js";
import {button, card, csvButton, html, megabytes, row, soft, state, table} from "./dom.js";

/** @param {Job} job */
const cancelButton = ({id}) => button("Cancel", () => call("AdminService/CancelJob", {id}));

/** @param {HTMLProgressElement} bar @param {Job} job */
function setProgress(bar, {progress: {done, total}}) {
  if (Number(total)) bar.value = Number(done) / Number(total);
  else bar.removeAttribute("value");
}

/**
 * Elements last as long as their job does, so that a button keeps the focus.
 * @param {(job: Job) => (Node | string)[]} draw @param {HTMLElement} parent @param {Job[]} jobs
 * @param {"tr" | "span"} tag
 */
function keepUp(parent, jobs, tag, draw) {
  const old = new Map([...parent.children].map((child) => [child.getAttribute("data-job"), child]));
  for (const job of jobs) {
    const element = old.get(job.id) ||
      parent.appendChild(html(tag, {"data-job": job.id, "class": tag === "span" && "row"},
        ...draw(job)));
    old.delete(job.id);
    for (const bar of element.querySelectorAll("progress")) setProgress(bar, job);
    for (const stage of element.querySelectorAll("output")) {
      const doing = job.progress.stage || job.state.toLowerCase();
      stage.textContent = `${doing}, ${job.ageSeconds.toFixed(0)} s`;
    }
  }
  for (const ended of old.values()) ended.remove();
}

/** @param {HTMLElement} activity Shows the oldest work on every page. @returns {View} */
export function jobsView(activity) {
  const memory = html("div"), idle = state("Nothing is running.");
  const list = table(["Job", "Graph", "Client", "Stage", "Progress", "Stop"], []);
  const body = /** @type {HTMLElement} */ (list.querySelector("tbody"));
  const bar = () => html("progress", {"aria-label": "Progress"});
  /** @type {Job[]} */
  let jobs = [];

  /** @param {ServerStatus} status */
  function showStatus(status) {
    const {memoryReservedBytes: reserved, memoryLimitBytes: limit} = status;
    memory.replaceChildren(
      row(html("meter", {"value": reserved, "max": limit, "aria-label": "Memory"}),
        `${megabytes(reserved)} of ${megabytes(limit)} are reserved, and the process holds ` +
        `${megabytes(status.memoryResidentBytes)}.`),
      soft(`cutd ${status.version}, with ${status.busyThreads} of ${status.threads} threads busy.`),
      ...status.warnings.map((warning) => html("p", {class: "error"}, warning)));
    jobs = status.jobs;
  }

  async function poll() {
    if (!document.hidden) {
      await call("AdminService/GetStatus", {}).then(showStatus, (error) => {
        memory.replaceChildren(html("p", {class: "error"}, `That failed: ${error.message}.`));
        jobs = [];
      });
      [idle.hidden, list.hidden] = [jobs.length > 0, jobs.length === 0];
      keepUp(body, jobs, "tr", (job) =>
        [job.method, job.graph, job.client, html("output"), bar(), cancelButton(job)]
          .map((cell) => html("td", {}, cell)));
      const long = jobs.filter((job) => job.state === "RUNNING" && job.ageSeconds > 0.4);
      keepUp(activity, long.slice(0, 1), "span",
        (job) => [html("output", {"aria-live": "off"}), bar(), cancelButton(job)]);
    }
    setTimeout(poll, jobs.length ? 400 : 1000);
  }
  poll();

  const rows = () => [["id", "method", "graph", "client", "state", "seconds"],
    ...jobs.map((job) => [job.id, job.method, job.graph, job.client, job.state, job.ageSeconds])];
  return {show() {}, element: html("div", {}, card(html("h2", {}, "Memory"), memory),
    card(row(html("h2", {}, "Jobs"), csvButton("CSV", "jobs", rows)), idle, list))};
}
