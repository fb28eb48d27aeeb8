export interface FeedItem {
  title: string;
  /** Absolute, or from the site's root, with or without the base path. */
  url: string | undefined;
  /** A date without a time zone is in UTC. */
  date: Date | string | number;
  /** Plain text. */
  description?: string;
  /** HTML, or an entry of a collection or one of `allPages()`, which stands for its body. */
  content?: string | object;
}

export interface FeedOptions {
  title: string;
  description: string;
  /** They keep their order. */
  items: readonly FeedItem[];
  /** The default is `'rss'`. */
  format?: 'rss' | 'atom';
  /** A language tag, such as `en`. */
  language?: string;
  /** Atom needs one, and takes the feed's title if there is none. */
  author?: string;
}
