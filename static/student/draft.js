// The answer form saves itself and shows how each field was read.
//
// `synced` is what the server is known to hold. Whatever differs from it is also kept in this
// browser until it has been saved, and wins when another tab's or a teammate's edits are merged in.
"use strict";

(() => {
  const form = document.getElementById("work");
  if (!form?.dataset.store) return;
  const PAUSE = 700, RETRY = 8000, TIMEOUT = 30000;
  const fields = [...form.querySelectorAll("[data-typed]")];
  const status = document.getElementById("draft-status");
  const notice = document.getElementById("work-notice");
  const words = status.dataset;
  const snapshot = () => Object.fromEntries(fields.map((field) => [field.name, field.value]));
  const served = (field) => field.defaultValue ?? field.querySelector("[selected]")?.value ?? "";
  let synced = "unsaved" in form.dataset ? {} : Object.fromEntries(fields.map((f) => [f.name, served(f)]));
  let queue = Promise.resolve(), timer, leaving = false, touched = new Set();

  const unsaved = () => fields.filter((field) => field.value !== (synced[field.name] ?? ""));
  // What was typed while a save was on its way has a save of its own to come.
  const afterSave = () => (unsaved().length ? "saving" : "saved");

  function stored() {
    try { return JSON.parse(localStorage.getItem(form.dataset.store)) ?? {}; } catch { return {}; }
  }

  // Returns false where the browser gives no storage.
  function keepLocally() {
    const kept = stored();
    for (const name of touched) delete kept[name];
    for (const { name, value } of unsaved()) {
      kept[name] = { text: value, over: synced[name] ?? "" };
      touched.add(name);
    }
    try {
      if (Object.keys(kept).length) localStorage.setItem(form.dataset.store, JSON.stringify(kept));
      else localStorage.removeItem(form.dataset.store);
      return true;
    } catch { return false; }
  }

  function restore() {
    const kept = stored();
    for (const field of fields.filter(({ name }) => name in kept)) {
      const { text, over } = kept[field.name];
      touched.add(field.name);
      if (field.value === over) field.value = text;
      else if (text && field.value !== text) showOther(field, text);
    }
    keepLocally();
  }

  function showOther(field, text) {
    const note = document.createElement("p");
    note.className = "other typed";
    note.textContent = `${words.other} ${text}`;
    const entry = field.closest(".entry");
    const isShown = [...entry.querySelectorAll(".other")].some((other) => other.textContent === note.textContent);
    if (!isShown) entry.append(note);
  }

  function say(state) {
    status.textContent = words[state];
    status.className = state;
  }

  function announce(text) {
    document.getElementById("page-notice")?.remove();
    notice.textContent = text;
    notice.hidden = !text;
  }

  function showReadings(readings, sent) {
    for (const field of fields) {
      const line = document.getElementById(`${field.id}-reading`);
      if (!line || field.value !== sent[field.name]) continue;
      const { text = "", state = "" } = readings[field.name] ?? {};
      const isNews = line.textContent !== text;
      if (isNews) line.textContent = text;
      line.className = `reading ${state}`;
      field.setAttribute("aria-invalid", state === "error");
      if (isNews && field === document.activeElement) field.dispatchEvent(new Event("reading", { bubbles: true }));
    }
  }

  function merge(theirs) {
    for (const field of fields) {
      const text = theirs[field.name] ?? "", before = synced[field.name] ?? "";
      if (text === before || text === field.value) continue;
      if (field.value === before) field.value = text;
      else if (text) showOther(field, text);
    }
    synced = theirs;
  }

  function freshToken() {
    const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
    if (token) form.elements.csrfmiddlewaretoken.value = token;
  }

  // Resolves to the server's reply, to "expired" when the login has gone, or to "offline".
  async function post(action) {
    freshToken();
    const sent = snapshot();
    const body = new URLSearchParams([...new FormData(form)].filter(([, v]) => typeof v === "string"));
    body.set("action", action);
    let reply;
    try {
      const headers = { Accept: "application/json" };
      const signal = AbortSignal.timeout?.(TIMEOUT);
      const response = await fetch(form.getAttribute("action"), { method: "POST", body, headers, signal });
      if (response.status === 403 || response.redirected) return "expired";
      reply = await response.json();
    } catch { return "offline"; }
    for (const [name, value] of Object.entries(reply.stamps ?? {})) form.elements[name].value = value;
    if (reply.theirs) merge(reply.theirs);
    if (reply.saved) synced = sent;
    if (reply.readings) showReadings(reply.readings, sent);
    for (const [key, text] of Object.entries(reply.precisions ?? {})) {
      document.getElementById(`precision-${key}`)?.replaceChildren(text);
    }
    if (reply.journal) form.dispatchEvent(new CustomEvent("journal", { detail: reply.journal }));
    keepLocally();
    return reply;
  }

  async function save() {
    if (leaving) return;
    const reply = await post("save");
    if (typeof reply === "string") {
      say(reply);
      saveSoon(RETRY);
    } else if (reply.theirs) {
      saveSoon(0);
    } else {
      say(reply.saved ? afterSave() : "local");
      if (reply.message) announce(reply.message);
    }
  }

  function saveSoon(delay) {
    clearTimeout(timer);
    timer = setTimeout(() => { queue = queue.then(save); }, delay);
  }

  async function submit(button) {
    const reply = await post("submit");
    if (reply === "expired") return sendAsPage(button);
    if (reply.location) {
      leaving = true;
      return location.assign(reply.location);
    }
    button.disabled = false;
    announce(reply === "offline" ? words.unsent : reply.message);
    const fault = form.querySelector("[aria-invalid=true]");
    (reply !== "offline" && fault ? fault : notice).focus();
    if (reply.saved) say(afterSave());
    else saveSoon(PAUSE);
  }

  function isBlankStep(field) {
    const spareRun = Number(field.closest("tr")?.dataset.run) > Number(form.dataset.runs);
    return "step" in field.dataset && !spareRun && !field.value.trim();
  }

  function sendAsPage(button) {
    leaving = true;
    button.disabled = false;
    freshToken();
    // A form ignores a new submission until the event of the last one is over.
    setTimeout(() => form.requestSubmit(button));
  }

  form.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (leaving || event.defaultPrevented || !button) return;
    event.preventDefault();
    clearTimeout(timer);
    if (button.value === "save") return saveSoon(0);
    const hasFile = [...form.querySelectorAll("[type=file]")].some((input) => input.files.length);
    if (button.value === "submit" && fields.some(isBlankStep) && !window.confirm(words.blank)) return saveSoon(0);
    button.disabled = true;
    const inPlace = button.value === "submit" && !hasFile;
    queue = queue.then(() => (inPlace ? submit(button) : sendAsPage(button)));
  });

  form.addEventListener("input", (event) => {
    if (!("typed" in event.target.dataset)) return;
    leaving = false;
    keepLocally();
    say("saving");
    saveSoon(PAUSE);
  });

  // Said before the upload, which on a slow connection would take minutes to be refused.
  form.addEventListener("change", ({ target }) => {
    if (target.type !== "file") return;
    const tooLarge = [...target.files].some(({ size }) => size > target.dataset.megabytes * 2 ** 20);
    target.parentElement.querySelector(".errorlist")?.remove();
    if (!tooLarge) return;
    target.value = "";
    const note = { className: "errorlist", role: "alert", textContent: target.dataset.tooLarge };
    target.after(Object.assign(document.createElement("p"), note));
  });

  window.addEventListener("online", () => unsaved().length && saveSoon(0));
  document.addEventListener("visibilitychange", () => unsaved().length && saveSoon(0));
  window.addEventListener("pageshow", (event) => {
    if (!event.persisted) return;
    leaving = false;
    for (const button of form.querySelectorAll("button:not([data-closed])")) button.disabled = false;
  });
  window.addEventListener("beforeunload", (event) => {
    if (!leaving && unsaved().length && !keepLocally()) event.preventDefault();
  });

  restore();
  if (unsaved().length) saveSoon(0);
})();
