// The case study and the closed scheme in NumPy and in C, run as they stand.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const serviceTable = path.join(__dirname, '../../src/inputs/members/service-table.csv');
const oneThread = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

/** Peak memory is read from /proc, so only Linux reports it. */
function run(command, args) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { env: { ...process.env, ...oneThread }, stdio: ['ignore', 'pipe', 'inherit'] });
    let output = '';
    let megabytes;
    const watch = setInterval(() => {
      const status = `/proc/${child.pid}/status`;
      const peak = existsSync(status) && /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'));
      if (peak) megabytes = Number(peak[1]) / 1024;
    }, 50);
    child.stdout.on('data', (text) => (output += text));
    child.on('close', (code) => {
      clearInterval(watch);
      if (code === 0) resolve({ ...JSON.parse(output), megabytes });
      else reject(new Error(`${command} failed.`));
    });
  });
}

export function numpy(script = 'baseline.py') {
  const python = ['python3', 'python'].find((command) => spawnSync(command, ['-c', 'import numpy']).status === 0);
  return python && run(python, [path.join(__dirname, script), serviceTable]);
}

export function native(folder, flags, source = 'native.c') {
  const program = path.join(folder, 'native');
  const built = spawnSync('cc', ['-O3', ...flags, '-ffast-math', path.join(__dirname, source), '-lm', '-o', program]);
  return built.status === 0 ? run(program, [serviceTable]) : undefined;
}
