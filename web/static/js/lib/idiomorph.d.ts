// The review loads this library as a plain script, which defines a global.
declare const Idiomorph: typeof import("idiomorph").Idiomorph;
