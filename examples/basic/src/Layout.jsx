import {Scripts, Styles} from 'jsx-page-loader/injectors';
import css from './Layout.module.css';
import logo from './logo.svg';

export function Layout({title, children}) {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="icon" href={logo} />
        <Styles />
      </head>
      <body className={css.page}>
        <nav className={css.nav}>
          <img src={logo} alt="" width={32} height={32} />
          <a href="index.html">Rendered</a>
          <a href="hydrated.html">Hydrated</a>
          <a href="static.html">Static</a>
        </nav>
        <main>
          <h1>{title}</h1>
          {children}
        </main>
        <Scripts />
      </body>
    </html>
  );
}
