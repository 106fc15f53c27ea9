/** Works out the style of each part of a look, from its MyStyles, its older keywords and its default. */
import { BLACK, mixColours, WHITE } from "../graphics/colour.ts";
import { type IconLook, type MenuLook, PLAIN_LOOK, type WindowStyles } from "./look.ts";
import type { LookDraft, Role } from "./look-draft.ts";
import { styleOfOld } from "./look-old-keywords.ts";
import type { Style } from "./style.ts";

/** The styles that serve where no line names one. */
const USUAL_NAMES: Readonly<Record<Role, readonly string[]>> = {
  default: ["default"],
  focused: ["fwindow", "focused_window_style"],
  unfocused: ["uwindow", "unfocused_window_style"],
  sticky: ["swindow", "sticky_window_style"],
  title: ["menutitle", "menu_title_style"],
  hiTitle: ["menuhititle"],
  item: ["menuitem", "menu_item_style"],
  hilite: ["menuhilite", "menu_hilite_style"],
  stipple: ["menustipple", "menu_stipple_style"],
  subItem: ["menusubitem"],
  tile: ["buttonpixmap"],
};

/** `style`, with what it lacks taken from `base`. A ground of its own, even a plain one, replaces the whole of the base's. */
function over(base: Style, style: Style | undefined): Style {
  if (!style) return base;
  const { font, foreColour, backColour, relief, textBackground, cornerRadius } = base;
  const hasGround = style.texture !== undefined || style.backColour !== undefined;
  const kept = hasGround ? { font, foreColour, backColour, relief, textBackground, cornerRadius } : base;
  return Object.fromEntries(
    [...Object.entries(kept), ...Object.entries(style)].filter(([, value]) => value !== undefined),
  );
}

/** Round corners do not suit a bevel. */
function square({ cornerRadius: _, ...style }: Style): Style {
  return style;
}

export class LookStyles {
  private readonly base: Style | undefined;

  constructor(private readonly draft: LookDraft) {
    const given = this.given("default");
    this.base = given && { foreColour: WHITE, backColour: BLACK, ...given };
  }

  /** Every MyStyle, with its gaps filled from the default one. */
  get all(): Record<string, Style> {
    return Object.fromEntries(
      [...this.draft.styles].map(([name, style]) => [name, over(this.base ?? {}, style)]),
    );
  }

  get stylesWindows(): boolean {
    return this.stylesAny("default", "focused", "unfocused", "sticky");
  }

  get windows(): WindowStyles {
    if (!this.stylesWindows) return PLAIN_LOOK.windows;
    const { focused, unfocused } = PLAIN_LOOK.windows;
    const unfocusedStyle = this.styleFor("unfocused", unfocused);
    return {
      focused: this.styleFor("focused", focused),
      unfocused: unfocusedStyle,
      sticky: over(this.base && this.given("sticky") ? this.base : unfocusedStyle, this.given("sticky")),
    };
  }

  get menu(): Partial<MenuLook> {
    const { old, styles } = this.draft;
    const folder = styles.get("menu_folder_pixmap")?.texture;
    const folderPixmap = folder?.kind === "picture" && { folderPixmap: folder.picture };
    if (!this.stylesAny("default", "title", "hiTitle", "item", "hilite", "stipple", "subItem"))
      return { ...folderPixmap };
    const plain = PLAIN_LOOK.menu;
    // Version 1.0 drew menu titles and the chosen item in the colours of the focused window.
    const { type: _type, colours: _colours, picture: _picture, font: _font, ...focused } = old.focused ?? {};
    const title = this.styleFor("title", over(plain.title, focused));
    const item = this.styleFor("item", plain.item);
    const { foreColour = WHITE, backColour = BLACK } = item;
    const kept = (role: Role, fallback: Style): Style =>
      this.named(role) ? this.styleFor(role, fallback) : over(fallback, this.given(role));
    return {
      ...folderPixmap,
      borders: 1,
      title,
      hiTitle: kept("hiTitle", title),
      item,
      hilite: kept("hilite", over(over(item, plain.hilite), focused)),
      stipple: kept("stipple", { ...item, foreColour: mixColours(foreColour, backColour, 0.5) }),
      subItem: kept("subItem", item),
    };
  }

  /** Undefined if the look says nothing of them. */
  get icons(): Pick<IconLook, "tile" | "titles"> | undefined {
    const { styles, old } = this.draft;
    const names = {
      focused: "buttontitlefocus",
      unfocused: "buttontitleunfocus",
      sticky: "buttontitlesticky",
    };
    const hasTitles = Object.values(names).some((name) => styles.has(name));
    if (!this.stylesWindows && !this.given("tile") && !hasTitles) return undefined;
    const windows = this.stylesWindows ? this.windows : PLAIN_LOOK.icons.titles;
    const title = (state: keyof WindowStyles): Style =>
      over(over(windows[state], { font: old.tile?.font }), styles.get(names[state]));
    return {
      tile: over(square(windows.focused), this.given("tile")),
      titles: { focused: title("focused"), unfocused: title("unfocused"), sticky: title("sticky") },
    };
  }

  private stylesAny(...roles: Role[]): boolean {
    return roles.some((role) => this.given(role));
  }

  private named(role: Role): Style | undefined {
    const { styles, roles } = this.draft;
    const [style] = [roles[role]?.name ?? [], USUAL_NAMES[role]]
      .flat()
      .flatMap((name) => styles.get(name.toLowerCase()) ?? []);
    return style;
  }

  /** All that the look itself says of a role. */
  private given(role: Role): Style | undefined {
    const old = this.draft.old[role];
    return old ? { ...styleOfOld(old), ...this.named(role) } : this.named(role);
  }

  /** `plain` serves where the look has no default style. */
  private styleFor(role: Role, plain: Style): Style {
    return over(this.base ?? square(plain), this.given(role));
  }
}
