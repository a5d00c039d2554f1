import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { FROZEN_FOLDER, FROZEN_LEDGERS, jsonOf } from '../support/frozen-files.js';
import { interfaceBreaks } from './interface-breaks.js';
import { RELEASES } from './releases.js';

const interfaceOf = (release) => jsonOf(join(FROZEN_FOLDER, release, 'interface.json.gz'));

describe.each(Object.keys(RELEASES))('the release %s', (release) => {
  test('has frozen ledgers', () => {
    expect(FROZEN_LEDGERS.map(([folder]) => folder)).toContain(release);
  });

  test('has an interface that is only added to', () => {
    const script = [join(__dirname, 'read-interface.mjs'), resolve(__dirname, '../..')];
    const today = JSON.parse(execFileSync(process.execPath, script, { encoding: 'utf8', maxBuffer: 2 ** 26 }));
    expect(interfaceBreaks(interfaceOf(release), today)).toEqual([]);
  });
});

describe('the comparison', () => {
  const LEVELS = '/api/indexes/{index}/levels';

  /** The breaks that an edit to a released interface makes. */
  function breaksAfter(edit) {
    const edited = interfaceOf('fba429f');
    const { api, commands, exports, kafka } = edited;
    const levels = api.paths[LEVELS].get;
    const variant = levels.parameters.find(({ name }) => name === 'variant');
    const [root, restore] = [commands.indexledger, commands['indexledger restore']];
    const { paths, components } = api;
    edit({ paths, schemas: components.schemas, levels, variant, commands, root, restore, exports, kafka });
    return interfaceBreaks(interfaceOf('fba429f'), edited);
  }

  test('allows additions and new descriptions', () => {
    const breaks = breaksAfter(({ paths, schemas, levels, variant, root, restore, exports, kafka }) => {
      paths['/api/new'] = { get: levels };
      levels.summary = 'Other words';
      levels.parameters.push({ in: 'query', name: 'new', required: false });
      variant.schema.enum.push('new');
      schemas.LevelView.properties.new = { type: 'number' };
      schemas.LevelView.required.push('new');
      schemas.RerunRequest.properties.new = { type: 'string' };
      root.flags['--format'].choices.push('new');
      restore.arguments.push({ name: 'new', required: false });
      exports['./engine'].checkEvidence.arity.takes++;
      kafka.topics.push('new');
    });
    expect(breaks).toEqual([]);
  });

  test.each<[string, (parts: any) => unknown]>([
    [`GET ${LEVELS} is gone`, ({ paths }) => delete paths[LEVELS]],
    ['its operationId is no longer', ({ levels }) => (levels.operationId = 'other')],
    ['query variant is gone', ({ variant }) => (variant.name = 'other')],
    ['query variant is now required', ({ variant }) => (variant.required = true)],
    ['query variant: the value "price" is gone', ({ variant }) => variant.schema.enum.shift()],
    ['the schema LevelView is gone', ({ schemas }) => delete schemas.LevelView],
    ['response 200[].level is gone', ({ schemas }) => delete schemas.LevelView.properties.level],
    ['response 200[].level is now optional', ({ schemas }) => (schemas.LevelView.required = [])],
    ['level: its type was "number"', ({ schemas }) => (schemas.LevelView.properties.level.type = 'string')],
    ['level: it may now be null', ({ schemas }) => (schemas.LevelView.properties.level.nullable = true)],
    ['.excluded[].value: part 3 of its oneOf', ({ schemas }) => schemas.ExclusionView.properties.value.oneOf.pop()],
    ['request.reason is gone', ({ schemas }) => delete schemas.RerunRequest.properties.reason],
    ['request.reason: its maxLength is now 1', ({ schemas }) => (schemas.RerunRequest.properties.reason.maxLength = 1)],
    ['request.comment is now required', ({ schemas }) => (schemas.SignOffRequest.required = ['comment'])],
    ['indexledger restore is gone', ({ commands }) => delete commands['indexledger restore']],
    ['indexledger restore --checkpoint is gone', ({ restore }) => delete restore.flags['--checkpoint']],
    ['indexledger restore argument 1 is gone', ({ restore }) => restore.arguments.pop()],
    ['indexledger restore argument 2 is now required', ({ restore }) => restore.arguments.push({ required: true })],
    ['indexledger --format table is gone', ({ root }) => (root.flags['--format'].choices = ['json'])],
    ['export ./client is gone', ({ exports }) => delete exports['./client']],
    ['export ./engine Methodology is gone', ({ exports }) => delete exports['./engine'].Methodology],
    ['export . ApiClient#download is gone', ({ exports }) => delete exports['.'].ApiClient.members.download],
    ['export . IndexLedger.connect is gone', ({ exports }) => delete exports['.'].IndexLedger.statics.connect],
    ['export . checkEvidence needs more arguments', ({ exports }) => exports['.'].checkEvidence.arity.needs++],
    ['the Kafka topic levels is gone', ({ kafka }) => kafka.topics.shift()],
    ['the Kafka message levels: indexledger.levels is gone', ({ kafka }) => kafka.types.shift()],
  ])('reports: %s', (expected, edit) => {
    expect(breaksAfter(edit)).toContainEqual(expect.stringContaining(expected));
  });
});
