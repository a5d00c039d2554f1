import { type Day, dayOf, weekdayOf } from './day.js';

/** Western Easter: the Sunday after the paschal full moon of the Gregorian computus. */
export function easterSunday(year: number): Day {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const correction = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const age = (19 * golden + 15 + correction) % 30;
  const fullMoon = dayOf(year, 3, 21) + age - (age === 29 || (age === 28 && golden > 10) ? 1 : 0);
  return fullMoon + 7 - weekdayOf(fullMoon);
}

/** Orthodox Easter: the same Sunday by the Julian computus, as a Gregorian date. */
export function orthodoxEasterSunday(year: number): Day {
  const century = Math.floor(year / 100);
  const julianLag = century - Math.floor(century / 4) - 2;
  const fullMoon = dayOf(year, 3, 21) + julianLag + ((19 * (year % 19) + 15) % 30);
  return fullMoon + 7 - weekdayOf(fullMoon);
}

const HEBREW_EPOCH: Day = -2_092_590;
const HEBREW_YEARS_AHEAD = 3761;

/** Days from the epoch to a Hebrew year's first new moon, put off so that it is no Sunday, Wednesday or Friday. */
function daysToNewMoon(hebrewYear: number): number {
  const months = Math.floor((235 * hebrewYear - 234) / 19);
  const days = 29 * months + Math.floor((12_084 + 13_753 * months) / 25_920);
  return (3 * (days + 1)) % 7 < 3 ? days + 1 : days;
}

/** The Jewish New Year in a year's autumn. The feasts from Purim to Sukkot lie a fixed number of days from it. */
export function roshHashanah(year: number): Day {
  const [before, start, after] = [-1, 0, 1].map((step) => daysToNewMoon(year + HEBREW_YEARS_AHEAD + step));
  // No year may have 356 or 382 days.
  const delay = after - start === 356 ? 2 : start - before === 382 ? 1 : 0;
  return HEBREW_EPOCH + start + delay;
}
