export * as E from "es-toolkit";
export { default as Lazy } from "lazy.js";
export { default as _ } from "lodash";
export * as R from "remeda";
export { asSequence as S } from "sequency";
