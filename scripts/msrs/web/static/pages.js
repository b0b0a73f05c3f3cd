// Keeps the reader's place. Every page works without this.
"use strict";

const sheet = document.querySelector(".sheet");
const menu = document.querySelector(".menu");
const links = [...document.querySelectorAll("main a")];

// Tells the browser how much of the sheet lies under its header, total and pinned columns.
function measureSheet() {
  const pinned = [...sheet.querySelectorAll("thead .pin")].filter((cell) => getComputedStyle(cell).position === "sticky");
  const left = pinned.reduce((width, cell) => width + cell.offsetWidth, 0);
  const [top, bottom] = ["thead", "tfoot"].map((part) => sheet.querySelector(part).offsetHeight);
  sheet.style.scrollPadding = `${top + 4}px 4px ${bottom + 4}px ${left + 4}px`;
  return left;
}

// Brings the columns and the row that the address is about into view, without moving the page.
function revealMarked() {
  const frame = sheet.getBoundingClientRect();
  sheet.scrollTo(0, 0);
  const left = frame.left + measureSheet();
  const sorted = [...sheet.querySelectorAll("thead [aria-sort]:not(.pin)")];
  const columns = (sorted.length ? sorted : [...sheet.querySelectorAll("thead .marked")]).map((cell) => cell.getBoundingClientRect());
  if (columns.length && columns.at(-1).right > frame.right) {
    const hidden = columns.at(-1).right - frame.left - sheet.clientWidth + 16;
    sheet.scrollLeft = Math.min(hidden, columns[0].left - left);
  }
  const row = sheet.querySelector("tbody .chosen");
  if (!row) return;
  sheet.scrollTop = row.getBoundingClientRect().top - frame.top - sheet.clientHeight / 2;
  row.focus({ preventScroll: true });
}

function returnTo(place) {
  sheet?.scrollTo(place.left, place.top);
  const link = links[place.link];
  if (link?.getAttribute("href") !== place.address) return;
  link.focus({ preventScroll: true });
  document.querySelector(".left-from")?.classList.remove("left-from");
  link.closest("tbody tr, article")?.classList.add("left-from");
}

links.forEach((link, index) =>
  link.addEventListener("click", () => {
    const place = { link: index, address: link.getAttribute("href"), left: sheet?.scrollLeft, top: sheet?.scrollTop };
    sessionStorage.setItem(location.href, JSON.stringify(place));
  }),
);

addEventListener("pageshow", (event) => {
  // A page that the browser kept in memory still has the choices that led away from it.
  if (event.persisted) document.querySelectorAll(".filters, .jump").forEach((form) => form.reset());
  if (sheet) revealMarked();
  const isBack = event.persisted || performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  const place = sessionStorage.getItem(location.href);
  if (isBack && place) returnTo(JSON.parse(place));
});

if (sheet) {
  addEventListener("resize", measureSheet);
  // A browser leaves a focused link where it is while any part of it shows.
  sheet.addEventListener("focusin", ({ target }) => {
    if (target.matches("td:not(.pin) > :focus-visible, th:not(.pin) > :focus-visible")) {
      const top = sheet.scrollTop;
      target.scrollIntoView({ block: "nearest", inline: "nearest" });
      if (!target.closest("tbody")) sheet.scrollTop = top;
    }
  });
}

addEventListener("click", ({ target }) => {
  if (!target.closest(".menu")) menu.open = false;
});

addEventListener("keydown", ({ key }) => {
  if (key !== "Escape" || !menu.open) return;
  menu.open = false;
  menu.querySelector("summary").focus();
});
