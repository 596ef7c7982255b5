// The descriptions that change what an error calls the whole value.
import { quote } from "./describe.js";
import type { Described, Description } from "./description.js";
import { amend, amending, isOwn } from "./wording.js";
import { wrapper } from "./wrappers.js";

export const RESULT = "return value";
export const YIELDED = "yielded value";

/** A result or a yielded value. Its parts are named as those of a variable called `name`. */
export const outgoing = (subject: string, name: string, inner: Described): Description =>
  wrapper(inner, (at) =>
    amending(at, (fault) => amend(fault, { subject, name, isRequired: fault.isRequired && !isOwn(fault) })),
  );

/** A parameter that is a pattern, whose keys stand for arguments. `names` are those that an array pattern gives its elements. */
export const destructured = (inner: Described, names?: (string | null)[]): Description =>
  wrapper(inner, (at) => {
    at.isPattern = true;
    amending(at, (fault) => {
      const { issue } = fault;
      const step = issue.path[issue.path.length - 1];
      const key = names ? names[step as number] : step;
      if (!key) return;
      issue.path.pop();
      const name = quote(String(key)).slice(1, -1);
      const [first = fault] = amend(fault, { name }).at.scope.faults;
      if (first.name !== name) issue.argument = name;
      if (fault.cut! > issue.path.length) amend(fault, { cut: 0, wanted: undefined, isSaid: false });
      if (issue.argument) fault.isSaid = issue.code === "extra";
    });
  });
