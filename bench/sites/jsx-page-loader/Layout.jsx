import {Scripts, Styles} from 'jsx-page-loader/injectors';
import classes from './layout.module.css';

export default function Layout({title, children}) {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <title>{title}</title>
        <Styles />
      </head>
      <body>
        <main className={classes.content}>
          <h1>{title}</h1>
          {children}
        </main>
        <Scripts />
      </body>
    </html>
  );
}
