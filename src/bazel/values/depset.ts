import {
  allocate,
  asSequence,
  asString,
  Builtin,
  builtin,
  fail,
  List,
  methods,
  type Printer,
  quote,
  StarlarkObject,
  StarlarkSet,
  typeOf,
  type Value,
  wrongType,
} from "../../starlark/index.ts";

const ORDERS = ["default", "postorder", "preorder", "topological"];

/** Flattened as it is made: those of load time are small, and their size is charged like a list's. */
class Depset extends StarlarkObject {
  constructor(
    readonly order: string,
    readonly items: readonly Value[],
  ) {
    super();
  }

  get type(): string {
    return "depset";
  }

  override print(printer: Printer): string {
    return `depset([${printer.list(this.items)}]${this.order === "default" ? "" : `, order = ${quote(this.order)}`})`;
  }

  override truth(): boolean {
    return this.items.length > 0;
  }

  override field(name: string): Value | undefined {
    const method = DEPSET_METHODS.get(name);
    return method && new Builtin(method, this, "depset");
  }

  override fieldNames(): readonly string[] {
    return [...DEPSET_METHODS.keys()];
  }
}

const DEPSET_METHODS = methods<Depset>({
  "to_list()": ({ items }) => {
    allocate(8 * items.length);
    return new List([...items]);
  },
});

export const DEPSET = builtin(
  "depset(direct=None, order='default', *, transitive=None)",
  (direct, orderName, transitive) => {
    const order = asString(orderName, "order");
    if (!ORDERS.includes(order))
      fail(`invalid depset order: ${order}`, `Use one of ${ORDERS.join(", ")}.`);
    const own = direct === null ? [] : asSequence(direct, "direct");
    const nested = (transitive === null ? [] : asSequence(transitive, "transitive")).flatMap(
      (child) => {
        if (!(child instanceof Depset))
          return wrongType(child, "an element of transitive", "depset");
        if (
          child.truth() &&
          child.order !== order &&
          child.order !== "default" &&
          order !== "default"
        ) {
          fail(`order '${order}' is incompatible with order '${child.order}'`);
        }
        allocate(32 * child.items.length);
        return child.items;
      },
    );
    const all =
      order === "default" || order === "postorder" ? [...nested, ...own] : [...own, ...nested];
    const types = [...new Set(all.map(typeOf))];
    if (types.length > 1)
      fail(`cannot add an item of type '${types[1]}' to a depset of '${types[0]}'`);
    // In topological order an element that occurs twice takes its last place.
    const unique = (items: Value[]): Value[] => new StarlarkSet(items).elements();
    return new Depset(
      order,
      order === "topological" ? unique(all.reverse()).reverse() : unique(all),
    );
  },
);
