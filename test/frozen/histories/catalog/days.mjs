const DAY_MS = 86_400_000;

export const plusDays = (date, days) => new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

const weekdayOf = (date) => new Date(date).getUTCDay();

export const isFriday = (date) => weekdayOf(date) === 5;

export function weekdays(first, last) {
  const days = [];
  for (let date = first; date <= last; date = plusDays(date, 1)) if (weekdayOf(date) % 6 !== 0) days.push(date);
  return days;
}
