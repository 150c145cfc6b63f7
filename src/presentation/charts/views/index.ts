export { contributions, funding } from './fans';
export { frontier } from './frontier';
export { journey } from './journey';
export { region } from './region';
export { sources } from './sources';
export { variants } from './variants';
