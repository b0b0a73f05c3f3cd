// Sends what writes, with the token that `msrs open` gave this browser, and takes dropped files.
"use strict";

if (location.hash.startsWith("#key=")) {
  localStorage.setItem("key", new URLSearchParams(location.hash.slice(1)).get("key"));
  history.replaceState(null, "", location.pathname + location.search);
}

// Gives the address to go to, or throws the reason of a refusal.
async function send(address, body) {
  const headers = { "X-Msrs-Key": localStorage.getItem("key") ?? "" };
  const response = await fetch(address, { method: "POST", headers, body }).catch(() => {
    throw new Error("This could not be sent. Is msrs open still running, and can the files be read?");
  });
  const text = await response.text();
  if (response.ok) return text;
  throw new Error(new DOMParser().parseFromString(text, "text/html").querySelector("#reason")?.textContent ?? text);
}

// One piece of work at a time. A refusal is shown in the form, which keeps what was typed.
async function work(form, task) {
  if (document.body.ariaBusy === "true") return;
  const problem = form.querySelector(":scope > .problem");
  [document.body.ariaBusy, problem.hidden] = ["true", true];
  try {
    const next = await task();
    history.scrollRestoration = "manual";
    location.replace(next || location.pathname + location.search);
  } catch (error) {
    [document.body.ariaBusy, problem.hidden, problem.textContent] = ["false", false, error.message];
    problem.scrollIntoView({ block: "nearest" });
  }
}

function fieldsOf(form, submitter) {
  return new URLSearchParams(new FormData(form, submitter));
}

addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (form.method !== "post") return;
  event.preventDefault();
  if (form.dataset.confirm && !confirm(form.dataset.confirm)) return;
  work(form, () => send(submitter?.getAttribute("formaction") ?? form.action, fieldsOf(form, submitter)));
});

// A rule is stored as it is in its boxes, also where that is no longer what was tried.
addEventListener("input", ({ target }) => {
  const copy = document.getElementById(target.form?.dataset.copiedTo);
  if (!copy) return;
  copy.elements[target.name].value = target.value;
  copy.querySelector(".stale").hidden = false;
});

// A change in a proposal brings its fields and its first rows up to date. Nothing is stored.
const reviews = new Map();

async function review(card) {
  const [form, address] = [card.closest("form"), card.dataset.review];
  const isRunning = reviews.has(address);
  reviews.set(address, "due");
  if (isRunning) return;
  const problem = form.querySelector(":scope > .problem");
  card.ariaBusy = "true";
  try {
    let html;
    // What was changed meanwhile must not be lost.
    while (reviews.get(address) === "due") {
      reviews.set(address, "sent");
      html = await send(address, fieldsOf(form));
    }
    const [focused, fresh] = [document.activeElement, new DOMParser().parseFromString(html, "text/html").querySelector(".proposal")];
    for (const kept of [".saving", ".account"]) {
      if (card.querySelector(kept)?.dataset.isTouched) fresh.querySelector(kept)?.replaceWith(card.querySelector(kept));
    }
    fresh.querySelectorAll("[name=leave_out]").forEach((tick, at) => (tick.checked = card.querySelectorAll("[name=leave_out]")[at]?.checked));
    card.replaceWith(fresh);
    (focused.isConnected ? focused : document.getElementById(focused.id))?.focus({ preventScroll: true });
    problem.hidden = true;
  } catch (error) {
    card.ariaBusy = "false";
    if (document.body.ariaBusy !== "true") [problem.hidden, problem.textContent] = [false, error.message];
  } finally {
    reviews.delete(address);
  }
}

for (const kind of ["input", "change"]) {
  addEventListener(kind, ({ target }) => {
    const [card, apart] = [target.closest(".proposal"), target.closest(".saving, .account")];
    if (apart) apart.dataset.isTouched = "1";
    else if (card && target.name !== "leave_out" && (kind === "change" || reviews.has(card.dataset.review))) review(card);
  });
}

// Enter in a field would press the form's first button.
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(".proposal input")) return;
  event.preventDefault();
  event.target.blur();
});

async function filesIn(entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((done, fail) => entry.file(done, fail))]];
  const [reader, found] = [entry.createReader(), []];
  // A browser hands a folder over a hundred entries at a time.
  for (;;) {
    const batch = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (!batch.length) return found;
    for (const each of batch) found.push(...(await filesIn(each)));
  }
}

const drop = document.querySelector("#drop");

function load(findFiles) {
  const [form, sending] = [drop.closest("form"), drop.querySelector("#sending")];
  work(form, async () => {
    const [files, limit] = [await findFiles(), JSON.parse(drop.dataset.limit)];
    const [bar, size] = [sending.querySelector("progress"), files.reduce((sum, [, file]) => sum + file.size, 0)];
    if (!files.length) throw new Error("There is no file in that.");
    if (files.length > limit.files || size > limit.bytes) throw new Error(limit.text);
    // One would take the other's place without a word.
    if (new Set(files.map(([name]) => name)).size < files.length) throw new Error("Two files have one name. Drop their folders instead.");
    [sending.hidden, bar.max, bar.value] = [false, size || 1, 0];
    try {
      for (const [name, file] of files) {
        sending.querySelector("span").textContent = `Copying ${name}`;
        await send(`${drop.dataset.upload}?${new URLSearchParams({ name })}`, file);
        bar.value += file.size;
      }
    } catch (error) {
      // Half of a drop must not go into the next load.
      await send(drop.dataset.discard).catch(() => {});
      sending.hidden = true;
      throw error;
    }
    return send(form.action, fieldsOf(form));
  });
}

if (drop) {
  drop.addEventListener("change", ({ target }) => {
    const files = [...target.files].map((file) => [file.webkitRelativePath || file.name, file]);
    target.value = "";
    load(() => files);
  });
  addEventListener("dragover", (event) => {
    event.preventDefault();
    drop.classList.add("over");
  });
  addEventListener("dragleave", () => drop.classList.remove("over"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    drop.classList.remove("over");
    // The items are gone once this handler returns.
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    const found = items.map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
    load(async () => (await Promise.all(found.map(([entry, file]) => (entry ? filesIn(entry) : [[file.name, file]])))).flat());
  });
}
