/** See `scripts/build/read-drawings.ts`. */
declare module '*?drawing' {
  const data: import('../model/ecs/batch').DrawingData;
  export default data;
}
