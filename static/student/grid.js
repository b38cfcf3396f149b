// Moving between answers by keyboard, pasting a block from a spreadsheet, and a journal's runs.
"use strict";

(() => {
  const form = document.getElementById("work");
  if (!form) return;
  const CONTROL = ".entry :is(input, select)";
  const controlsIn = (parent) => [...parent.querySelectorAll(CONTROL)];
  const runRows = [...form.querySelectorAll("tr[data-run]")];
  const addRun = form.querySelector("button[value=add_run]");

  // The controls that one moves and pastes among: a table's rows, or else the single answers.
  function gridOf(control) {
    const body = control.closest("tbody");
    const singles = controlsIn(control.closest("section")).filter((other) => !other.closest("tbody"));
    const rows = body ? [...body.rows].map(controlsIn) : singles.map((single) => [single]);
    const row = rows.findIndex((controls) => controls.includes(control));
    return { rows, row, column: rows[row].indexOf(control) };
  }

  function showRuns(count) {
    const shown = Math.max(count, Number(form.elements.runs.value));
    form.elements.runs.value = shown;
    for (const row of runRows) row.hidden = Number(row.dataset.run) > shown;
    if (addRun) addRun.hidden = runRows.every((row) => !row.hidden);
  }

  function showFilledRuns() {
    const filled = runRows.filter((row) => controlsIn(row).some((control) => control.value));
    if (filled.length) showRuns(Math.max(...filled.map((row) => Number(row.dataset.run))));
  }

  // Enter goes down a column, then to the top of the next, then on to whatever follows.
  function inEnterOrder() {
    const seen = new Set();
    for (const control of controlsIn(form)) {
      if (seen.has(control)) continue;
      const rows = control.closest("tbody") ? gridOf(control).rows : [[control]];
      rows[0].forEach((_, column) => rows.forEach((row) => seen.add(row[column])));
    }
    return [...seen, ...form.querySelectorAll("textarea")].filter((control) => control.offsetParent);
  }

  function neighbour(control, { key, shiftKey }) {
    if (key === "Enter") {
      const order = inEnterOrder();
      return order[order.indexOf(control) + (shiftKey ? -1 : 1)] ?? control;
    }
    if (control.tagName !== "INPUT" || shiftKey || !control.closest("tbody")) return null;
    const { rows, row, column } = gridOf(control);
    if (key === "ArrowUp") return rows[row - 1]?.[column];
    if (key === "ArrowDown") return rows[row + 1]?.[column];
    if (key === "ArrowLeft" && control.selectionEnd === 0) return rows[row][column - 1];
    if (key === "ArrowRight" && control.selectionStart === control.value.length) return rows[row][column + 1];
    return null;
  }

  form.addEventListener("keydown", (event) => {
    if (!event.target.matches(CONTROL) || event.isComposing) return;
    const next = neighbour(event.target, event);
    if (!next) return;
    event.preventDefault();
    next.focus();
    if (next.tagName === "INPUT") next.select();
  });

  // A browser leaves a focused field half under the row's name, and an error widens its column.
  function uncover({ target }) {
    const cell = target.closest(".answers td");
    if (!cell) return;
    const frame = cell.closest(".table-scroll"), { left, right } = cell.getBoundingClientRect();
    const covered = left - cell.parentElement.cells[0].getBoundingClientRect().right;
    frame.scrollLeft += Math.min(covered, Math.max(0, right - frame.getBoundingClientRect().right));
  }
  for (const type of ["focusin", "feedback"]) form.addEventListener(type, uncover);

  function fill(control, text) {
    if (control.tagName === "SELECT") {
      const wanted = text.toLowerCase();
      const matches = ({ value, label }) => [value, label.toLowerCase()].includes(wanted);
      const option = [...control.options].find(matches) ?? control.appendChild(new Option(text, text));
      control.value = option.value;
    } else {
      control.value = text;
    }
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }

  form.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
    if (!event.target.matches?.(CONTROL) || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r\n|\r|\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
    const { rows, row, column } = gridOf(event.target);
    const cells = block.flatMap((line, down) => line.map((cell, across) => [rows[row + down]?.[column + across], cell]));
    // A block that doesn't fit is probably misplaced, so none of it overwrites anything.
    const fits = cells.every(([control, cell]) => control || !cell);
    form.querySelector(".misfit")?.remove();
    if (fits) {
      for (const [control, cell] of cells) if (control) fill(control, cell);
      return showFilledRuns();
    }
    const note = Object.assign(document.createElement("p"), { className: "notice warning misfit", role: "alert" });
    note.textContent = form.dataset.misfit;
    (event.target.closest(".table-scroll") ?? event.target.closest(".step")).after(note);
  });

  addRun?.addEventListener("click", (event) => {
    event.preventDefault();
    const next = runRows.find((row) => row.hidden);
    showRuns(Number(next.dataset.run));
    controlsIn(next)[0].focus();
  });

  form.addEventListener("journal", ({ detail }) => {
    document.getElementById("journal-state")?.replaceChildren(detail.state);
    form.dataset.runs = detail.runs;
    showRuns(detail.runs);
    showFilledRuns();
  });

  showFilledRuns();
})();
