// Draws every live figure that has no controls yet, in place of its still picture. LiveCycle does the same arithmetic.
(() => {
  const steps = 360, faint = "stroke='currentColor' opacity='.15'";
  const signed = value =>
    String(value).replaceAll("-", "−").replace("+", "").replace("Infinity", "∞").replace("NaN", "none");
  const written = value => Math.abs(value) >= 1e-5 && Math.abs(value) < 1e9 || !value ? value : value.toExponential();
  const shown = (value, digits = 4) => signed(written(Math.abs(value) < 1e-12 ? 0 : +value.toPrecision(digits)));
  const clamp = (value, least, greatest) => Math.min(Math.max(value, least), greatest);
  const extent = values => values.filter(Number.isFinite).reduce(
    ([least, greatest], value) => [Math.min(least, value), Math.max(greatest, value)], [Infinity, -Infinity]);

  // The vertex of a parabola through the greatest value and its neighbours, as a part of the cycle.
  const peak = values => {
    const at = values.indexOf(Math.max(...values));
    const before = values[at - 1] ?? values[steps - 1], after = values[at + 1] ?? values[1];
    const shift = at % steps || isClosed(values) ? (before - after) / (before - 2 * values[at] + after) / 2 : 0;
    return at < 0 ? NaN : clamp(at + shift, 0, steps) / steps;
  };
  const isClosed = values => Math.abs(values[0] - values[steps]) < 1e-6 * readings.Range(values);
  const readings = {
    Now: (values, cursor) => values[cursor],
    Greatest: values => Math.max(...values),
    Range: values => Math.max(...values) - Math.min(...values),
    Mean: values => (values.reduce((sum, value) => sum + value) - (values[0] + values[steps]) / 2) / steps,
    Ripple: values => 2 * readings.Range(values) / (Math.max(...values) + Math.min(...values)),
    AngleOfGreatest: (values, _, degrees) => degrees(steps * peak(values)),
    TimeRatio: values => {
      const part = Math.abs(peak(values) - peak(values.map(value => -value))), quick = Math.min(part, 1 - part);
      return isClosed(values) && quick > 0.01 ? (1 - quick) / quick : NaN;
    },
  };
  // Rounding leaves a huge finite number at a pole, far above its neighbours.
  const markPoles = rows => rows.forEach((row, step) => row?.forEach((value, place) => {
    if (!(Math.abs(value) > 1e6)) return;
    const near = [rows[step - 1], rows[step + 1]].filter(Boolean).map(other => other[place]);
    if (near.every(other => Math.abs(value) > 1e5 * Math.abs(other))) row[place] = Math.max(...near) * Infinity;
  }));

  const pair = point => point.map(pixels => Math.round(10 * pixels) / 10).join(" ");
  const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);
  const isNear = point => distance(point, [0, 0]) < 1e5;
  // A step longer than `longest` is a jump, such as through infinity, and is not drawn.
  const outline = (points, longest = Infinity) => points.map((point, i) => {
    const isJoined = i > 0 && isNear(points[i - 1]) && distance(points[i - 1], point) < longest;
    return isNear(point) ? (isJoined ? "L" : "M") + pair(point) : "";
  }).join("");
  const path = (data, paint) => `<path d="${data}" fill="none" ${paint}/>`;
  const dot = ([x, y], colour) => `<circle cx="${x}" cy="${y}" r="4" fill="${colour}"/>`;
  const text = ([x, y], words, style = "text-anchor='middle'") =>
    `<text x="${x}" y="${y}" dy=".35em" ${style}>${words}</text>`;
  const svg = (panel, size, content) => panel.innerHTML = `<svg viewBox="0 0 ${size}" width="100%" fill="currentColor"
    font-size="13" stroke-linejoin="round" stroke-linecap="round" style="display:block;pointer-events:none"
    >${content}</svg>`;

  const pointsOf = (shape, rows) =>
    rows.flatMap(row => shape.points.map(([x, y]) => row ? [row[x], row[y]] : [NaN, NaN]));
  // The extents in x and in y over the cycle. A window stands for everything but the links.
  const boxOf = ({ shapes, corners }, rows) => {
    const points = shapes.filter(shape => !corners || shape.isLink).flatMap(shape => pointsOf(shape, rows));
    return [0, 1].map(axis => extent(points.concat(corners ?? []).map(point => point[axis])));
  };
  // The view stays as it was at the start, until the drawing would leave it or fill too little of it.
  const viewOf = (start, now, size) => {
    const room = size.map(pixels => pixels - 56);
    const fit = box => Math.min(...box.map(([low, high], axis) => room[axis] / Math.abs(high - low)), 1e12);
    const scale = clamp(fit(start), 0.8 * fit(now), fit(now));
    const middle = now.map(([low, high], axis) => {
      const half = room[axis] / scale / 2;
      return clamp((start[axis][0] + start[axis][1]) / 2 || 0, high - half, low + half);
    });
    return ([x, y]) => [size[0] / 2 + (x - middle[0]) * scale, size[1] / 2 - (y - middle[1]) * scale];
  };
  // Each label takes the clearest of the places around its point. It keeps its last one unless another is much clearer.
  const labelled = (pins, obstacles, size) => {
    const placed = [];
    return pins.map(({ shape, at }) => {
      const near = obstacles.filter(point => distance(point, at) < 60 + 2 * shape.half);
      const places = Array.from({ length: 48 }, (_, i) => {
        const angle = (2 * i + 3) * Math.PI / 12, gap = 7 + 11 * Math.floor(i / 12);
        const [x, y] = [at[0] + (gap + shape.half) * Math.cos(angle), at[1] - (gap + 10) * Math.sin(angle)];
        const covers = ([u, v], half, rise) => Math.abs(u - x) < shape.half + half && Math.abs(v - y) < rise;
        const isOutside = x < shape.half || x > size[0] - shape.half || y < 10 || y > size[1] - 10;
        const isBarred = isOutside || placed.some(other => covers(other, other[2], 21));
        const crowding = near.reduce((sum, point) => sum + (covers(point, 2, 11) ? point[2] : 0), 0);
        return { i, x, y, cost: 1e4 * isBarred + crowding + gap / 2 - 2 * (i === shape.place) };
      });
      const { i, x, y } = places.reduce((best, place) => place.cost < best.cost ? place : best);
      shape.place = i;
      placed.push([x, y, shape.half]);
      return text([x, y], shape.label, "text-anchor='middle' font-style='italic' font-size='16'");
    }).join("");
  };
  const drawMechanism = (panel, figure, { rows, boxes }, cursor) => {
    const size = [panel.clientWidth, figure.isWide ? 200 : 330], pixel = viewOf(...boxes, size);
    const obstacles = [], pins = [];
    const parts = figure.shapes.map(shape => {
      const points = pointsOf(shape, shape.kind === "Path" ? rows : [rows[cursor]]).map(pixel), [at] = points;
      if (shape.kind === "Pin" || shape.kind === "Pivot") {
        if (!at.every((pixels, axis) => pixels >= 0 && pixels <= size[axis])) return "";
        if (shape.label) pins.push({ shape, at });
        obstacles.push([...at, 20]);
        if (shape.kind === "Pin") return dot(at, shape.colour);
        obstacles.push([at[0] - 9, at[1] + 14, 20], [at[0] + 9, at[1] + 14, 20]);
        return path(`M${pair(at)}l-8 15h16zm-13 15h26`, "stroke='currentColor'") + dot(at, shape.colour);
      }
      const paint = `stroke="${shape.colour}" ${shape.stroke}`;
      // A few points are the corners of a link, which may be any distance apart.
      if (points.length > 12) {
        obstacles.push(...points.map(point => [...point, 0.2]));
        return path(outline(points, size[1]), paint);
      }
      if (shape.kind === "Area") points.push(at);
      points.slice(1).forEach((to, i) => {
        const [x, y] = points[i], count = Math.min(Math.ceil(distance(to, [x, y]) / 6), 200);
        for (let n = 0; n < count; n++) {
          obstacles.push([x + (to[0] - x) * n / count, y + (to[1] - y) * n / count, shape.isLink ? 5 : 2]);
        }
      });
      const fill = shape.kind === "Area" ? ` style="fill:${shape.colour};fill-opacity:.15"` : "";
      return path(outline(points), paint + fill);
    });
    svg(panel, size, parts.join("") + labelled(pins, obstacles, size));
  };

  // The axis has room for the curves as they are and as they started, so that the two can be compared.
  const drawPlot = (panel, figure, { start, rows }, cursor) => {
    const curves = figure.plots[panel.dataset.plot];
    const valuesOf = (cycle, curve) => pointsOf(curve, cycle).map(point => point[1]);
    const width = panel.clientWidth, height = figure.isWide ? 150 : clamp(330 / figure.plots.length - 22, 100, 240);
    const [least, greatest] = extent(curves.flatMap(curve => valuesOf(start.concat(rows), curve)));
    const span = Math.max(greatest - least, 1e-6 * Math.abs(greatest), 1e-12), low = least - 0.06 * span;
    const rough = span / (height < 140 ? 3 : 5), decade = 10 ** Math.floor(Math.log10(rough));
    const tick = decade * [1, 2, 5, 10].find(times => times * decade >= rough), ticks = [];
    for (let i = Math.ceil(low / tick); i * tick <= low + 1.12 * span; i++) ticks.push(i * tick);
    const left = Math.max(52, ...ticks.map(value => 8 + 8.5 * shown(value, 9).length));
    const right = width - (figure.scale ? 34 : 20), bottom = height - 25, x = step => left + (right - left) * step / steps;
    const y = value => bottom - (bottom - 8) * (value - low) / (1.12 * span);
    let content = "";
    for (const value of ticks) {
      content += path(`M${left} ${y(value)}H${right}`, faint);
      content += text([left - 6, y(value)], shown(value, 9), "text-anchor='end'");
    }
    for (let step = 0; step <= steps; step += steps / (width < 270 || figure.scale ? 2 : 4)) {
      content += path(`M${x(step)} 8V${bottom}`, faint);
      content += text([x(step), bottom + 16], figure.named(step, figure.scale ? 3 : 4));
    }
    content += path(`M${x(cursor)} 8V${bottom}`, "stroke='currentColor' opacity='.5'");
    for (const curve of curves) {
      const pixels = cycle => valuesOf(cycle, curve).map((value, step) => [x(step), y(value)]), now = pixels(rows);
      const line = (points, paint) => path(outline(points, 0.8 * bottom), `stroke="${curve.colour}" ${paint}`);
      content += line(pixels(start), "opacity='.3' stroke-width='1.5'") + line(now, "stroke-width='2'");
      if (isNear(now[cursor])) content += dot(now[cursor], curve.colour);
    }
    svg(panel, [width, height], content);
    panel.stepAt = pixels => steps * (pixels - left) / (right - left);
  };

  const wire = box => {
    box.dataset.ready = "";
    const all = selector => [...box.querySelectorAll(selector)];
    const formulas = window.crankFormulas[box.dataset.formulas], figure = JSON.parse(box.dataset.figure);
    const inputs = all("input"), sliders = inputs.slice(0, -1), cursor = inputs.at(-1), [play, reset] = all("button");
    const [status, legend] = all("[role=status], [data-pale]"), cycles = {};
    figure.degrees = step => figure.from + (figure.to - figure.from) * step / steps;
    // A sliding drive has a scale, which turns the cursor's degrees into its travel.
    figure.named = (step, digits) => shown(figure.degrees(step) * (figure.scale ?? 1), digits) + figure.unit;
    const label = (input, words) => input.ariaValueText = input.previousElementSibling.textContent = words;
    // A range input keeps fewer digits than the value that it started with.
    const starts = sliders.map(slider => slider.value), isMoved = (slider, i) => slider.value !== starts[i];

    const move = () => {
      label(cursor, figure.named(+cursor.value));
      // A folded cell has no room to draw in.
      const panels = all("[data-plot], [data-drawing]").filter(panel => panel.clientWidth > 100);
      panels.forEach(panel => (panel.dataset.plot ? drawPlot : drawMechanism)(panel, figure, cycles, +cursor.value));
      all("[data-reading]").forEach(readout => {
        const values = box.rows.map(row => row?.[readout.dataset.place] ?? NaN);
        readout.textContent = shown(readings[readout.dataset.reading](values, +cursor.value, figure.degrees));
      });
    };
    const solve = () => {
      const positions = sliders.map((slider, i) => +(isMoved(slider, i) ? slider.value : slider.defaultValue));
      const values = positions.map((at, i) => figure.stops[i]?.[at] ?? at);
      const tables = figure.columns.map(column => column.rows[positions[column.slider] ?? 0]);
      let reason;
      box.rows = cycles.rows = Array.from({ length: steps + 1 }, (_, step) => {
        const tabled = tables.map(table => table[step % table.length]);
        const row = formulas(figure.degrees(step) / 180 * Math.PI, ...values, ...tabled);
        const unmet = figure.conditions.find(condition => !(row[condition.place] >= 0));
        reason ??= unmet?.reason;
        return unmet ? null : row;
      });
      markPoles(box.rows);
      cycles.start ??= box.rows;
      cycles.boxes = [cycles.boxes?.[0] ?? boxOf(figure, box.rows), boxOf(figure, box.rows)];
      figure.shapes.forEach(shape => delete shape.place);
      sliders.forEach((slider, i) => label(slider, shown(values[i])));
      const failure = box.rows.some(row => row) ? figure.jam + ": " : "The links cannot be assembled: ";
      const trouble = reason ? failure + reason + "." : "";
      if (status.textContent !== trouble) status.textContent = trouble;
      legend.hidden = reason || !figure.plots.length || !sliders.some(isMoved);
      settle();
    };
    // The crank stops where the mechanism jams, at the nearest angle that it can reach.
    const settle = () => {
      const away = step => box.rows[step] ? Math.abs(step - cursor.value) : Infinity;
      cursor.value = box.rows.reduce((best, _, step) => away(step) < away(best) ? step : best, +cursor.value);
      move();
    };

    let timer = null;
    const run = isOn => {
      clearInterval(timer);
      play.textContent = isOn ? "Pause" : "Play";
      let stride = figure.isBackwards ? -2 : 2;
      timer = !isOn ? null : setInterval(() => {
        const next = figure.scale ? +cursor.value + stride : (+cursor.value + stride + steps) % steps;
        // An input that only rocks turns back at its limit.
        box.rows[next] ? cursor.value = next : stride = -stride;
        box.isConnected ? move() : run(false);
      }, 33);
    };
    play.onclick = () => run(!timer);
    reset.onclick = () => { inputs.forEach(input => input.value = input.defaultValue); run(false); solve(); };
    sliders.forEach(slider => slider.oninput = solve);
    cursor.oninput = () => { run(false); settle(); };
    all("[data-plot]").forEach(plot => {
      plot.style.cssText = "touch-action:pan-y;cursor:ew-resize;user-select:none";
      plot.onpointerdown = plot.onpointermove = event => {
        if (!event.buttons) return;
        cursor.value = Math.round(plot.stepAt(event.offsetX));
        cursor.oninput();
      };
    });
    // Otherwise Jupyter takes the arrow keys to move between cells.
    box.onkeydown = event => { if (/^(Arrow|Page|Home|End| |Enter)/.test(event.key)) event.stopPropagation(); };
    inputs.forEach(input => input.style.display = "block");
    play.parentNode.style.display = "flex";
    solve();
    new ResizeObserver(() => requestAnimationFrame(move)).observe(box);
  };
  // One that is still being parsed is left to its own copy of this script.
  const isWhole = box => box.nextSibling && window.crankFormulas?.[box.dataset.formulas];
  const waiting = () => [...document.querySelectorAll(".crank-live[data-formulas]:not([data-ready])")];
  const wireAll = () => waiting().filter(isWhole).forEach(wire);
  wireAll();
  setTimeout(wireAll);
})();
