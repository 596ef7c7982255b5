// The descriptions that change what an error calls the whole value.
import { quote } from "./describe.js";
import type { Described, Description } from "./description.js";
import { prefix } from "./report.js";
import { amending, isOwn, rewording, wrapper } from "./wrappers.js";

export const RESULT = "return value";
export const YIELDED = "yielded value";

/** A result or a yielded value. Its parts are named as those of a variable called `name`. */
export const outgoing = (name: string, inner: Described): Description =>
  wrapper(inner, (at) =>
    amending(at, (fault) => {
      fault.name = name;
      if (isOwn(fault)) fault.isRequired = false;
      rewording(fault, (made, index) => {
        const start = prefix(made.functionName);
        if (index === 0) made.message = made.message.replace(`${start}\`${name}\``, () => `${start}the ${made.argument}`);
      });
    }),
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
      fault.name = quote(String(key)).slice(1, -1);
      const [first = fault] = fault.at.scope.faults;
      if (first.name !== fault.name) issue.argument = fault.name;
      if (fault.cut! > issue.path.length) Object.assign(fault, { cut: 0, wanted: undefined, isSaid: false });
      if (issue.argument) fault.isSaid = issue.code === "extra";
      rewording(fault, (made, index) => {
        if (index === 0) made.argument = fault.name;
      });
    });
  });
