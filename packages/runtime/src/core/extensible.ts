/** The methods that `kfuse/types` adds to kfuse's own classes. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merged in array-types.ts
export interface Extensible {}

/** Those classes inherit from this, so that `kfuse/extensions` can add to them without bringing them into a bundle. */
export const extensible: object = {};
