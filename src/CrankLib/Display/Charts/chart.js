// Draws every chart that is still waiting. Hosts differ in whether a script can find its own element, and with no ids
// two notebooks on one page cannot draw into each other.
setTimeout(() => {
  const load = (address, isRetry) => new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address, onerror: reject });
    // plotly.js would hand itself to require.js, which other scripts may have left unable to load anything.
    // So the loader's mark is hidden, from this one script only.
    const mark = window.define?.amd;
    if (mark) {
      const get = () => document.currentScript === script ? undefined : mark;
      Object.defineProperty(define, "amd", { get, configurable: true });
    }
    // A loader that arrives during the download takes the first copy.
    script.onload = () => window.Plotly ? resolve(window.Plotly) : isRetry ? reject() : resolve(load(address, true));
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
        + "Restore the folder lib, open the folder that contains it, or go online. Then open the notebook again.";
      return;
    }
    const { data, layout, config } = JSON.parse(json.textContent);
    // Text in ChartStyle.Ink takes the colour of the text around it, and so follows the theme when that changes.
    figure.appendChild(document.createElement("style")).textContent =
      '.crank-chart text[style*="fill: rgb(120, 125, 133)"]{fill:currentColor!important}';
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
