import { type Command, InvalidArgumentError, Option } from 'commander';
import { DATE_ORDERS, type DecimalMark, type ReadOptions, SKIPPABLE } from '../../readers/source/read-options.js';
import { collected } from './options.js';

const DECIMAL_WORDS: Readonly<Record<string, DecimalMark | undefined>> = {
  '.': '.',
  point: '.',
  dot: '.',
  ',': ',',
  comma: ',',
};

function assignment(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write our name for the column, then "=", then the rest.');
  if (Object.hasOwn(earlier, name.trim())) throw new InvalidArgumentError(`${name} is given twice.`);
  return { ...earlier, [name.trim()]: value };
}

function decimalArgument(text: string): DecimalMark {
  if (Object.hasOwn(DECIMAL_WORDS, text)) return DECIMAL_WORDS[text]!;
  throw new InvalidArgumentError('Write "." or ",".');
}

function skipArgument(text: string, earlier: readonly string[] = []): string[] {
  const given = text.split(',');
  if (given.every((rows) => (SKIPPABLE as readonly string[]).includes(rows))) return [...earlier, ...given];
  throw new InvalidArgumentError(`Write ${SKIPPABLE.join(' or ')}.`);
}

export function withReadingOptions(command: Command): Command {
  return command
    .optionsGroup('For what a file does not say:')
    .option(
      '--map <ours=theirs>',
      'take one of our columns from this column of the file, or a key from A+B; may be repeated',
      assignment,
    )
    .option('--set <column=value>', 'give a column this value in every row; may be repeated', assignment)
    .option('--ignore <column>', 'leave out this column of the file; may be repeated', collected)
    .option('--text <column>', 'keep this named column as text; may be repeated', collected)
    .option(
      '--where <condition>',
      'keep rows where column=a|b, column!=a|b, date>=DAY or date<=DAY; may be repeated',
      collected,
    )
    .addOption(new Option('--date-order <order>', "the order of a date's parts").choices(DATE_ORDERS))
    .option('--decimal <mark>', 'the decimal mark: "." or ","', decimalArgument)
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1250')
    .option('--sheet <name|number>', 'the sheet of a workbook')
    .option('--base <currency>', 'for fx: the currency of which one unit buys the rates')
    .option('--quote <currency>', 'for fx: the currency in which the rates are prices')
    .option('--invert <currency>', 'for fx: this currency is quoted the other way round; may be repeated', collected)
    .option('--zone <zone>', "the market's time zone, such as Asia/Tokyo, for dates written as instants")
    .option('--skip <rows>', `skip and count rows: ${SKIPPABLE.join(' or ')}; may be repeated`, skipArgument);
}

export function profileOption(): Option {
  return new Option('--profile <name>', 'start from these saved options');
}

/** Options as they would be typed. */
export function describeOptions({
  map = {},
  set = {},
  ignore = [],
  text = [],
  where = [],
  invert = [],
  skip = [],
  dateOrder,
  ...rest
}: ReadOptions): string {
  const pairs = (name: string, columns: Readonly<Record<string, string>>): string[][] =>
    Object.entries(columns).map(([column, value]) => [name, `${column}=${value}`]);
  const given = [
    ...pairs('map', map),
    ...pairs('set', set),
    ...ignore.map((column) => ['ignore', column]),
    ...text.map((column) => ['text', column]),
    ...where.map((condition) => ['where', condition]),
    ...invert.map((currency) => ['invert', currency]),
    ...skip.map((rows) => ['skip', rows]),
    ...(dateOrder ? [['date-order', dateOrder]] : []),
    ...Object.entries(rest),
  ];
  return given
    .map(([name, value]) => `--${name} ${/^[\w=.,-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`)
    .join(' ');
}
