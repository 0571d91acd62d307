/** See `scripts/build/read-drawings.ts`. */
declare module '*?drawing' {
  const data: import('../drawing/batch').DrawingData;
  export default data;
}
