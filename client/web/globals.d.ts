// The parts of D3 and of the API that the page uses. In JSON, 64-bit integers are strings.

interface Scale {
  (value: number): number;
  domain(values: number[]): this;
  range(values: number[]): this;
  clamp(on: boolean): this;
  ticks(count: number): number[];
}
interface Box<T> {
  data: T;
  parent: Box<T> | null;
  children?: Box<T>[];
  x0: number;
  x1: number;
  sum(own: (data: T) => number): this;
  descendants(): Box<T>[];
}
interface Force {
  strength(value: number): this;
  distance(of: (link: any) => number): this;
}
interface Simulation {
  force(name: string, force: Force): this;
  alphaDecay(rate: number): this;
  stop(): this;
  tick(count: number): this;
}
declare const d3: {
  scaleLinear(): Scale;
  scaleLog(): Scale;
  scaleSymlog(): Scale & { constant(value: number): Scale };
  piecewise(between: unknown, colours: string[]): (share: number) => string;
  interpolateRgb: unknown;
  hierarchy<T>(root: T): Box<T>;
  partition(): <T>(root: Box<T>) => Box<T>;
  forceSimulation(nodes: object[]): Simulation;
  forceLink(links: object[]): Force;
  forceManyBody(): Force;
  forceX(of: (node: any) => number): Force;
  forceY(at: number): Force;
  csvFormatRows(rows: string[][]): string;
};

type Amount = { value: number | string; exact: string };
type Amounts = { values: (number | string)[]; units: string[]; highUnits: string[]; exponent: number };
type VertexList = { names: string[]; indices: number[] };
type EdgeList = { tails: VertexList; heads: VertexList; amounts: Amounts };
type VertexGroups = { sizes: number[]; vertices: VertexList };
type Graph = {
  name: string; uid: string; vertexCount: string; edgeCount: string; directed: boolean;
  format: string; notices: string[]; totalCapacity: Amount; memoryBytes: string;
};
type Level = { k: Amount; componentCount: string; largestSize: string; pairCount: string };
type Hierarchy = {
  parents: number[]; sizes: number[]; connectivities: Amounts; hubs: VertexList; levels: Level[];
  outerConnectivity: Amount; median: Amount;
};
type CutSketch = {
  value: Amount; sideSize: string; otherSize: string; cutEdgeCount: string; vertices: VertexList;
  onSide: boolean[]; degrees: number[]; tails: number[]; heads: number[]; capacities: Amounts;
};
type TreeCuts = { treeEdges: EdgeList; sideSizes: number[]; cutEdges: EdgeList };
type ClusterCheck = { sizes: number[]; cuts: Amounts; wellConnected: boolean[]; thresholds: number[] };
type Job = {
  id: string; method: string; graph: string; client: string; state: string; ageSeconds: number;
  progress: { stage: string; done: string; total: string };
};
type ServerStatus = {
  version: string; threads: number; busyThreads: number; memoryLimitBytes: string;
  memoryReservedBytes: string; memoryResidentBytes: string; jobs: Job[]; warnings: string[];
};

// What the address says, and what shows it.
type Place = Record<string, string>;
type View = { element: Element; show(place: Place): void };
