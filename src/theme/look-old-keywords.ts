/** The keywords from before MyStyle and MyFrame. Each fills in a part of a style that no MyStyle sets. */
import { Refusal } from "../base/refusal.ts";
import { parseInteger } from "../base/values.ts";
import { parseRelief } from "../graphics/text/relief.ts";
import { initialsOf } from "./frame-keywords.ts";
import { HANDLES } from "./frame-look.ts";
import { type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import { changing, type LookDraft, type OldStyle, type Role } from "./look-draft.ts";
import type { Style, Texture } from "./style.ts";
import { TRUE_COLOUR } from "./style-keywords.ts";
import { colourFrom, fontFrom, lastColourFrom, pictureFrom, switchFrom } from "./style-values.ts";
import { glassTexture, pixmapTexture, twoColourTexture } from "./textures.ts";

const LAST_GRADIENT = 9;
const [FIRST_PIXMAP, TRANSPARENT, LAST_PIXMAP] = [127, 129, 130];
/** In the order of `TextureTypes`. */
const TEXTURED: readonly Role[] = ["focused", "unfocused", "sticky", "title", "item", "hilite"];

const WHAT: Readonly<Partial<Record<Role, string>>> = {
  focused: "the focused window",
  unfocused: "unfocused windows",
  sticky: "sticky windows",
  title: "menu titles",
  item: "menu items",
  hilite: "the chosen menu item",
  stipple: "menu items that cannot be chosen",
  tile: "icon tiles",
};

const option = changing((draft: LookDraft) => draft.options);

function change({ old }: LookDraft, role: Role, changes: OldStyle): void {
  old[role] = { ...old[role], ...changes };
}

function setter(
  roles: readonly Role[],
  usage: string,
  summary: string,
  read: (setting: Setting) => OldStyle,
): Keyword<LookDraft> {
  return {
    usage,
    summary,
    apply: (draft, setting) => {
      const changes = read(setting);
      for (const role of roles) change(draft, role, changes);
    },
  };
}

function fore(role: Role): Keyword<LookDraft> {
  return setter([role], "colour", `The ForeColor of ${WHAT[role]}.`, (setting) => ({
    foreColour: lastColourFrom(setting),
  }));
}

function back(role: Role): Keyword<LookDraft> {
  return setter([role], "colour", `The BackColor of ${WHAT[role]}.`, (setting) => ({
    backColour: lastColourFrom(setting),
  }));
}

function gradient(role: Role): Keyword<LookDraft> {
  return setter(
    [role],
    "from to",
    `The colours of ${WHAT[role]}, for a texture type from 1 to 9.`,
    (setting) => ({
      colours: [colourFrom(setting), colourFrom(setting)],
    }),
  );
}

function pixmap(role: Role): Keyword<LookDraft> {
  return setter(
    [role],
    "picture",
    `The picture of ${WHAT[role]}, for a texture type from 127 to 130.`,
    (setting) => ({
      picture: pictureFrom(setting),
    }),
  );
}

/** -1 leaves a type as it is. */
function oldType(word: string): OldStyle {
  const type = parseInteger(word, -1, 255);
  if (type > LAST_GRADIENT && (type < FIRST_PIXMAP || type > LAST_PIXMAP))
    throw new Refusal(`texture type ${type} is not from 0 to 9, or from 127 to 130`);
  return type < 0 ? {} : { type };
}

function textureOf({ colours, picture, type = picture ? 128 : 0 }: OldStyle): Texture | undefined {
  if (type === 0) return undefined;
  if (type <= LAST_GRADIENT) return colours && twoColourTexture(type, ...colours);
  if (type === TRANSPARENT) return glassTexture(undefined);
  return picture && pixmapTexture(type, () => picture);
}

/** A texture whose colours or picture are not given leaves the back colour. */
export function styleOfOld(old: OldStyle = {}): Style {
  const { type: _type, colours: _colours, picture: _picture, ...style } = old;
  const texture = textureOf(old);
  return texture ? { ...style, texture } : style;
}

const FRAME_PICTURES = HANDLES.map((handle) => {
  const initials = initialsOf(handle);
  const keyword: Keyword<LookDraft> = {
    usage: "picture",
    summary: `The picture at the ${handle} of a frame, if DecorateFrames is set.`,
    apply: ({ oldFrame }, setting) => {
      oldFrame.pictures[handle] = pictureFrom(setting);
      oldFrame.shown[handle] = true;
    },
  };
  return [`Frame${initials.length === 1 ? handle : initials}`, keyword] as const;
});

export const OLD_LOOK_KEYWORDS: Keywords<LookDraft> = {
  HiForeColor: fore("focused"),
  HiBackColor: back("focused"),
  StdForeColor: fore("unfocused"),
  StdBackColor: back("unfocused"),
  StickyForeColor: fore("sticky"),
  StickyBackColor: back("sticky"),
  MTitleForeColor: fore("title"),
  MTitleBackColor: back("title"),
  MenuForeColor: fore("item"),
  MenuBackColor: back("item"),
  MenuHiForeColor: fore("hilite"),
  MenuHiBackColor: back("hilite"),
  MenuStippleColor: fore("stipple"),
  ButtonBgColor: back("tile"),
  Font: setter(["item"], "font", "The Font of menu items.", (setting) => ({ font: fontFrom(setting) })),
  WindowFont: setter(
    ["focused", "unfocused", "sticky", "title"],
    "font",
    "The Font of window and menu titles.",
    (setting) => ({
      font: fontFrom(setting),
    }),
  ),
  IconFont: setter(["tile"], "font", "The Font of icon titles.", (setting) => ({ font: fontFrom(setting) })),
  TitleTextMode: setter(
    ["focused", "unfocused", "sticky"],
    "0-9",
    "The TextStyle of window titles.",
    (setting) => ({
      relief: parseRelief(needed(setting, "the mode")),
    }),
  ),
  TextureTypes: {
    usage: "focused unfocused sticky title item [chosen]",
    summary:
      "The texture types of windows and menus, numbered as for BackGradient and BackPixmap; 0 is none.",
    apply: (draft, { words }) => {
      const types = words.all().map(oldType);
      if (types.length === 0) throw new Refusal("the types are missing");
      for (const [index, role] of TEXTURED.slice(0, types.length).entries())
        change(draft, role, types[index] ?? {});
    },
  },
  ButtonTextureType: setter(["tile"], "type", "The texture type of icon tiles.", (setting) =>
    oldType(needed(setting, "the type")),
  ),
  TitleTextureColor: gradient("focused"),
  UTitleTextureColor: gradient("unfocused"),
  STitleTextureColor: gradient("sticky"),
  MTitleTextureColor: gradient("title"),
  MenuTextureColor: gradient("item"),
  MenuHiTextureColor: gradient("hilite"),
  ButtonTextureColor: gradient("tile"),
  TitlePixmap: pixmap("focused"),
  UTitlePixmap: pixmap("unfocused"),
  STitlePixmap: pixmap("sticky"),
  MTitlePixmap: pixmap("title"),
  MenuPixmap: pixmap("item"),
  MenuHiPixmap: pixmap("hilite"),
  ButtonPixmap: pixmap("tile"),
  TexturedHandle: option(
    "[0|1]",
    "Give the handles the title bar's texture, as a MyStyle does by default.",
    (setting) => ({
      texturedHandles: switchFrom(setting),
    }),
  ),
  TextGradientColor: option("from to", "The colours of GradientText.", (setting) => ({
    textGradient: [colourFrom(setting), colourFrom(setting)],
  })),
  GradientText: option("[0|1]", "Run a gradient across the focused window's title.", (setting) => ({
    hasTextGradient: switchFrom(setting),
  })),
  ...Object.fromEntries(FRAME_PICTURES),
  TextureMaxColors: TRUE_COLOUR,
  ButtonMaxColors: TRUE_COLOUR,
};
