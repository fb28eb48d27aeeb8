import * as classes from './Banner.module.css';

export default function Banner({children}) {
  return (
    <h1 className={classes.banner} title="TEMPLATE_ONLY">
      {children}
    </h1>
  );
}
