// Wires up every live figure that has no controls yet. LiveCycle and LivePanel do the same once, for the still picture.
(() => {
  const steps = 360, longestStep = 90;
  const rounded = value => Math.abs(value) < 1e-12 ? 0 : +value.toPrecision(4);
  const shown = value => Number.isFinite(value) ? String(rounded(value)).replace("-", "−") : "—";
  const readings = {
    Now: (values, cursor) => values[cursor],
    Greatest: values => Math.max(...values),
    Range: values => Math.max(...values) - Math.min(...values),
    Mean: values => (values.reduce((sum, value) => sum + value) - (values[0] + values[steps]) / 2) / steps,
    Ripple: values => 2 * readings.Range(values) / (Math.max(...values) + Math.min(...values)),
  };
  const pair = ([x, y]) => Math.round(10 * x) / 10 + " " + Math.round(10 * y) / 10;
  const outline = (points, longest) => points.map((point, i) => {
    const last = points[i - 1];
    if (!point) return "";
    const isJoined = last && Math.hypot(point[0] - last[0], point[1] - last[1]) < longest;
    return (isJoined ? "L" : "M") + pair(point);
  }).join("");

  const shapeOf = element => {
    const [xScale, xShift, yScale, yShift] = element.parentNode.dataset.map.split(" ").map(Number);
    const places = element.dataset.places.split(" ").map(Number), kind = element.dataset.kind;
    const pixel = (row, i) => {
      const point = row && [row[places[i]] * xScale + xShift, row[places[i + 1]] * yScale + yShift];
      return point && Math.hypot(...point) < 1e5 ? point : null;
    };
    const draw = (rows, cursor) => {
      if (kind === "path") return element.setAttribute("d", outline(rows.map(row => pixel(row, 0)), longestStep));
      const points = Array.from({ length: places.length / 2 }, (_, i) => pixel(rows[cursor], 2 * i));
      if (element.tagName === "g") {
        return element.setAttribute("transform", "translate(" + pair(points[0] ?? [-9999, -9999]) + ")");
      }
      const line = outline(points, points.length > 12 ? longestStep : Infinity);
      element.setAttribute("d", line && kind === "area" ? line + "Z" : line);
    };
    return { kind, draw };
  };

  const wire = box => {
    box.dataset.ready = "";
    const all = selector => [...box.querySelectorAll(selector)];
    const formulas = window.crankFormulas[box.dataset.formulas], figure = JSON.parse(box.dataset.figure);
    const inputs = all("input"), sliders = inputs.slice(0, -1), cursor = inputs.at(-1), [play, reset] = all("button");
    const shapes = all("[data-kind]").map(shapeOf), readouts = all("[data-reading]");
    const status = box.querySelector("[role=status]");
    const degrees = step => figure.from + (figure.to - figure.from) * step / steps;
    const label = (input, text) => input.ariaValueText = input.previousElementSibling.textContent = text;
    // A range input keeps fewer digits than the value that it started with.
    const starts = sliders.map(slider => slider.value);
    const position = (slider, i) => +(slider.value === starts[i] ? slider.defaultValue : slider.value);

    const move = () => {
      label(cursor, shown(degrees(+cursor.value)) + "°");
      shapes.filter(shape => shape.kind !== "path").forEach(shape => shape.draw(box.rows, +cursor.value));
      readouts.forEach(readout => {
        const values = box.rows.map(row => row ? row[readout.dataset.place] : NaN);
        readout.textContent = shown(readings[readout.dataset.reading](values, +cursor.value));
      });
    };
    const solve = () => {
      const positions = sliders.map(position), values = positions.map((at, i) => figure.stops[i]?.[at] ?? at);
      const tables = figure.columns.map(column => column.rows[positions[column.slider] ?? 0]);
      let reason;
      box.rows = Array.from({ length: steps + 1 }, (_, step) => {
        const tabled = tables.map(table => table[step % table.length]);
        const row = formulas(degrees(step) / 180 * Math.PI, ...values, ...tabled);
        const unmet = figure.conditions.find(condition => !(row[condition.place] >= 0));
        reason ??= unmet?.reason;
        return unmet ? null : row;
      });
      sliders.forEach((slider, i) => label(slider, shown(values[i])));
      const failure = box.rows.some(row => row) ? "It cannot turn fully: " : "It cannot be assembled: ";
      const trouble = reason ? failure + reason + "." : "";
      if (status.textContent !== trouble) status.textContent = trouble;
      shapes.filter(shape => shape.kind === "path").forEach(shape => shape.draw(box.rows));
      move();
    };
    // The crank stops where the mechanism jams, at the nearest angle that it can reach.
    const settle = () => {
      const distance = step => box.rows[step] ? Math.abs(step - cursor.value) : Infinity;
      cursor.value = box.rows.reduce((best, _, step) => distance(step) < distance(best) ? step : best, +cursor.value);
      move();
    };

    let timer = null;
    const run = isOn => {
      clearInterval(timer);
      play.textContent = isOn ? "Pause" : "Play";
      timer = !isOn ? null : setInterval(() => {
        const later = box.rows.findIndex((row, step) => row && step > +cursor.value + 1);
        cursor.value = later < 0 ? box.rows.findIndex(row => row) : later;
        box.isConnected ? move() : run(false);
      }, 33);
    };
    play.onclick = () => run(!timer);
    reset.onclick = () => { inputs.forEach(input => input.value = input.defaultValue); run(false); solve(); };
    sliders.forEach(slider => slider.oninput = () => { solve(); if (!box.rows[cursor.value]) settle(); });
    cursor.oninput = () => { run(false); move(); };
    all("[data-plot]").forEach(plot => plot.onpointerdown = plot.onpointermove = event => {
      if (!event.buttons) return;
      const area = plot.lastElementChild;
      const x = new DOMPoint(event.clientX, event.clientY).matrixTransform(plot.getScreenCTM().inverse()).x;
      cursor.value = Math.round(steps * (x - area.x.baseVal.value) / area.width.baseVal.value);
      run(false);
      settle();
    });
    // Otherwise Jupyter takes the arrow keys to move between cells.
    box.onkeydown = event => { if (/^(Arrow|Page|Home|End| |Enter)/.test(event.key)) event.stopPropagation(); };
    inputs.forEach(input => input.style.display = "block");
    play.parentNode.style.display = "flex";
    solve();
  };
  // One that is still being parsed is left to its own copy of this script.
  const isWhole = box => box.nextSibling && window.crankFormulas?.[box.dataset.formulas];
  const waiting = () => [...document.querySelectorAll(".crank-live[data-formulas]:not([data-ready])")];
  const wireAll = () => waiting().filter(isWhole).forEach(wire);
  wireAll();
  setTimeout(wireAll);
})();
