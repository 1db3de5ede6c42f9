// Typesets the formulas, draws the charts and follows the reader in the contents.
// Sets data-ready on the page when all is drawn.
(() => {
  const root = document.documentElement;
  const all = selector => [...document.querySelectorAll(selector)];

  // KaTeX is missing only where it is linked from its CDN and the network is off.
  window.renderMathInElement?.(document.body, {
    delimiters: [{ left: "\\(", right: "\\)", display: false }, { left: "\\[", right: "\\]", display: true }],
    ignoredTags: ["script", "noscript", "style", "textarea", "pre", "code", "option", "svg"],
    throwOnError: false,
    strict: false,
    // A definition holds for the rest of the page, as it does in the editors.
    macros: {},
    globalGroup: true,
  });

  // What is a little too wide is set smaller, and a much longer formula is broken into lines.
  // On screen the rest scrolls; paper cannot.
  function fit() {
    const least = root.classList.contains("printing") ? 0.4 : 0.75;
    const boxes = all(".formula, .crank-table, .table")
      .filter(box => box.lastElementChild && !box.parentElement.closest("table"))
      .concat(all(".crank-steps .sides"));
    const scale = box => box.clientWidth / box.scrollWidth;
    boxes.forEach(box => { box.lastElementChild.style.zoom = ""; box.classList.remove("broken"); });
    boxes.filter(box => scale(box) < 0.8).forEach(box => box.classList.add("broken"));
    const scales = boxes.map(scale);
    boxes.forEach((box, i) => {
      if (scales[i] < 1) box.lastElementChild.style.zoom = Math.max(least, scales[i] * 0.97);
    });
  }

  const ink = () => getComputedStyle(root).getPropertyValue("--faint").trim();
  const plots = all(".chart").map(figure => {
    const chart = JSON.parse(figure.querySelector("script").textContent);
    const layout = chart.layout;
    // A caption wraps on a phone, and Plotly's own title does not.
    if (layout.title?.text) {
      const title = new DOMParser().parseFromString(layout.title.text, "text/html").body.textContent;
      figure.appendChild(document.createElement("figcaption")).textContent = title;
      delete layout.title;
      if (layout.margin?.t) layout.margin.t -= 24;
    }
    const plot = figure.appendChild(document.createElement("div"));
    plot.style.height = `${layout.height ?? 450}px`;
    layout.font = { ...layout.font, ...(layout.template ? {} : { color: ink() }) };
    // A finger on a chart should scroll the page. Zooming stays on the chart's toolbar.
    if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    return Object.assign(plot, { chart });
  });

  function draw(plot) {
    const width = plot.closest(".output").clientWidth;
    // Plotly cannot lay out a sliver, as in a collapsed frame, and would keep the wrong axes afterwards.
    if (plot.layout?.width === width || width < 100) return;
    const layout = { ...structuredClone(plot.chart.layout), width, autosize: false };
    // Ticks at round angles are spaced for a page. A phone has room for every other one.
    const spaced = Object.keys(layout).filter(key => key.startsWith("xaxis") && layout[key].dtick > 1);
    if (width < 480) spaced.forEach(key => layout[key].dtick *= 2);
    return Plotly.newPlot(plot, plot.chart.data, layout, { ...plot.chart.config, responsive: false });
  }
  const arrange = () => { fit(); plots.forEach(draw); };

  const wide = matchMedia("screen and (min-width: 72rem)");
  const unfold = () => document.querySelector(".contents details").open = wide.matches;
  wide.addEventListener("change", unfold);
  unfold();

  const sections = all(".sections a")
    .map(link => [link, document.getElementById(decodeURIComponent(link.hash.slice(1)))]);
  addEventListener("scroll", () => {
    const here = sections.findLast(([, heading]) => heading.getBoundingClientRect().top < innerHeight / 3);
    sections.forEach(section => section[0].classList.toggle("here", section === here));
  }, { passive: true });

  let width = innerWidth;
  addEventListener("resize", () => { if (width !== innerWidth) { width = innerWidth; arrange(); } });
  addEventListener("toggle", event => { if (event.target.closest("main")) arrange(); }, true);
  addEventListener("beforeprint", () => { root.classList.add("printing"); arrange(); });
  addEventListener("afterprint", () => { root.classList.remove("printing"); arrange(); });

  (async () => {
    fit();
    await document.fonts.ready;
    fit();
    // Typesetting has moved things since the browser went to the link's target.
    document.querySelector(":target")?.scrollIntoView();
    for (const plot of plots) {
      await draw(plot);
      await new Promise(resume => setTimeout(resume));
    }
    root.dataset.ready = "";
  })();
})();
