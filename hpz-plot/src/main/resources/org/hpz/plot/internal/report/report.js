"use strict";
// The figures are drawn already. This only chooses what shows, and it sets text as text, never as markup.
(() => {
  const byId = (id) => document.getElementById(id);

  for (const list of document.querySelectorAll(".choice select")) {
    list.addEventListener("change", () => {
      [...byId(list.id + "-views").children].forEach((view, i) => {
        view.hidden = i !== list.selectedIndex;
      });
    });
  }

  const slider = byId("step");
  if (!slider) {
    return;
  }
  const steps = JSON.parse(byId("steps").textContent);
  const last = steps.length - 1;
  let timer = null;

  function show() {
    const k = slider.valueAsNumber;
    document.body.classList.toggle("one-step", !byId("all").checked);
    byId("step-label").textContent = steps[k].label;
    for (const layer of document.querySelectorAll(".step")) {
      layer.classList.toggle("current", Number(layer.dataset.first) <= k && k <= Number(layer.dataset.last));
    }
    for (const cursor of document.querySelectorAll(".cursor")) {
      const x = Number(cursor.dataset.x) + k * Number(cursor.dataset.stride);
      cursor.setAttribute("x1", x);
      cursor.setAttribute("x2", x);
    }
    [...byId("bounds").tBodies[0].rows].forEach((row, i) => {
      row.cells[1].textContent = steps[k].outer[i];
      if (row.cells.length > 2) {
        row.cells[2].textContent = steps[k].inner[i];
      }
    });
  }

  function goTo(k) {
    slider.value = k;
    byId("all").checked = false;
    show();
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    byId("play").textContent = "Play";
  }

  function play() {
    // A run takes about eight seconds, however many steps it has.
    const stride = Math.ceil(steps.length / 200);
    goTo(slider.valueAsNumber === last ? 0 : slider.valueAsNumber);
    byId("play").textContent = "Pause";
    timer = setInterval(() => {
      goTo(slider.valueAsNumber + stride);
      if (slider.valueAsNumber === last) {
        pause();
      }
    }, Math.min(600, (8000 * stride) / steps.length));
  }

  slider.max = last;
  slider.value = last;
  slider.addEventListener("input", () => {
    pause();
    goTo(slider.valueAsNumber);
  });
  byId("all").addEventListener("change", show);
  byId("play").addEventListener("click", () => (timer === null ? play() : pause()));
  show();
})();
