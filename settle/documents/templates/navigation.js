// Getting about: opening statements, a term's meaning where it first appears, tables on a phone, and printing.

document.querySelectorAll("[data-statement]").forEach((row, index) =>
  opens(row, async () => {
    const under = document.getElementById(`under-${index}`)?.content.cloneNode(true) ?? "";
    const groups = await statementGroups(row, index);
    setTimeout(() => row.nextElementSibling?.classList.contains("opened") && narrow(row.nextElementSibling));
    return [...groups, under];
  }),
);

// On a phone a wide table's row is a card, in which each value has its column's heading.
for (const wide of document.querySelectorAll("table.cards")) {
  [...wide.tHead.rows[0].cells].forEach((cell, at) => wide.style.setProperty(`--h${at + 1}`, `"${CSS.escape(cell.textContent)}"`));
}

// A browser ignores the name that a link gives to a file on the reader's own disk, so there it leads to a copy of that name.
if (location.protocol === "file:") {
  for (const link of document.querySelectorAll('a[download]:is([href$=".pdf"], [href$=".xlsx"])')) {
    link.href = new URL(`downloads/${encodeURIComponent(link.download)}`, link.href);
  }
}

const meaning = document.getElementById("meaning");

function explain(button, text) {
  document.querySelector("dfn > [aria-expanded=true]")?.setAttribute("aria-expanded", "false");
  meaning.hidden = !button;
  if (!button) return;
  button.setAttribute("aria-expanded", "true");
  meaning.textContent = text;
  const { left, bottom } = button.getBoundingClientRect(), room = document.documentElement.clientWidth - meaning.offsetWidth - 8;
  meaning.style.inset = `${bottom + scrollY + 6}px auto auto ${Math.max(8, Math.min(left, room))}px`;
}

// The longest first, so that Load Resource is not taken for a use of Load.
const TERMS = [...document.querySelectorAll(".words dt")].map((term) => term.textContent).sort((one, other) => other.length - one.length);
const asPattern = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const ANY_TERM = new RegExp(`(?<![\\w-])((${TERMS.map(asPattern).join("|")})s?)(?![\\w-])(?:'s?)?[.,:;)]*`, "gi");
const isUseOf = (name, word) => (/[A-Z]/.test(name.slice(1)) ? word === name : word.toLowerCase() === name.toLowerCase());

// Each part lists the terms that first appear in it. Their first use in its prose shows the meaning when pressed.
function markTerms(list) {
  const prose = [...list.closest(".summary, section").querySelectorAll(".headline p, .intro, .lead, .story p, .note, tr:not(.folded) > .prose")];
  for (const term of list.querySelectorAll("dt")) {
    const name = term.textContent, useIn = (node) => [...node.data.matchAll(ANY_TERM)].find((found) => isUseOf(name, found[2]));
    const text = prose.flatMap((each) => [...each.childNodes]).find((node) => node instanceof Text && useIn(node));
    if (!text) continue;
    const found = useIn(text), word = text.splitText(found.index), button = make("button", "", found[1]);
    word.splitText(found[0].length);
    // With the marks that follow it, which would otherwise wrap to a line of their own.
    word.replaceWith(make("dfn", "", button, found[0].slice(found[1].length)));
    button.setAttribute("aria-expanded", "false");
    button.addEventListener("click", (event) => {
      event.stopPropagation();
      explain(button.getAttribute("aria-expanded") === "false" && button, `${name}: ${term.nextElementSibling.textContent}`);
    });
  }
}

// The filter reads a sentence before it is cut up around its terms.
for (const item of lists.flatMap((list) => list.items).filter(({ element }) => element.matches(".story, tr:not(.folded):has(> .prose)"))) {
  textOf(item);
}
document.querySelectorAll(".words").forEach(markTerms);
addEventListener("click", () => explain());
addEventListener("keydown", (event) => event.key === "Escape" && explain());

// The style sheet prints folded rows. What is behind a closed heading needs opening.
let openedToPrint = [];
addEventListener("beforeprint", () => {
  document.querySelectorAll("figure:not([hidden])").forEach(drawn);
  openedToPrint = [...document.querySelectorAll("details:not([open], .operator)")];
  openedToPrint.forEach((each) => (each.open = true));
});
addEventListener("afterprint", () => openedToPrint.forEach((each) => (each.open = false)));
