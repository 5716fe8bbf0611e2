/** The runtime, compressed with zlib, in base 64. `vite.config.ts` makes it. */
declare module "virtual:packed-runtime" {
  const packed: string;
  export default packed;
}
