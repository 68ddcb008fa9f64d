// Calls to the daemon, as docs/http.md describes them.

export class CallError extends Error {
  /** @param {{status: string, message: string}} error */
  constructor({status, message}) {
    super(message);
    this.status = status;
  }
}

/**
 * For this tab only.
 * @param {string} token
 */
export const keepToken = (token) => sessionStorage.setItem("token", token);

/**
 * Gives the reply's messages.
 * @param {string} path @param {RequestInit} request @returns {Promise<any[]>}
 */
async function post(path, request) {
  const token = sessionStorage.getItem("token") || localStorage.getItem("token");
  const headers = {...request.headers, ...(token ? {Authorization: `Bearer ${token}`} : {})};
  const text = await fetch(path, {...request, method: "POST", headers})
    .then((response) => response.text())
    .catch(() => {
      throw new CallError({status: "UNAVAILABLE", message: "the daemon does not answer"});
    });
  const messages = text.split("\n").filter(Boolean).map((line) => JSON.parse(line));
  const failure = messages.find((message) => message.error);
  if (failure) throw new CallError(failure.error);
  return messages;
}

/**
 * Joins a chunk to those before it.
 * @param {any} whole @param {any} part
 */
function merge(whole, part) {
  for (const [key, value] of Object.entries(part)) {
    if (Array.isArray(value)) whole[key] = (whole[key] || []).concat(value);
    else whole[key] = typeof value === "object" ? merge(whole[key] || {}, value) : value;
  }
  return whole;
}

/**
 * Gives the answer, with a stream's messages merged.
 * @param {string} method @param {object} request @param {AbortSignal} [signal]
 */
export async function call(method, request, signal) {
  return (await post(`cutd.v1.${method}`, {body: JSON.stringify(request), signal}))
    .reduce(merge, {});
}

/**
 * The same, for one load of a graph.
 * @param {Graph} graph @param {string} method @param {any} request @param {AbortSignal} [signal]
 */
export function ask(graph, method, request, signal) {
  const options = {graphUid: graph.uid, ...request.options};
  return call(method, {...request, graph: graph.name, options}, signal);
}

/**
 * @param {string} method @param {Record<string, string>} fields @param {File} file
 * @param {AbortSignal} [signal]
 */
export async function upload(method, fields, file, signal) {
  const headers = {"Content-Type": "application/octet-stream"};
  const path = `cutd.v1.${method}?${new URLSearchParams(fields)}`;
  return (await post(path, {body: file, headers, signal})).reduce(merge, {});
}

/**
 * Trades a link's one-time code for a private daemon's token.
 * @param {string} code
 */
export async function redeem(code) {
  const [{token}] = await post("session", {headers: {"Cutd-Code": code}});
  sessionStorage.removeItem("token");
  localStorage.setItem("token", token);
}

/**
 * Every digit of each.
 * @param {Amounts} amounts
 */
export function exactly({units, highUnits, exponent}) {
  return units.map((low, i) => {
    if (!highUnits.length && low === "9223372036854775807") return "inf";
    if (highUnits[i] === "9223372036854775807") return "inf";
    const digits = highUnits.length
      ? String((BigInt(highUnits[i]) << BigInt(64)) + BigInt.asUintN(64, BigInt(low))) : low;
    if (exponent >= 0) return digits === "0" ? digits : digits + "0".repeat(exponent);
    const padded = digits.padStart(1 - exponent, "0");
    return `${padded.slice(0, exponent)}.${padded.slice(exponent)}`.replace(/\.?0*$/, "");
  });
}
