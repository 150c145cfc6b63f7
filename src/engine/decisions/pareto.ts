/** For each choice's measures, whether no other choice is as good on all of them and better on one. */
export function efficient(choices: readonly (readonly number[])[]): boolean[] {
  // Rounding alone must not make one of two equal choices the better.
  const noise = choices[0].map((_, measure) => 1e-11 * Math.max(...choices.map((choice) => Math.abs(choice[measure]))));
  const beats = (a: readonly number[], b: readonly number[]): boolean =>
    a.every((value, measure) => value <= b[measure] + noise[measure]) &&
    a.some((value, measure) => value < b[measure] - noise[measure]);
  return choices.map((choice) => !choices.some((other) => beats(other, choice)));
}
