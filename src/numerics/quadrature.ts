/** The ten-point Gauss-Legendre rule on [-1, 1], which is symmetric. */
const LEGENDRE = [
  [0.14887433898163122, 0.29552422471475287],
  [0.4333953941292472, 0.26926671930999635],
  [0.6794095682990244, 0.21908636251598204],
  [0.8650633666889845, 0.1494513491505806],
  [0.9739065285171717, 0.06667134430868814],
].flatMap(([at, weight]) => [
  { at: -at, weight },
  { at, weight },
]);

/** The rule is good to about nine places for a normal density over a panel this wide. */
const PANEL = 4;

interface QuadratureNode {
  at: number;
  weight: number;
}

/** Adds to `nodes` those of an integral from `low` to `high`. */
export function addPanel(nodes: QuadratureNode[], low: number, high: number): QuadratureNode[] {
  const half = (high - low) / 2;
  for (const { at, weight } of LEGENDRE) nodes.push({ at: low + half * (1 + at), weight: half * weight });
  return nodes;
}

/** Nodes for an integral from -`reach` to `reach`. No panel spans a break, where the integrand may kink or jump. */
export function quadratureNodes(reach: number, breaks: readonly number[]): QuadratureNode[] {
  const nodes: QuadratureNode[] = [];
  for (let low = -reach; low < reach;) {
    let high = Math.min(low + PANEL, reach);
    for (const at of breaks) if (at > low && at < high) high = at;
    addPanel(nodes, low, high);
    low = high;
  }
  return nodes;
}
