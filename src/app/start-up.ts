import welcomeSvg from '../../assets/welcome.svg?raw';
import type { App } from './app';
import { ServedFile } from './homes';

/** Shows the file named on the command line, or else the welcome drawing. */
export async function openFirstDrawings({ files, workspace, report }: App): Promise<void> {
  const served = ServedFile.ofThisPage();
  try {
    if (served) await files.open(workspace.focused, await served.read(), { home: served });
    else await files.openStarter(workspace.focused, new File([welcomeSvg], 'Welcome.svg'));
  } catch (error) {
    report(error);
  }
}
