import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import iconv from "iconv-lite";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Template } from "../../src/commands/template.ts";
import { Variables } from "../../src/commands/variables.ts";
import { Cells } from "../../src/theme/data/row-variables.ts";
import { deserialiseTheme, serialiseTheme } from "../../src/theme/prepared.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "../support/files.ts";
import { holds } from "../support/property.ts";

const PRICES = "{row.name}={row.price:0.00}";

/** What each row shows through a template, and what is said of the file. */
function read(content, template = PRICES, { file = "menu.csv", attributes = "", more = {} } = {}) {
  const diagnostics = new Diagnostics();
  const skin = `<layout><object name="Page">\n<list data="menu" ${attributes}><text>${template}</text></list></object></layout>`;
  const theme = readTheme(
    folderWith({ "skins/page.xml": skin, [`data/${file}`]: content, ...more }),
    [],
    diagnostics,
  );
  const list = theme?.backdrop.children[0].widget;
  const cells = list && new Cells(list.sheet, new Variables());
  const said = (found) =>
    found.map(({ file, line, message }) => `${basename(file)}:${line}: ${message}`).join("\n");
  return {
    theme,
    rows: list?.sheet.lines.map((_, row) =>
      new Template(list.row.children[0].template).fill(cells.variablesOf(row)),
    ),
    errors: said(diagnostics.errors),
    warnings: said(diagnostics.warnings),
  };
}

function rowsOf(...given) {
  const { rows, errors, warnings } = read(...given);
  assert.equal(errors + warnings, "");
  return rows;
}

test("a sheet reads the same however a spreadsheet has saved it", () => {
  const words = [
    "Crème brûlée",
    "Thé",
    "Käse",
    "fish, chips",
    "a;b",
    '12" pizza',
    '"Big"',
    "{tank}",
    "two\nlines",
    "Tea",
  ];
  const item = fc.record({
    name: fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(" ")),
    cents: fc.integer({ min: 0, max: 999_999 }),
    vegan: fc.boolean(),
    minutes: fc.integer({ min: 0, max: 1439 }),
  });
  const form = fc.record({
    separator: fc.constantFrom(",", ";", "\t"),
    locale: fc.constantFrom("en-GB", "de-DE", "de-CH", "pl-PL"),
    money: fc.constantFrom(
      { useGrouping: false },
      { minimumFractionDigits: 2 },
      { style: "currency", currency: "GBP" },
    ),
    truths: fc.constantFrom(["FALSE", "TRUE"], ["FALSCH", "WAHR"], ["FAUX", "VRAI"], ["false", "true"]),
    time: fc.constantFrom(
      { timeStyle: "short" },
      { timeStyle: "medium" },
      { timeStyle: "short", hourCycle: "h12" },
    ),
    encoding: fc.constantFrom("utf8", "utf16-le", "utf16-be", "win1252", "macroman"),
    ending: fc.constantFrom("\n", "\r\n", "\r"),
    heading: fc.constantFrom(
      String,
      (text) => text.toUpperCase(),
      (text) => ` ${text} `,
    ),
    flags: fc.subarray(["bom", "title", "gaps", "padded", "quotes", "sep", "unended"]),
  });
  const property = fc.property(fc.array(item, { maxLength: 8 }), form, (others, saved) => {
    const { separator, locale, money, truths, time, encoding, ending, heading, flags } = saved;
    const items = [{ name: "Café crème à emporter", cents: 350, vegan: true, minutes: 545 }, ...others];
    const has = (flag) => flags.includes(flag);
    const quote = (cell) =>
      has("quotes") || cell.includes(separator) || /["\n]/.test(cell)
        ? `"${cell.replaceAll('"', '""')}"`
        : cell;
    const line = (cells) => [...cells, ...(has("padded") ? ["", ""] : [])].map(quote).join(separator);
    const at = (minutes, options) =>
      new Date(minutes * 60_000)
        .toLocaleTimeString("en-GB", { timeZone: "UTC", ...options })
        .replace("\u202f", " ");
    const lines = [
      ...(has("sep") ? [`sep=${separator}`] : []),
      ...(has("title") ? [line(["Prices, from June", "", "", ""]), ""] : []),
      line(["Name", "Price", "Vegan", "Served from"].map(heading)),
      ...items.flatMap(({ name, cents, vegan, minutes }) => [
        line([name, (cents / 100).toLocaleString(locale, money), truths[Number(vegan)], at(minutes, time)]),
        ...(has("gaps") ? [line(["", "", "", ""])] : []),
      ]),
    ];
    const bytes = iconv.encode(lines.join(ending) + (has("unended") ? "" : ending), encoding, {
      addBOM: has("bom"),
    });
    assert.deepEqual(
      rowsOf(bytes, `${PRICES} {if(row.vegan, 'v', '-')} {row.served_from}`),
      items.map(
        ({ name, cents, vegan, minutes }) =>
          `${name}=${(cents / 100).toFixed(2)} ${vegan ? "v" : "-"} ${at(minutes, { timeStyle: "short" })}`,
      ),
    );
  });
  holds(property, 120);
});

