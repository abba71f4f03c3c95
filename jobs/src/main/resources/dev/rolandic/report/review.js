// Collects a reviewer's decisions on components, and saves them with the earlier ones as a table for mu.overrides.
"use strict";

function startReview(bar) {
  const key = (decision) => JSON.stringify([decision.subject, decision.session, decision.component]);
  const decisions = new Map(JSON.parse(bar.dataset.earlier).map((decision) => [key(decision), decision]));
  const save = bar.querySelector("button");
  const count = () => (save.textContent = `Save overrides (${decisions.size})`);

  for (const line of document.querySelectorAll(".case")) {
    const component = JSON.parse(line.dataset.component);
    const [choice, reason] = [line.querySelector("select"), line.querySelector("input")];
    const earlier = decisions.get(key(component));
    choice.value = earlier ? String(earlier.accepted) : "";
    reason.value = earlier?.reason ?? "";
    choice.onchange = reason.oninput = () => {
      if (choice.value === "") decisions.delete(key(component));
      else decisions.set(key(component), { ...component, accepted: choice.value === "true", reason: reason.value });
      count();
    };
  }
  save.onclick = () => {
    const columns = ["subject", "session", "component", "decomposition", "accepted", "reason"];
    const rows = [columns, ...[...decisions.values()].map((decision) => columns.map((column) => decision[column]))];
    const text = `\ufeff${rows.map((row) => row.map(csvCell).join(",")).join("\n")}\n`;
    Object.assign(document.createElement("a"), { href: `data:text/csv;charset=utf-8,${encodeURIComponent(text)}`, download: "overrides.csv" }).click();
  };
  count();
}

document.querySelectorAll(".review").forEach(startReview);
