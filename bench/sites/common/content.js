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

export function allContent(count) {
  return times(count, (_, index) => pageContent(index + 1));
}
