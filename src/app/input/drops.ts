import { isImageFile } from '../../formats/image-file';
import type { Point } from '../../geometry/point';
import { PickedFile, type SaveTarget } from '../files/save-targets';
import type { Host } from '../host';

interface ItemWithHandle extends DataTransferItem {
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}

/** Places the images that are dropped on `host`, and opens the other files one after another. */
export function listenForDrops(
  host: Host,
  open: (file: File, saveTarget?: SaveTarget) => Promise<void>,
  place: (images: File[], at: Point) => Promise<void>,
): void {
  host.element.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  const onDrop = async (event: DragEvent): Promise<void> => {
    const items: ItemWithHandle[] = [...(event.dataTransfer?.items ?? [])].filter(({ kind }) => kind === 'file');
    if (items.length > 0) event.preventDefault();
    // Items can be read only while the event lasts, so before anything is awaited.
    const dropped = items.map((item) => ({
      file: item.getAsFile(),
      pendingHandle: item.getAsFileSystemHandle?.().catch(() => null),
    }));
    const images = dropped.flatMap(({ file }) => (file && isImageFile(file) ? file : []));
    if (images.length > 0) await place(images, host.pointOf(event));
    for (const { file, pendingHandle } of dropped) {
      const handle = await pendingHandle;
      if (!file || images.includes(file)) continue;
      const saveTarget =
        handle?.kind === 'file' ? new PickedFile(handle as FileSystemFileHandle, file.lastModified) : undefined;
      await open(file, saveTarget);
    }
  };
  host.element.addEventListener('drop', (event) => {
    void onDrop(event);
  });
}
