// The pinned release has no types of its own. Those that do need Node-API 10, and crash Node 20 as they load.
declare module "fs-native-extensions" {
  const extensions: {
    /** Takes the system's exclusive lock on these bytes, or on all for 0 and 0. False if another holds it. */
    tryLock(descriptor: number, offset: number, length: number): boolean;
  };
  export default extensions;
}
