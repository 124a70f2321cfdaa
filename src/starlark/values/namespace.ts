/** A host object with fixed members, such as `json` or `attr`. */
import { Builtin } from "./callable.ts";
import { StarlarkObject, type Value } from "./value.ts";

export class Namespace extends StarlarkObject {
  constructor(
    private readonly typeName: string,
    readonly members: ReadonlyMap<string, Value>,
    /** May stand in for a member that is not there. */
    private readonly onMissing?: (name: string) => Value | undefined,
  ) {
    super();
  }

  get type(): string {
    return this.typeName;
  }

  override field(name: string): Value | undefined {
    const member = this.members.get(name);
    if (!(member instanceof Builtin)) return member;
    // Bazel prints a namespace's function as a method of the namespace.
    return new Builtin(member.method, member.self, this.typeName);
  }

  override fieldNames(): readonly string[] {
    return [...this.members.keys()];
  }

  override missingField(name: string): Value | undefined {
    return this.onMissing?.(name);
  }
}
