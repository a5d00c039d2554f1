/** A strategy's document. `rules` are the settings inside its braces. */
export function strategy(
  id,
  rules,
  date = '2024-03-04',
  level = 1000,
  { calendar = 'weekdays', currency = 'USD' } = {},
) {
  const head = `id: ${id}\nname: ${id}\nclass: custom\ncurrency: ${currency}\ncalendar: ${calendar}\n`;
  return `${head}base: { date: ${date}, level: ${level} }\nstrategy: { ${rules} }\n`;
}
