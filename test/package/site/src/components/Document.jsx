import {Scripts, Styles} from 'jsx-page-loader/injectors';

export default function Document({title, children}) {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <title>{title}</title>
        <Styles />
      </head>
      <body>
        {children}
        <Scripts />
      </body>
    </html>
  );
}
