import type { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';
import { encodedFileName } from './protocol.js';

/** A reply that a browser saves and never renders, whatever its name or content. */
export function download(
  name: string,
  content: Uint8Array | Readable,
  type = 'application/octet-stream',
): StreamableFile {
  const options = { type, disposition: `attachment; filename*=UTF-8''${encodedFileName(name.split(/[\\/]/).at(-1)!)}` };
  return content instanceof Uint8Array ? new StreamableFile(content, options) : new StreamableFile(content, options);
}
