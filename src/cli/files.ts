/** Reading and writing the user's files, with the system's errors put into words. */
import { randomUUID } from 'node:crypto';
import { constants, openAsBlob, rmSync } from 'node:fs';
import { access, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../base/errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function fileError(action: 'read' | 'write', path: string, error: unknown): InputError {
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[codeOf(error)] ?? messageOf(error)}.`);
}

async function requireFile(path: string, permission: number): Promise<void> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  await access(path, permission);
}

/** Returns the file as a blob, whose bytes are read only as they are asked for. */
export async function openFile(path: string): Promise<Blob> {
  try {
    await requireFile(path, constants.R_OK);
    return await openAsBlob(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/**
 * Gives `path` all of `content` or leaves it as it was. Symbolic links are followed and permissions kept.
 * `confirm` is called once the new bytes are safe on the disk, and can still call the change off. The result is its answer.
 */
export async function replaceFile(
  path: string,
  content: AsyncIterable<Uint8Array>,
  confirm: () => boolean = () => true,
): Promise<boolean> {
  const target = await realpath(path).catch(() => path);
  const temporary = join(dirname(target), `.plumbdraw-${randomUUID()}.tmp`);
  const discardAndStop = (signal: NodeJS.Signals): void => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', discardAndStop).once('SIGTERM', discardAndStop);
  try {
    const old = await stat(target).catch(() => undefined);
    if (old) await requireFile(target, constants.W_OK);
    const handle = await open(temporary, 'wx');
    try {
      if (old) await handle.chmod(old.mode);
      await writeFile(handle, content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    if (!confirm()) return false;
    await rename(temporary, target);
    return true;
  } catch (error) {
    throw error instanceof InputError ? error : fileError('write', path, error);
  } finally {
    process.off('SIGINT', discardAndStop).off('SIGTERM', discardAndStop);
    await rm(temporary, { force: true }).catch(() => {});
  }
}
