import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { FastifyInstance } from 'fastify';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

const HEADERS = {
  'content-security-policy': POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  vary: 'accept-encoding',
};

const PAGE = '/index.html';

interface BuiltFile {
  readonly type: string;
  readonly plain: Buffer;
  readonly zipped: Buffer;
}

/** The few files of the built console, by path. A request is only ever looked up here, never on the disk. */
async function readBuiltFiles(): Promise<Map<string, BuiltFile>> {
  const folder = dirname(createRequire(import.meta.url).resolve('#console'));
  const files = new Map<string, BuiltFile>();
  for (const path of [PAGE, ...(await readdir(join(folder, 'assets'))).map((name) => `/assets/${name}`)]) {
    const plain = await readFile(join(folder, path));
    files.set(path, { type: TYPES[extname(path)] ?? 'text/plain; charset=utf-8', plain, zipped: gzipSync(plain) });
  }
  return files;
}

/** Serves the console. Any path outside the API that a browser navigates to gets the page, which routes itself. */
export function serveConsole(fastify: FastifyInstance): void {
  let built: Promise<Map<string, BuiltFile>> | undefined;
  fastify.get('/*', async ({ url, headers }, reply) => {
    const [path] = url.split('?');
    const isPage = path === '/' || (!/^\/(api|assets)(\/|$)/.test(path) && headers.accept?.includes('text/html'));
    if (!isPage && !path.startsWith('/assets/')) return reply.callNotFound();
    const file = (await (built ??= readBuiltFiles())).get(isPage ? PAGE : path);
    if (!file) return reply.callNotFound();
    // An asset's name holds its hash.
    const caching = isPage ? 'no-cache' : 'public, max-age=31536000, immutable';
    void reply.headers({ ...HEADERS, 'cache-control': caching }).type(file.type);
    if (!/\bgzip\b/.test(headers['accept-encoding'] ?? '')) return reply.send(file.plain);
    return reply.header('content-encoding', 'gzip').send(file.zipped);
  });
}