test("any bytes give a sheet or an error, and never a crash", () => {
  const piece = fc.constantFrom(
    "name",
    "price",
    ",",
    ";",
    "\t",
    '"',
    "\n",
    "\r",
    " ",
    "1",
    ".",
    "\xe9",
    "\x82",
    "\0",
    "sep=",
  );
  holds(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const { rows, errors } = read(Buffer.from(pieces.join(""), "latin1"));
      assert.notEqual(rows === undefined, errors === "");
    }),
  );
});

test("a menu of a few rows is read in each code page", () => {
  for (const [pages, menu] of [
    ["win1252 macroman cp850", "Käsespätzle|Grüner Tee|Weißwurst|Brötchen"],
    ["win1252 macroman", "Jalapeño poppers|Crème fraîche|Smørrebrød|Chef’s special £3|Rösti|Açaí bowl"],
    ["win1250", "Kuřecí řízek|Čaj|Svíčková|Věneček"],
    ["win1250", "Żurek|Pierogi z mięsem|Gołąbki|Śledź"],
    ["win1250", "Gulyás|Főzelék|Hűtött üdítő"],
    ["win1254", "Çay|Şiş kebap|Yoğurt|Fıstıklı baklava"],
    ["win1257", "Šaltibarščiai|Cepelinai su mėsa|Koldūnai|Sūris|Žuvis"],
    ["win1251 maccyrillic", "Борщ|Пельмени со сметаной|Чай чёрный|Кофе"],
    ["win1253", "Καφές|Μουσακάς|Χωριάτικη σαλάτα"],
    ["win1255", "קפה הפוך|חומוס|פלאפל|שקשוקה|מיץ תפוזים"],
    ["shift_jis", "コーヒー|抹茶ラテ|天ぷらそば|ソース"],
    ["gbk", "咖啡|宫保鸡丁|麻婆豆腐|炒饭|绿茶|酸辣汤"],
    ["big5", "咖啡|珍珠奶茶|牛肉麵|滷肉飯"],
    ["cp949", "커피|비빔밥|김치찌개|불고기|녹차 라떼"],
  ]) {
    const names = menu.split("|");
    for (const page of pages.split(" "))
      assert.deepEqual(
        rowsOf(iconv.encode(`name,price\n${names.join(",1\n")},1`, page), "{row.name}"),
        names,
        page,
      );
  }
});

test("a code page that cannot be told is refused, with the word that is in doubt", () => {
  const saved = (names, page) => read(iconv.encode(`name,price\nTea,1\n${names},2\n`, page)).errors;
  assert.match(saved("شاي بالنعناع فلافل", "win1256"), /^menu.csv:3: .*code page.*"CSV UTF-8"/);
  assert.match(saved("Yoğurt", "win1254"), /^menu.csv:3: .*"Yoğurt" \(Windows-1254\).*"CSV UTF-8"/);
});

test("a cell shows as it was saved, and counts as its number", () => {
  const prices = [
    "£1,234.50",
    "1.234,50 €",
    "1 234,5",
    "CHF 1'234.50",
    "1,23,456.00",
    "4,-",
    "−2,5",
    "12%",
    "ask",
    "００７",
  ];
  const content = `name\tprice\n${prices.map((price) => `x\t${price}`).join("\n")}`;
  assert.deepEqual(rowsOf(content, "{row.price}", { file: "Menu.TXT" }), prices);
  assert.equal(
    rowsOf(content, "{row.price:0.0}").join(" "),
    "1234.5 1234.5 1234.5 1234.5 123456.0 4.0 -2.5 12.0 ask 7.0",
  );
});

