// What compiled output gets when it imports the runtime of a format that this version does not have.
throw new Error(
  "inguard: this file was compiled by another version of inguard, whose guards this one cannot run. Build it again, " +
    "without the output of an incremental build. If it is a dependency, install the version of inguard that it asks for.",
);

export {};
