import { People } from '../../access/people.js';
import { whyNotSecond } from '../../access/second-person.js';
import type { Day } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import type { CaseContext } from './case-context.js';
import { type CasePart, policyFor } from './case-parts.js';
import { Case, suppliersOf } from './case-register.js';
import { identityOf, type LateKey } from './late-keys.js';

/** A restatement takes each fact at its latest value, so whoever has stated it since, in any case, has supplied a figure. */
async function laterSuppliers({ record, head, cases }: CaseContext, keys: readonly LateKey[]): Promise<string[]> {
  const since = keys.reduce((first, { finding }) => Math.min(first, finding.position), head);
  const later = new Map(
    cases.findings.filter(({ position }) => position > since).map((finding) => [finding.origin, finding]),
  );
  const [identities, days] = [new Set(keys.map(identityOf)), new Set(keys.map(({ kind, day }) => `${kind} ${day}`))];
  const hasActions = keys.some(({ kind }) => kind === 'actions');
  const batches = record.facts.batches
    .recorded(since, head)
    .filter(
      ({ kind, day, origin }) => later.has(origin) && (kind === 'actions' ? hasActions : days.has(`${kind} ${day}`)),
    );
  const window = await record.facts.load(batches, { details: true });
  return batches
    .filter((batch) => window.versions(batch).some((version) => identities.has(identityOf(version))))
    .flatMap(({ origin }) => suppliersOf(later.get(origin)!));
}

export interface Deciders {
  readonly bodies: readonly string[];
  readonly accounts: readonly string[];
  /** The members of those bodies who may not decide, each with the reason. */
  readonly barred: ReadonlyMap<string, string>;
}

/** The accounts that may decide these parts: members of every body that their policies name, less the facts' suppliers. */
export async function decidersOf(
  context: CaseContext,
  people: People,
  investigation: Case,
  parts: readonly CasePart[],
  today: Day,
): Promise<Deciders> {
  const { id, report } = investigation;
  const reported =
    report.index === null ? undefined : context.record.families.findIndex(report.index, context.head)?.family;
  const subjects = parts.length > 0 ? parts : reported ? [{ family: reported, report }] : [];
  const named = new Set(subjects.map((part) => policyFor(context, part).policy.decidedBy));
  const bodies = named.size > 0 ? [...named] : (['action-committee'] as const);
  const suppliers = [
    ...investigation.suppliers,
    ...(await laterSuppliers(
      context,
      parts.flatMap(({ keys }) => keys),
    )),
  ];
  const barTo = (account: string): string | undefined => {
    if (suppliers.includes(account))
      return `${account} supplied a correction in ${id}, or a later value of one of its facts`;
    return suppliers.map((supplier) => whyNotSecond(people, supplier, account)).find(Boolean);
  };
  const members = people
    .members(bodies[0], today)
    .filter((account) => bodies.every((body) => people.sitsOn(body, account, today)));
  const barred = new Map(members.flatMap((account) => (barTo(account) ? [[account, barTo(account)!] as const] : [])));
  return { bodies: [...bodies], accounts: members.filter((account) => !barred.has(account)), barred };
}

export function requireDecider({ id }: Case, { bodies, accounts, barred }: Deciders, actor: string): void {
  if (accounts.includes(actor)) return;
  const remedy =
    accounts.length > 0 ? '' : ` Nobody may: an admin can seat someone else, with "body seat ${bodies[0]}".`;
  if (barred.has(actor))
    throw new Refusal('forbidden', `${barred.get(actor)}, so someone else must decide it.${remedy}`);
  const apart = bodies.length > 1 ? " Decide each family's part by itself, with --family." : remedy;
  throw new Refusal(
    'forbidden',
    `${id} is for a member of the ${bodies.join(' and of the ')} to decide, and ${actor} is not.${apart}`,
  );
}
