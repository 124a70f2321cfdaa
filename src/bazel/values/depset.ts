/** `depset`, as far as a file can use it while it loads. */
import {
  allocate,
  asSequence,
  asString,
  Builtin,
  builtin,
  fail,
  List,
  Mutable,
  methods,
  type Printer,
  quote,
  StarlarkObject,
  StarlarkSet,
  typeOf,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import { Struct } from "./struct.ts";

const ORDERS = ["default", "postorder", "preorder", "topological"];

/** It is flattened as it is made, since those of load time are small. */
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
    const order = this.order === "default" ? "" : `, order = ${quote(this.order)}`;
    return `depset([${printer.list(this.items)}]${order})`;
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
  makeDepset,
);

function makeDepset(direct: Value, orderName: Value, transitive: Value): Depset {
  const order = asString(orderName, "order");
  if (!ORDERS.includes(order)) {
    fail(`invalid depset order: ${order}`, `Use one of ${ORDERS.join(", ")}.`);
  }

  const own = direct === null ? [] : asSequence(direct, "direct");
  own.forEach(checkElement);
  const children = transitive === null ? [] : asSequence(transitive, "transitive");
  const nested = children.flatMap((child) => itemsOfChild(child, order));

  const nestedComeFirst = order === "default" || order === "postorder";
  const all = nestedComeFirst ? [...nested, ...own] : [...own, ...nested];
  const [firstType, otherType] = new Set(all.map(typeOf));
  if (otherType) fail(`cannot add an item of type '${otherType}' to a depset of '${firstType}'`);

  // In topological order an element that occurs twice takes its last place.
  if (order === "topological") return new Depset(order, unique(all.reverse()).reverse());
  return new Depset(order, unique(all));
}

function checkElement(element: Value): void {
  if (holdsMutable(element)) {
    fail("depset elements must not be mutable values", "Use a tuple in the place of a list.");
  }
  if (element instanceof Mutable) fail(`depsets cannot contain items of type '${element.type}'`);
}

/** Only the element and its fields are looked at. What lies deeper is refused as unhashable. */
function holdsMutable(element: Value): boolean {
  const parts = element instanceof Struct ? [...element.fields.values()] : [element];
  return parts.some((part) => part instanceof Mutable && !part.frozen);
}

function itemsOfChild(child: Value, order: string): readonly Value[] {
  if (!(child instanceof Depset)) return wrongType(child, "an element of transitive", "depset");

  const ordersAgree = child.order === order || child.order === "default" || order === "default";
  if (child.truth() && !ordersAgree) {
    fail(`order '${order}' is incompatible with order '${child.order}'`);
  }
  allocate(32 * child.items.length);
  return child.items;
}

function unique(items: readonly Value[]): Value[] {
  return new StarlarkSet(items).elements();
}
