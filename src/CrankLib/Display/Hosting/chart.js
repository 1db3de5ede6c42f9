// Draws every chart that is still waiting. Hosts differ in whether a script can find its own element, and with no ids
// two notebooks on one page cannot draw into each other.
setTimeout(() => {
  const load = address => new Promise((resolve, reject) => {
    // Where a module loader is present, plotly.js hands itself to that loader and not to the window.
    if (window.requirejs?.undef) {
      return requirejs([address], resolve, error => { requirejs.undef(address); reject(error); });
    }
    const script = Object.assign(document.createElement("script"), { src: address, onerror: reject });
    script.onload = () => window.Plotly ? resolve(window.Plotly) : reject();
    document.head.append(script);
  });
  const find = async link => {
    // JupyterLab turns a relative link into the address of the file, a moment after it shows the output.
    const isRelative = () => !/^(\/|\w+:)/.test(link.getAttribute("href"));
    for (let wait = 0; wait < 40 && document.getElementById("jupyter-config-data") && isRelative(); wait++) {
      await new Promise(resume => setTimeout(resume, 50));
    }
    // Otherwise plotly.js changes the settings of Jupyter's typesetter.
    window.PlotlyConfig ??= { MathJaxConfig: "local" };
    return load(link.href).catch(() => load(link.dataset.cdn));
  };
  document.querySelectorAll(".crank-chart:not([data-taken])").forEach(async figure => {
    // One that is still being parsed is left to the copy of this script that follows it.
    if (document.readyState === "loading" && !figure.nextSibling) return;
    figure.dataset.taken = "";
    const [link, note, json] = figure.children;
    note.textContent = "Drawing the chart…";
    const Plotly = await (window.crankPlotly ??= find(link)).catch(() => { window.crankPlotly = null; });
    if (!Plotly) {
      note.textContent = "This chart cannot be drawn: there is no lib/plotly.min.js beside the notebook, "
        + "and no network to fetch it from. "
        + "Put back the folder lib, open the folder that holds it, or go online. Then open the notebook again.";
      return;
    }
    const { data, layout, config } = JSON.parse(json.textContent);
    // Our own charts have no template and no background, so their text takes the colour of the theme's.
    if (!layout.template) layout.font = { ...layout.font, color: getComputedStyle(figure).color };
    const plot = figure.appendChild(document.createElement("div"));
    plot.style.height = (layout.height ?? 450) + "px";
    // In a list the chart sits in a table's cell, which has no width of its own.
    plot.style.minWidth = "min(" + (layout.width ?? 480) + "px, 70vw)";
    note.remove();
    let width = 0;
    new ResizeObserver(() => {
      // Plotly cannot lay out a sliver, as in a folded cell.
      if (plot.clientWidth < 100 || plot.clientWidth === width) return;
      width = plot.clientWidth;
      const fitted = { ...structuredClone(layout), width: Math.min(layout.width ?? 860, width) };
      Plotly.newPlot(plot, data, fitted, { ...config, responsive: false });
    }).observe(plot);
  });
});
