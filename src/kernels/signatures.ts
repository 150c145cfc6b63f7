export interface Kernels {
  firstFreeByte(): number;
  exp(out: number, x: number, length: number): void;
  log(out: number, x: number, length: number): void;
  normals(out: number, length: number, seed: number, firstPath: number, year: number, factor: number): void;
  uniforms(out: number, length: number, seed: number, firstPath: number, year: number, factor: number): void;
}
