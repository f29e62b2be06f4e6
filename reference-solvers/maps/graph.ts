/** Each vertex's neighbours. A vertex is a place for a label, and neighbours cannot both be used. */
export type Graph = Uint16Array[];

/** The graph among the given vertices, which are numbered afresh in their order. */
export function subgraph(whole: Graph, vertices: number[]): Graph {
  const renumbered = new Int16Array(whole.length).fill(-1);
  vertices.forEach((vertex, index) => (renumbered[vertex] = index));
  const neighbours = new Uint16Array(vertices.length);
  return vertices.map((vertex) => {
    let degree = 0;
    for (const other of whole[vertex]) if (renumbered[other] >= 0) neighbours[degree++] = renumbered[other];
    return neighbours.slice(0, degree);
  });
}

/** The connected groups among the given vertices, each in ascending order. */
export function connectedGroups(graph: Graph, vertices: number[]): number[][] {
  const waiting = new Uint8Array(graph.length);
  for (const vertex of vertices) waiting[vertex] = 1;
  const groups = [];
  for (const first of vertices) {
    if (!waiting[first]) continue;
    waiting[first] = 0;
    const group = [first];
    for (const vertex of group) {
      for (const other of graph[vertex]) {
        if (waiting[other]) group.push(other);
        waiting[other] = 0;
      }
    }
    groups.push(group.sort((a, b) => a - b));
  }
  return groups;
}

/** Sets of vertices are bits in words of 32. */
export function emptySet(graph: Graph): Int32Array {
  return new Int32Array(Math.ceil(graph.length / 32));
}

export function add(set: Int32Array, vertex: number): void {
  set[vertex >> 5] |= 1 << vertex;
}

export function remove(set: Int32Array, vertex: number): void {
  set[vertex >> 5] &= ~(1 << vertex);
}

export function has(set: Int32Array, vertex: number): boolean {
  return (set[vertex >> 5] & (1 << vertex)) !== 0;
}

export function neighbourSets(graph: Graph): Int32Array[] {
  return graph.map((neighbours) => {
    const set = emptySet(graph);
    for (const other of neighbours) add(set, other);
    return set;
  });
}
