import { bridge, unwrap } from './client';

export function toBase64(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,?/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });
}

/** Offers a file that the workspace has made. False if the user declined. */
export async function saveEncoded(name: string, base64: string): Promise<boolean> {
  return unwrap(await bridge.saveFile(name, base64));
}

/** Offers the content as `title.extension`, less what no file name may hold. False if the user declined. */
export async function saveFile(title: string, extension: string, content: BlobPart): Promise<boolean> {
  const stem =
    title
      .replace(/[^\p{L}\p{N}(),+_-]+/gu, ' ')
      .slice(0, 100)
      .trim() || 'Cavern';
  return saveEncoded(`${stem}.${extension}`, await toBase64(new Blob([content])));
}
