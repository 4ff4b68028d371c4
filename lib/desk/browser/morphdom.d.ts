// The server hands out the library under this name.
export { default } from 'morphdom';
