import { rmSync } from 'node:fs';

export default async function tearDown() {
  const { folders, lease } = globalThis.testServer;
  await lease.release();
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
