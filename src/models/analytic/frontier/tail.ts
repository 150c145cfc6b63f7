// The funding level is inverse gamma (Board and Sutcliffe 2007, equations 23 to 27). Written as centre × exp(-u), u
// has its mode at 0 and a density in proportion to exp(-shape × (exp(u) - 1 - u)), which is integrated here.
// @stdlib's incomplete gamma function is no use: for shapes over 1,000 it can be out by a fifth.
import { exp, expm1, log } from '../../../numerics/elementary';
import { addPanel } from '../../../numerics/quadrature';

export interface TailRisk {
  probability: number;
  /** The mean funding level within the tail. */
  mean: number;
}

/** The integrals of the density, and of the density times exp(-u), from `start` away from the mode. */
function outwards(shape: number, start: number, direction: 1 | -1): { mass: number; moment: number } {
  // The density is measured against its value at the start, so that a remote tail still has a mean.
  const [height, scale] = [exp(start), exp(-start)];
  const fall = (distance: number): number => shape * (height * expm1(direction * distance) - direction * distance);
  let [mass, moment] = [0, 0];
  for (let from = 0; fall(from) < 80;) {
    const here = height * exp(direction * from);
    const to = from + 3 / (1 + shape * Math.abs(here - 1) + Math.sqrt(shape * here));
    for (const { at, weight } of addPanel([], from, to)) {
      const density = weight * exp(-fall(at));
      mass += density;
      moment += density * scale * exp(-direction * at);
    }
    from = to;
  }
  return { mass, moment };
}

export function fundingTail(mean: number, sd: number, side: 'below' | 'above', level: number): TailRisk {
  const shape = (mean * mean) / (sd * sd) + 2;
  const centre = (mean * (shape - 1)) / shape;
  const start = log(centre / level);
  const { mass, moment } = outwards(shape, start, start > 0 ? 1 : -1);
  const whole = outwards(shape, 0, 1).mass + outwards(shape, 0, -1).mass;
  const far = { probability: (exp(-shape * (expm1(start) - start)) * mass) / whole, mean: (centre * moment) / mass };
  if (side === (start > 0 ? 'below' : 'above')) return far;
  return { probability: 1 - far.probability, mean: (mean - far.probability * far.mean) / (1 - far.probability) };
}
