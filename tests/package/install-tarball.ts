import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, install, newProject, run } from './project';

/** Packs what has been built, and installs it. The tests find it through the environment. */
export default async function installTarball() {
  const project = newProject();
  const name = await run(CHECKOUT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', project);
  const tarball = join(project, name.trim().split('\n').at(-1));
  await install(project, tarball);
  Object.assign(process.env, { PLUMBDRAW_PROJECT: project, PLUMBDRAW_TARBALL: tarball });
  return () => rmSync(project, { recursive: true });
}
