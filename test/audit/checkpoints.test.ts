import { createHash, createPublicKey, verify } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { canonicalText } from '../../src/domain/base/canonical.js';
import { headerLeaf, saltedHash } from '../../src/domain/base/events/event-header.js';
import { parseVerifierKey, SignedNote } from '../../src/domain/base/proofs/checkpoint.js';
import { provesConsistency, provesInclusion } from '../../src/domain/base/proofs/merkle-proofs.js';
import { leafHash, MerkleTree } from '../../src/domain/base/proofs/merkle-tree.js';
import { EventStore } from '../../src/ledger/event-store.js';
import { prices, smallMarket, THU } from '../support/small-market.js';
import { TestLedger } from '../support/test-ledger.js';

const bytes = (base64) => Buffer.from(base64, 'base64');

async function signed() {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket({ A: [100, 101, 102], B: [50, 50, 50] }));
  return { ledger, ...(await ledger.api.get<any>('checkpoint')) };
}

/** What a superuser would do to hide a change: remove all that remembers the old ledger. */
const FORGET = 'DELETE FROM checkpoints; DELETE FROM cursors; DELETE FROM publications; DELETE FROM snapshots';

test("the C2SP specification's example note verifies, and not once it is changed", () => {
  const { name, key } = parseVerifierKey('example.com/foo+530d903a+AekyeRrm56hApGFkyQR4ZCbV54Id2LKaANYcrnKv3U2k');
  const signature =
    '— example.com/foo Uw2QOkn8srV1yJGh2VYRlL1Tnagv1YEq6TfXppzi2ONncAlTgK7Ztg1ERYNZXsYjOBH3mFXmRKuwHjG1Yu72IneyaQM=';
  expect(SignedNote.parse(`This is an example message.\n\n${signature}\n`).isSignedBy(name, key)).toBe(true);
  expect(SignedNote.parse(`This is an example massage.\n\n${signature}\n`).isSignedBy(name, key)).toBe(false);
});

test('a close signs a checkpoint that plain Ed25519 verifies, and the key is not in the database', async () => {
  const { ledger, note, size } = await signed();
  expect(await ledger.api.get('checkpoints')).toMatchObject([{ size: await ledger.position(), note }]);
  const [origin, count, root, blank, signatureLine] = note.split('\n');
  const [{ key }] = await ledger.api.get<any[]>('keys');
  const raw = bytes(key.split('+').slice(2).join('+'));
  const signature = bytes(signatureLine.split(' ')[2]);
  const publicKey = createPublicKey({
    format: 'jwk',
    key: { kty: 'OKP', crv: 'Ed25519', x: raw.subarray(1).toString('base64url') },
  });
  expect([Number(count), blank, bytes(root).toString('hex')]).toEqual([size, '', (await ledger.verify()).root]);
  expect(signature.subarray(0, 4)).toEqual(
    createHash('sha256').update(`${origin}\n`).update(raw).digest().subarray(0, 4),
  );
  expect(verify(null, Buffer.from(`${origin}\n${count}\n${root}\n`), publicKey, signature.subarray(4))).toBe(true);

  const [file] = readdirSync(join(ledger.dataFolder, 'keys'));
  const secret = readFileSync(join(ledger.dataFolder, 'keys', file), 'utf8')
    .split('\n')[1]
    .slice(22);
  expect(await ledger.sql('SELECT 1 FROM events WHERE strpos(payload, $1) > 0', [secret])).toEqual([]);
});

test('proofs tie an event, and an earlier checkpoint, to the present root', async () => {
  const { ledger, size, root } = await signed();
  await ledger.import('prices', prices({ A: [103] }, THU));
  const [{ position }] = await ledger.events({ type: 'PricesRecorded', limit: 1 });
  const inclusion = await ledger.api.get<any>(`events/${position}`);
  const now = { size: inclusion.size, root: bytes(inclusion.root) };
  expect(provesInclusion(inclusion.proof.map(bytes), leafHash(inclusion.header), position - 1, now)).toBe(true);
  expect([JSON.parse(inclusion.header).payloadHash, inclusion.files[0].name]).toEqual([
    saltedHash(inclusion.salt, inclusion.payload),
    'prices.csv',
  ]);
  const { proof } = await ledger.api.get<any>('consistency-proof', { from: size });
  expect(provesConsistency(proof.map(bytes), { size, root: bytes(root) }, now)).toBe(true);
});

test('only a kept checkpoint exposes a ledger that was cut short', async () => {
  const { ledger, note } = await signed();
  const [{ position }] = await ledger.events({ type: 'DayPublished', limit: 1 });
  await ledger.tamper(`DELETE FROM events WHERE position >= ${position}; ${FORGET}`);
  expect((await ledger.verify()).ok).toBe(true);
  expect(await ledger.verify({ checkpoint: note })).toMatchObject({ ok: false, problems: [{ position }] });
});

test('only a kept checkpoint exposes a ledger that was rewritten and hashed again', async () => {
  const { ledger, note } = await signed();
  const tree = new MerkleTree();
  const updates = (await ledger.application.nest.get(EventStore).stored({})).map(({ header }) => {
    const forged = { ...header, actor: header.type === 'ImportRecorded' ? 'auditor' : header.actor };
    const hashes = Buffer.concat(tree.append(headerLeaf(JSON.parse(canonicalText(forged))))).toString('hex');
    return `UPDATE events SET actor = '${forged.actor}', tree = '\\x${hashes}' WHERE position = ${header.position}`;
  });
  await ledger.tamper([...updates, FORGET].join(';'));
  expect((await ledger.verify()).ok).toBe(true);
  const { ok, problems } = await ledger.verify({ checkpoint: note.replaceAll('\n', '\r\n') });
  expect([ok, problems[0].message]).toEqual([false, expect.stringContaining('not those that your checkpoint saw')]);
});

test("a checkpoint that is another ledger's, or has been edited, fails", async () => {
  const [{ ledger, note, size }, other] = [await signed(), await signed()];
  expect((await ledger.verify({ checkpoint: note })).ok).toBe(true);
  expect((await ledger.verify({ checkpoint: other.note })).ok).toBe(false);
  const earlier = await ledger.api.get<any>('checkpoint', { knownAt: size - 1 });
  const spliced = `${earlier.note.split('\n\n')[0]}\n\n${note.split('\n\n')[1]}`;
  expect((await ledger.verify({ checkpoint: spliced })).problems[0].message).toContain('not signed by the key');
  await expect(ledger.verify({ checkpoint: 'hello' })).rejects.toThrow('not a signed note');
});

test('old checkpoints verify after a rotation, and a lost key is replaced without an endorsement', async () => {
  const { ledger, note } = await signed();
  expect(await ledger.api.post('keys', { reason: 'Yearly' })).toMatchObject({ endorsed: true });
  rmSync(join(ledger.dataFolder, 'keys'), { recursive: true });
  await expect(ledger.api.get('checkpoint')).rejects.toMatchObject({ code: 'no-signing-key' });
  await ledger.import('prices', prices({ A: [103], B: [50] }, THU));
  expect(await ledger.closeThrough()).toMatchObject({
    ok: true,
    warnings: [expect.stringContaining('No checkpoint was signed')],
  });

  await ledger.api.post('keys', { reason: 'Lost' });
  expect((await ledger.api.get<any[]>('keys')).map(({ endorsed }) => endorsed)).toEqual([false, true, false]);
  for (const checkpoint of [note, (await ledger.api.get<any>('checkpoint')).note])
    expect((await ledger.verify({ checkpoint })).ok).toBe(true);
});
