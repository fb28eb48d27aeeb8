// The one reader of dates. `new Date()` would read a time without a zone by the machine's, 30 February as a day in
// March, nothing as 1970, and almost any text with a number in it as some day.

interface ReadDate {
  /** A day or a time without a zone is in UTC. */
  date: Date;
  /** As XML Schema and RFC 3339 write it. A day stays a day, and a written zone is kept. */
  iso: string;
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
/** The names that RFC 5322 defines, in hours. Others, such as `IST`, mean more than one zone. */
const ZONES: Record<string, number | undefined> = {
  edt: -4,
  est: -5,
  cdt: -5,
  cst: -6,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
};

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const DAYS = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)(?!\d)/,
  /^(?<year>\d{4})(-(?<month>\d\d))?$/,
  /^(?<month>[a-z]{3,})\.? ((?<day>\d\d?)(st|nd|rd|th)?,? )?(?<year>\d{4})(?!\d)/,
  /^(?<day>\d\d?)(st|nd|rd|th|\.)?[ -](?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4})(?!\d)/,
];
const TIME = /^(?:t|,? (?:at )?)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)?/;
const OFFSET = /^(?:z|gmt|utc?)?(?:([+-])(\d\d?)(?::?([0-5]\d))?)?(?: \([^()]*\))?$/;
/** But for 0, a smaller number is far likelier a year, `20240301` or seconds than milliseconds near 1970. */
const LEAST_TIMESTAMP = 1e11;

const pad = (value: number | string, length = 2): string => String(value).padStart(length, '0');

/** Reads a `Date`, a timestamp in milliseconds, or text. Gives nothing for what is no date, or could be two. */
export function readDate(value: unknown): ReadDate | undefined {
  if (typeof value === 'string') return readText(value.trim().replace(/\s+/g, ' ').toLowerCase());
  if (
    !(value instanceof Date) &&
    !(typeof value === 'number' && (value === 0 || Math.abs(value) >= LEAST_TIMESTAMP))
  )
    return undefined;
  const date = new Date(value);
  return date.getUTCFullYear() > 0 && date.getUTCFullYear() <= 9999
    ? {date, iso: date.toISOString()}
    : undefined;
}

/** A value that is no date, for a message. */
export function describeDate(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null || (typeof value === 'string' && !value.trim())) return 'empty';
  const text = typeof value === 'string' || value instanceof Date ? String(value) : JSON.stringify(value);
  return `\`${text}\`, which is not a date`;
}

function readText(whole: string): ReadDate | undefined {
  const text = whole.replace(WEEKDAY, '');
  const match = DAYS.map((pattern) => pattern.exec(text)).find(Boolean);
  if (!match) return undefined;
  const {year, month = '1', day = '1'} = match.groups!;
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  const iso = `${year}-${pad(number)}-${pad(day)}`;
  if (!Number(year) || new Date(`${iso}T00:00Z`).getUTCDate() !== Number(day)) return undefined;
  const rest = text.slice(match[0].length);
  const time = rest && readTime(rest);
  return time === undefined ? undefined : {date: new Date(iso + time), iso: iso + time};
}

/** What follows the day in ISO's form. */
function readTime(text: string): string | undefined {
  const [written = '', hours = '0', minutes = '00', seconds = '00', fraction, half] = TIME.exec(text) ?? [];
  const zone = written || /^( |z$)/.test(text) ? readZone(text.slice(written.length).trim()) : undefined;
  if (!zone || Number(hours) > (half ? 12 : 23)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : hours;
  return `T${pad(hour)}:${minutes}:${seconds}${fraction ? `.${fraction.padEnd(3, '0').slice(0, 3)}` : ''}${zone}`;
}

function readZone(text: string): string | undefined {
  if (Object.hasOwn(ZONES, text)) return `-${pad(-ZONES[text]!)}:00`;
  const [written, sign, hours = '0', minutes = '00'] = OFFSET.exec(text) ?? [];
  if (written === undefined || Number(hours + minutes) > 1400) return undefined;
  return sign ? `${sign}${pad(hours)}:${minutes}` : 'Z';
}
