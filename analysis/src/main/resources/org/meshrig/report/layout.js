// Places the nodes. Both layouts give [x, y] for each node, the same on every visit.

/** Longitudes are narrowed by the latitude where the positions can be degrees. North is up. */
function givenLayout(positions) {
  const [south, north] = d3.extent(positions, ([, y]) => y);
  const degrees = positions.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 80) && north - south < 45;
  const narrowing = degrees ? Math.cos(((south + north) / 2) * (Math.PI / 180)) : 1;
  return positions.map(([x, y]) => [x * narrowing, -y]);
}

/** Starts from a radial spanning tree, which has no crossings, so that few rounds of forces are needed. */
function forceLayout(graph, betweenness) {
  const trees = graph.ids.map(() => null);
  const roots = [];
  for (const root of d3.sort(d3.range(graph.size), (node) => -betweenness[node])) {
    if (trees[root]) continue;
    roots.push((trees[root] = { node: root, children: [] }));
    const queue = [root];
    for (const node of queue) {
      for (const next of graph.neighbours(node)) {
        if (trees[next]) continue;
        trees[node].children.push((trees[next] = { node: next, children: [] }));
        queue.push(next);
      }
    }
  }
  const top = d3.hierarchy(roots.length === 1 ? roots[0] : { children: roots }).count();
  const ring = Math.max(30, (24 * Math.sqrt(graph.size)) / (top.height + 1));
  const bodies = [];
  d3.partition()(top).each(({ data, depth, x0, x1 }) => {
    const angle = (x0 + x1) * Math.PI;
    if ("node" in data) bodies[data.node] = { x: depth * ring * Math.cos(angle), y: depth * ring * Math.sin(angle) };
  });
  const links = graph.links.map((arc) => ({ source: graph.sources[arc], target: graph.targets[arc] }));
  const rounds = Math.max(30, Math.min(300, Math.round(160000 / graph.size)));
  d3.forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / rounds))
    .force("link", d3.forceLink(links).distance(24).iterations(2))
    .force("charge", d3.forceManyBody().strength(-55).theta(1.1))
    .force("x", d3.forceX().strength(0.012))
    .force("y", d3.forceY().strength(0.06))
    .tick(rounds);
  return bodies.map(({ x, y }) => [x, y]);
}
