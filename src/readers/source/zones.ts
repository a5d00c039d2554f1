import { type Day, dayOf } from '../../domain/base/calendar/day.js';

const MS_PER_DAY = 86_400_000;

export type DayInZone = (ms: number) => Day;

const known = new Map<string, DayInZone | undefined>();

/** What gives an instant's date in an IANA zone or at an offset such as `+11:00`. Undefined if there is no such zone. */
export function zoneNamed(name: string): DayInZone | undefined {
  if (known.size > 1000) known.clear();
  if (!known.has(name)) known.set(name, newZone(name));
  return known.get(name);
}

/** The milliseconds by which `+05:30` or `-0500` is ahead of UTC. */
export function offsetOf(text: string): number | undefined {
  const [, sign, hours, minutes = '0'] = /^(?:UTC|GMT)?([-+])(\d\d?):?(\d\d)?$/.exec(text) ?? [];
  return sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000 : undefined;
}

function newZone(timeZone: string): DayInZone | undefined {
  const offset = offsetOf(timeZone);
  if (offset !== undefined) return (ms) => Math.floor((ms + offset) / MS_PER_DAY);
  // An abbreviation such as IST or BST stands for several zones.
  if (/^[a-z]{3,4}$/i.test(timeZone) && !/^(UTC|GMT)$/i.test(timeZone)) return undefined;
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', month: 'numeric', day: 'numeric' });
    return (ms) => {
      const [month, day, year] = format.format(ms).split('/').map(Number);
      return dayOf(year, month, day);
    };
  } catch {
    return undefined;
  }
}