test("1.250 is settled by its column, its currency or the list, and is otherwise refused", () => {
  assert.deepEqual(rowsOf("name;price\na;1.250\nb;3,5"), ["a=1250.00", "b=3.50"]);
  assert.deepEqual(rowsOf("name;price\na;1.250\nb;3.5"), ["a=1.25", "b=3.50"]);
  assert.deepEqual(rowsOf('name,price\na,"¥1,250"'), ["a=1250.00"]);
  const doubtful = "name;price;room\na;9;1.10\nb;1.250;2";
  assert.match(read(doubtful).errors, /^menu.csv:3: "1.250" may be 1.25 or 1250; .*decimal=/);
  assert.deepEqual(rowsOf(doubtful, PRICES, { attributes: 'decimal=","' }), ["a=9.00", "b=1250.00"]);
  assert.deepEqual(rowsOf(doubtful, "{row.price} {row.room}"), ["9 1.10", "1.250 2"]);
});

test("files that are typed by hand, or have one column or no rows, are read", () => {
  assert.deepEqual(rowsOf('name, price\n12" pizza, 9\n"a, b" , 2\nname, price\n'), [
    '12" pizza=9.00',
    "a, b=2.00",
  ]);
  assert.deepEqual(rowsOf("Name\nFish, chips\nTea", "{row.name}"), ["Fish, chips", "Tea"]);
  assert.deepEqual(rowsOf("Price\nUpdated,June\nname,price\n"), []);
  assert.deepEqual(rowsOf("name,price,ok\na,1,ja\nb,1,nein", "{if(row.ok, 1, 0)}{row.ok}"), ["1ja", "0nein"]);
});

test("whatever would show a wrong price stops the theme, with its file, line and cause", () => {
  for (const [content, message, options] of [
    [
      "Title\nname,cost\nTea,2",
      /^menu.csv:2: there is no column "price", which page.xml:2 uses; .*"name", "cost"$/,
    ],
    ["name,prize\nTea,2", /^menu.csv:1: .*did you mean prize\?/],
    ["name,price,Price\nTea,2,3", /^menu.csv:1: two columns are called "price"/],
    ['name,price\n"a\nb",1\n\n"Tea,2\nCake,3\n', /^menu.csv:5: a quote in this row is never closed/],
    ['name,price\n"Tea,2\nBun,1\n"Cake",3\n', /^menu.csv:2: a quote in this row is never closed/],
    [
      "name,price\nTea,2\nFish, chips,7\n",
      /^menu.csv:3: this row has 3 cells, and the header on line 1 has 2; put quotes/,
    ],
    ["name,price,note\nTea,2,\nBun,3,50,\n", /^menu.csv:3: this row has 4 cells/],
    ["\n,,\n", /^menu.csv:1: the file is empty/],
    ["PK\x03\x04\x14\0", /^menu.csv:1: this is an Excel, Numbers or LibreOffice workbook.*save it as CSV/],
    ["PK", /^page.xml:2: data\/Menu.xlsx is a workbook; save it as CSV/, { file: "Menu.xlsx" }],
    [
      "name,price",
      /^page.xml:2: the theme has no "data\/menu.csv"; did you mean menus\?/,
      { file: "menus.csv" },
    ],
    ["name,price", /^page.xml:2: both menu.csv and menu.tsv/, { more: { "data/menu.tsv": "" } }],
    ["name,price", /^menu.csv:1: there is no column "floor"/, { attributes: 'sort="floor desc"' }],
    ["name,price", /^menu.csv:1: there is no column "meal"/, { attributes: 'where="row.meal == meal"' }],
  ]) {
    const { theme, errors } = read(content, PRICES, options);
    assert.match(errors, message);
    assert.equal(theme, undefined);
  }
});

test("a missing column is reported once, however many lists use it", () => {
  const other =
    '<layout><object name="Small"><list data="menu" sort="Price"><text>{row.name}</text></list></object></layout>';
  const { errors } = read("name\nTea", PRICES, { more: { "skins/small.xml": other } });
  assert.match(errors, /^menu.csv:1: there is no column "price"[^\n]*$/);
});

test("a short row and a failed formula are warned of", () => {
  const { rows, warnings } = read("name,price\nTea\nBun,#REF!");
  assert.deepEqual(rows, ["Tea=", "Bun=#REF!"]);
  assert.match(warnings, /^menu.csv:2: this row has 1 cell.*\nmenu.csv:3: .*#REF!/);
});

test("a list is plain data", () => {
  const { theme } = read("name;price\nTea;2,5 €", PRICES, { attributes: 'group="name" empty="None"' });
  assert.deepEqual(deserialiseTheme(serialiseTheme(theme)).backdrop, theme.backdrop);
});
