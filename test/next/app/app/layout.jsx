import {Newsreader} from 'next/font/google';
import localFont from 'next/font/local';
import Link from 'next/link';
import Script from 'next/script';
import './site.css';

const serif = Newsreader({subsets: ['latin'], variable: '--serif'});
const sans = localFont({src: './sans.woff2', weight: '400', fallback: ['sans-serif']});

export const metadata = {
  metadataBase: new URL('https://tea.example'),
  title: {default: 'Tea', template: '%s | Tea'},
  description: 'Pots & cups',
  keywords: ['tea', 'pots'],
  authors: [{name: 'Ann', url: 'https://ann.example'}],
  alternates: {canonical: './', types: {'application/rss+xml': '/feed.xml'}},
  openGraph: {siteName: 'Tea', type: 'website', locale: 'en_GB'},
  other: {kettle: 'on'},
};

export const viewport = {
  themeColor: [{media: '(prefers-color-scheme: dark)', color: 'black'}],
  maximumScale: 3,
};

export default function Root({children}) {
  return (
    <html lang="en" className={serif.variable}>
      <body className={sans.className}>
        <nav>
          <Link href="/">Home</Link> <Link href="/pots/red#top">Red</Link>{' '}
          <Link href={{pathname: '/till', query: {pot: 'red'}}} prefetch={false}>
            Till
          </Link>
        </nav>
        {children}
        <Script id="visit">{'document.body.dataset.links = document.links.length'}</Script>
      </body>
    </html>
  );
}
