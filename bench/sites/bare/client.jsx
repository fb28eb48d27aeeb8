import {hydrateRoot} from 'react-dom/client';
import Counter from './Counter.jsx';
import classes from './layout.module.css';

const container = document.querySelector(`.${classes.content} #counter`);
hydrateRoot(container, <Counter start={Number(container.dataset.start)} />);
