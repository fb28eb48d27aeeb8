// What each page says. The generator, the templates and the checker all read it from here.
const WORDS = `river stone garden window market letter winter harbour candle forest bridge morning
  crosses follows carries watches reaches gathers quiet narrow golden distant early and under beside the a`.split(
  /\s+/,
);

function picker(seed) {
  let state = seed;
  return (list) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return list[Math.floor((state / 2 ** 32) * list.length)];
  };
}

const times = (length, make) => Array.from({length}, make);

// Pages are put together from ready sentences, so that making the text is a negligible part of a build.
const pickWord = picker(1);
const SENTENCES = times(500, () => `The ${times(14, () => pickWord(WORDS)).join(' ')}.`);

/** Page `number`, with 5 kB of text that no other page has. */
export function pageContent(number) {
  const pick = picker(number);
  return {
    name: `page-${number}`,
    title: `Page ${number}`,
    start: 1000 + number,
    paragraphs: times(5, (_, index) =>
      [`Part ${number}.${index}.`, ...times(10, () => pick(SENTENCES))].join(' '),
    ),
  };
}

/** The same pages one at a time, as a large site would take them from a database. */
export function* eachContent(count) {
  for (let number = 1; number <= count; number++) yield pageContent(number);
}

/** Post `number`, about 4 kB of Markdown with headings, emphasis, links, a list and perhaps a block of code. */
export function postContent(number, withCode) {
  const pick = picker(number);
  const word = () => pick(WORDS);
  const sections = times(4, (_, index) => [
    `## Part ${index + 1} of the ${word()}`,
    `${times(5, () => pick(SENTENCES)).join(' ')} It is *${word()}*, \`${word()}\` and [${word()}](https://example.com/${word()}).`,
    times(3, () => `- **${word()}** ${pick(SENTENCES)}`).join('\n'),
  ]);
  const code = times(
    4,
    (_, index) => `export function ${word()}${index}(${word()}s: string[], limit = ${number}) {
  return list.filter((item) => item.length < limit).map((item) => \`${word()} \${item}\`); // ${word()}
}`,
  );
  const blocks = [
    `Post number ${number}.`,
    ...sections.flat(),
    ...(withCode ? [`\`\`\`ts\n${code.join('\n')}\n\`\`\``] : []),
  ];
  return {
    name: `page-${number}`,
    title: `Page ${number}`,
    text: `---\ntitle: Page ${number}\n---\n\n${blocks.join('\n\n')}\n`,
  };
}

export function allContent(count) {
  return times(count, (_, index) => pageContent(index + 1));
}
