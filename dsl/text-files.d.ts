// Scenarios and built-in tables are bundled as text.
declare module '*.alm' {
  const text: string;
  export default text;
}
declare module '*.csv' {
  const text: string;
  export default text;
}
