// Modules that tools/site supplies at build time.

declare module "build:go-runtime";

declare module "build:worker" {
  const source: string;
  export default source;
}

declare module "build:engine-path" {
  const path: string;
  export default path;
}

declare module "*.css";

declare module "build:core-path" {
  const path: string;
  export default path;
}

declare module "build:frame-path" {
  const path: string;
  export default path;
}

declare module "build:release" {
  const release: { id: string; page: string; assets: string[] };
  export default release;
}
