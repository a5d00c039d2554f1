// Input files for the histories of invented markets.

/** A file of one kind of fact, from rows as objects. It has every column that any row has. */
export function table(kind, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))];
  return { name: `${kind}.csv`, content: lines.map((cells) => `${cells.join(',')}\n`).join('') };
}

/** A methodology document. JSON is YAML too. */
export function methodology(id, settings) {
  const document = { id, name: `Frozen ${id}`, currency: 'USD', calendar: 'weekdays', ...settings };
  return { name: `${id}.yaml`, content: JSON.stringify(document) };
}

export function weekdays(first, last) {
  const days = [];
  for (const day = new Date(first); day <= new Date(last); day.setUTCDate(day.getUTCDate() + 1)) {
    if (day.getUTCDay() % 6 !== 0) days.push(day.toISOString().slice(0, 10));
  }
  return days;
}

/** A figure within 1.5% of `around`, which differs with the date and with the number of the series. */
export function quote(around, series, date) {
  const day = Date.parse(date) / 86_400_000;
  const step = ((series * 7 + day * 13 + series * day * 5) % 31) - 15;
  return Number((around * (1 + step / 1000)).toPrecision(5));
}

/** Requests, in the form of a history's `further`. */
export const importing = (day, kind, rows) => ({ day, path: `imports/${kind}`, files: [table(kind, rows)] });
export const closing = (day) => ({ day, path: 'closes', body: { through: day } });

/** Sends requests in order, and returns the last reply. A close that stops short is an error. */
export async function send(on, ...requests) {
  let reply;
  for (const { day, as, path, body, files } of requests) {
    reply = await on(day, as).post(path, body, files);
    const stopped = reply.families?.find(({ status }) => status !== 'closed');
    if (stopped) throw new Error(`On ${day}, ${stopped.family} is ${stopped.status}: ${stopped.reason}`);
  }
  return reply;
}

export const levelsInEveryVariant = (index, query = '') =>
  ['price', 'total', 'net'].map((variant) => `indexes/${index}/levels?variant=${variant}${query}`);
