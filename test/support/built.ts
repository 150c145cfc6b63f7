import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import folders from '../../scripts/bundle/folders';

/** Where a target was built. ALM_NODE_DIR, ALM_ADDIN_DIR and ALM_WORKBENCH_DIR name builds made with --out. */
export function builtFolder(target: keyof typeof folders): string {
  const folder = path.resolve(process.env[`ALM_${target.toUpperCase()}_DIR`] ?? folders[target]);
  if (!existsSync(folder)) throw new Error(`There is no ${folder}. Run: node scripts/build.js ${target}`);
  return folder;
}

/** Runs the built command. */
export function alm(args: string[], cwd?: string) {
  const command = [path.join(builtFolder('node'), 'alm.js'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8', maxBuffer: 1e9 });
  return { status, stdout, stderr };
}
