/** Makes menus of the programs in a category. */
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import {
  type Application,
  type Catalogue,
  type Category,
  compareLabels,
  MAX_MENU_DEPTH,
  MAX_MENU_ITEMS,
  type Menu,
  type MenuItem,
  menuKey,
} from "./menu.ts";

function shares(some: readonly string[], others: readonly string[]): boolean {
  return some.some((one) => others.some((other) => menuKey(one) === menuKey(other)));
}

/** AfterStep keeps each desktop's programs apart, and `KDE:Settings` asks for one's only. */
const DESKTOPS: Readonly<Record<string, (application: Application) => boolean>> = {
  afterstep: () => true,
  kde: ({ categories }) => shares(categories, ["KDE"]),
  gnome: ({ categories }) => shares(categories, ["GNOME"]),
  other: ({ categories }) => !shares(categories, ["KDE", "GNOME"]),
};

/** A category's name, without any desktop before it, and the programs that it may have. */
export function splitCategory(written: string): { name: string; admits(entry: Application): boolean } {
  const [, desktop = "", name = ""] = /^(\w+):(.*)$/.exec(written) ?? [];
  const admits = Object.hasOwn(DESKTOPS, desktop.toLowerCase()) && DESKTOPS[desktop.toLowerCase()];
  return admits ? { name, admits } : { name: written, admits: () => true };
}

/** The entry that describes a category, if it has one. */
export function describedCategory({ categories }: Catalogue, name: string): Category | undefined {
  return categories.find(({ names }) => shares(names, [name]));
}

function categoryNamed(catalogue: Catalogue, name: string): Category {
  const described = describedCategory(catalogue, name);
  if (described) return described;
  const used = catalogue.applications.flatMap(({ categories }) => categories);
  const label = used.find((other) => shares([other], [name]));
  if (label !== undefined) return { item: { label }, names: [label], categories: [] };
  const hint = didYouMean(name, [...used, ...catalogue.categories.flatMap(({ names }) => names)]);
  throw new Refusal(`no category ${quoted(name)}${hint || "; name it in a .desktop file in applications/"}`);
}

interface Branch {
  readonly category: Category;
  readonly branches: Branch[];
  readonly depth: number;
}

/** Each category comes once, as near the root as it can, so two that lie in each other make no loop. */
function treeOf(root: Category, categories: readonly Category[]): Branch {
  const top: Branch = { category: root, branches: [], depth: 1 };
  const unplaced = new Set(categories.filter((category) => category !== root));
  const queue = [top];
  for (const { category: parent, branches, depth } of queue) {
    for (const category of depth < MAX_MENU_DEPTH ? unplaced : []) {
      if (!shares(category.categories, parent.names)) continue;
      unplaced.delete(category);
      const branch: Branch = { category, branches: [], depth: depth + 1 };
      branches.push(branch);
      queue.push(branch);
    }
  }
  return top;
}

function membersOf({ category, branches }: Branch, applications: readonly Application[]): Set<Application> {
  const own = applications.filter(({ categories }) => shares(categories, category.names));
  return new Set([...own, ...branches.flatMap((branch) => [...membersOf(branch, applications)])]);
}

function sorted(items: readonly MenuItem[]): MenuItem[] {
  return items.toSorted((a, b) => compareLabels(a.label, b.label));
}

function menuOf(branch: Branch, applications: readonly Application[], isTree: boolean): Menu {
  const members = membersOf(branch, applications);
  const submenus: MenuItem[] = [];
  for (const inner of isTree ? branch.branches : []) {
    const submenu = menuOf(inner, applications, isTree);
    if (submenu.items.length > 0) submenus.push({ ...inner.category.item, submenu });
    for (const member of membersOf(inner, applications)) members.delete(member);
  }
  const { label, picture } = branch.category.item;
  const items = [...sorted(submenus), ...sorted([...members].map(({ item }) => item))];
  return { name: label, title: label, ...(picture && { picture }), items: items.slice(0, MAX_MENU_ITEMS) };
}

export interface CategoryOptions {
  /** The categories within it are submenus. Otherwise their programs are listed with its own. */
  readonly isTree: boolean;
  /** Programs and categories of these names are left out. */
  readonly excluded?: readonly string[];
}

/** Refuses a category that no entry names. */
export function categoryMenu(catalogue: Catalogue, written: string, options: CategoryOptions): Menu {
  const { name, admits } = splitCategory(written);
  const { isTree, excluded = [] } = options;
  const isKept = ({ names, categories }: Category): boolean => !shares([...names, ...categories], excluded);
  const applications = catalogue.applications.filter(
    (entry) => entry.listed && admits(entry) && isKept(entry),
  );
  const tree = treeOf(categoryNamed(catalogue, name), catalogue.categories.filter(isKept));
  return menuOf(tree, applications, isTree);
}

/** Refuses a name that no entry has. */
export function applicationNamed({ applications }: Catalogue, written: string): Application {
  const { name, admits } = splitCategory(written.replace(/\.desktop$/i, ""));
  const found = applications.find((entry) => admits(entry) && shares(entry.names, [name]));
  if (found) return found;
  const hint = didYouMean(
    name,
    applications.flatMap(({ names }) => names),
  );
  throw new Refusal(`no desktop entry ${quoted(name)}${hint || "; add its .desktop file to applications/"}`);
}
