// A fixed locale and time zone give the same text in the build and in the browser, as hydration needs.
const format = new Intl.DateTimeFormat('en-US', {dateStyle: 'long', timeZone: 'UTC'});

export function PostDate({date}: {date: string}) {
  return <time dateTime={date}>{format.format(new Date(date))}</time>;
}
