// Opens a statement into its lines and a line into its working. It only shows stored values.
// Text reaches the page through append() alone, so a name is never read as markup.
"use strict";

const FORMULAS = JSON.parse(document.getElementById("formulas").textContent);

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

// The reverse of packing.py.
async function unpack(text) {
  const packed = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const body = bytes.indexOf(10) + 1;
  const blocks = JSON.parse(new TextDecoder().decode(bytes.subarray(0, body)));
  for (const { count, columns } of blocks) {
    for (const column of Object.values(columns)) {
      let value = 0;
      column.numbers = Array.from({ length: count }, (_, row) => {
        let step = 0;
        for (let plane = column.width; plane--; ) step = step * 256 + bytes[body + column.at + plane * count + row];
        return (value += step % 2 ? -(step + 1) / 2 : step / 2);
      });
    }
  }
  return blocks;
}

function stored(column, row) {
  const number = column.numbers[row];
  if (column.labels) return column.labels[number];
  const digits = String(Math.abs(number)).padStart(column.places + 1, "0"), point = digits.length - column.places;
  return `${number < 0 ? "-" : ""}${digits.slice(0, point)}${column.places ? "." : ""}${digits.slice(point)}`;
}

const typeset = (text) => text.replaceAll("*", "×").replaceAll("-", "−");
const grouped = (text) => typeset(text.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")));

function cents(text) {
  const [whole, decimals = ""] = text.split(".");
  return BigInt(whole + decimals.padEnd(2, "0").slice(0, 2));
}

function money(amount) {
  const digits = String(amount < 0 ? -amount : amount).padStart(3, "0");
  return `${amount < 0 ? "−" : ""}$${grouped(digits.slice(0, -2))}.${digits.slice(-2)}`;
}

function table(kind, headings, numericFrom, rows) {
  const cells = (tag, texts) => make("tr", "", ...texts.map((text, at) => make(tag, at < numericFrom ? "" : "n", text)));
  const body = make("tbody", "");
  for (const { texts, open } of rows) {
    const row = body.appendChild(cells("td", texts));
    if (open) opens(row, open);
  }
  const frame = make("div", "scroll", make("table", kind, make("thead", "", cells("th", headings)), body));
  frame.tabIndex = 0;
  return frame;
}

function opens(row, content) {
  const button = make("button", "", ...row.cells[0].childNodes);
  button.setAttribute("aria-expanded", "false");
  row.cells[0].append(button);
  row.classList.add("opens");
  row.addEventListener("click", async () => {
    const wasOpen = button.getAttribute("aria-expanded") === "true";
    button.setAttribute("aria-expanded", String(!wasOpen));
    if (wasOpen) return row.nextElementSibling.remove();
    const holder = make("div", ""), cell = make("td", "", holder);
    cell.colSpan = row.cells.length;
    row.after(make("tr", "opened", cell));
    holder.append(...(await content()));
  });
}

const shellWord = (text) => (/^[\w=:./+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

function hint(words, command) {
  const offer = make("p", "note", `${words} `, make("code", "", command.map(shellWord).join(" ")));
  return make("details", "operator", make("summary", "", "For whoever runs this settlement"), offer);
}

// A time period is given in words, over its days and hours.
function whatFor(block, parts, line) {
  const value = (part) => stored(block.columns[part], line), code = parts.includes("time_period") && value("time_period");
  const term = [...document.querySelectorAll("dt[data-code]")].find((each) => each.dataset.code === code);
  const name = parts.map((part) => (term && part === "time_period" ? term.textContent : value(part))).filter(Boolean).join(" · ");
  return term ? make("span", "", name, make("small", "", term.nextElementSibling.textContent)) : name;
}

async function statementGroups(row, index) {
  const packed = document.getElementById(`lines-${index}`), id = row.dataset.statement;
  if (!packed) return [make("p", "note", "These lines would make the page too large. They are in the workbook.")];
  if (!packed.textContent) return [make("p", "note", "This statement has no lines.")];
  const rows = [];
  for (const block of await unpack(packed.textContent)) {
    const parts = block.key.filter((name) => name !== "interval_start" && name !== "contract_period"), groups = new Map();
    for (let line = 0; line < block.count; line++) {
      const name = parts.map((part) => stored(block.columns[part], line)).filter(Boolean).join(" · ");
      (groups.get(name) ?? groups.set(name, []).get(name)).push(line);
    }
    for (const [name, lines] of groups) {
      const total = lines.reduce((sum, line) => sum + cents(stored(block.columns.amount, line)), 0n);
      const open = () => (lines.length === 1 ? working(block, lines[0], id) : groupLines(block, lines, id));
      const texts = [block.title, whatFor(block, parts, lines[0]), grouped(String(lines.length)), money(total)];
      rows.push({ texts, open, block, label: block.title + name });
    }
  }
  // Where one charge has two formulas, their titles tell the rows apart.
  for (const each of rows.filter((one) => rows.some((other) => other !== one && other.label === one.label))) {
    each.texts[1] = make("span", "", each.texts[1], make("small", "", FORMULAS[each.block.formula].title));
  }
  return [table("groups", ["Charge", "For", "Lines", "Amount"], 2, rows)];
}

function groupLines(block, lines, id) {
  const names = Object.keys(FORMULAS[block.formula].terms).filter((name) => name !== "amount");
  const start = (line) => (block.columns.interval_start ? stored(block.columns.interval_start, line) : "");
  const clockChanges = new Set(lines.map((line) => start(line).slice(19))).size > 1;
  const rows = lines.map((line) => ({
    texts: [
      start(line).slice(11, 16) + (!clockChanges ? "" : start(line).endsWith("-05:00") ? " CDT" : " CST"),
      ...names.map((name) => grouped(stored(block.columns[name], line))),
      money(cents(stored(block.columns.amount, line))),
    ],
    open: () => working(block, line, id),
  }));
  return [table("lines", ["From", ...names, "Amount"], 1, rows)];
}

async function working(block, line, id) {
  const formula = FORMULAS[block.formula], value = (name) => stored(block.columns[name], line) || "missing";
  const operand = (_, name) => (value(name).startsWith("-") ? `(${value(name)})` : value(name));
  const steps = formula.steps.flatMap(([result, expression, slots]) => {
    const sides = new Set([expression, slots.replace(/\{(\w+)\}/g, operand), value(result)]);
    return [make("dt", "", result), ...[...sides].map((side) => make("dd", "", `= ${typeset(side)}`))];
  });
  const terms = Object.entries(formula.terms).map(([name, meaning]) => make("li", "", make("code", "", name), ` ${meaning}`));
  const key = block.key.filter((name) => stored(block.columns[name], line)).map((name) => `${name}=${value(name)}`);
  const command = ["settle", "explain", block.charge, `qse=${document.body.dataset.qse}`, ...key];
  const parts = [make("b", "", formula.title), make("small", "", formula.rule), make("dl", "steps", ...steps), make("ul", "terms", ...terms)];
  return [make("div", "working", ...parts, await sourcesPanel(block, line, id), hint("With settle, down to each value and hash:", [...command, "--version", id.match(/\d+$/)[0]]))];
}
