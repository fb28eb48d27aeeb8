/** What happened and what to do about it, in the user's words. */
export interface Explanation {
  what: string;
  fix: string;
}

export type Level = 'fatal' | 'error' | 'warning';

/** One entry of the catalogue. */
export interface Diagnostic<L extends Level = Level, Details extends unknown[] = never> {
  level: L;
  /** Its row in `docs/errors.md`. */
  summary: string;
  explain(...details: Details): Explanation;
}

const withLevel =
  <L extends Level>(level: L) =>
  <Details extends unknown[]>(
    summary: string,
    explain: (...details: Details) => Explanation,
  ): Diagnostic<L, Details> => ({level, summary, explain});

/** Fails the build, whatever the options say. Only such a problem may be thrown, since the work stops there. */
export const fatal = withLevel('fatal');
/** The page would be dead or wrong. The check may be mistaken, so the option `allow` can make it a warning. */
export const error = withLevel('error');
/** The page works. */
export const warning = withLevel('warning');
