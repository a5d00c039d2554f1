import { rmSync } from 'node:fs';

export default async function tearDown() {
  const { folder, lease } = globalThis.testServer;
  await lease.release();
  rmSync(folder, { recursive: true, force: true });
}
