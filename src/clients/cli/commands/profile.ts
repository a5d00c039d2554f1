import type { Command } from 'commander';
import type { ProfileReply, ProfileView } from '../../../modules/intake/reading.dto.js';
import type { ReadOptions } from '../../../readers/source/read-options.js';
import { asOfOption, knownAtOption } from '../options.js';
import { table } from '../output/formats.js';
import { describeOptions, profileOption, withReadingOptions } from '../reading-options.js';
import type { Session } from '../session.js';

export function profileCommands(program: Command, session: Session): void {
  const profile = program.command('profile').description("save the options for reading a source's files under a name");

  withReadingOptions(profile.command('save').description('save options, in place of any that the name had'))
    .argument('<name>')
    .addOption(profileOption())
    .action(async (name: string, { profile: start, ...options }: ReadOptions & { profile?: string }) => {
      const reply = await session.post<ProfileReply>('profiles', { name, profile: start, options });
      session.print(reply, { facts: { ...reply, options: describeOptions(reply.options) } });
    });

  profile
    .command('list')
    .description('list the saved profiles')
    .addOption(asOfOption('as they were at the end of this day'))
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const profiles = await session.get<ProfileView[]>('profiles', query);
      const options = { name: 'options', value: (view: ProfileView) => describeOptions(view.options) };
      session.print(profiles, { table: table(profiles, ['name', 'position', 'actor', options]) });
    });
}
