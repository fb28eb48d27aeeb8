import classes from '../layout.module.css';

export default function Layout({children}) {
  return (
    <html lang="en">
      <body>
        <main className={classes.content}>{children}</main>
      </body>
    </html>
  );
}
