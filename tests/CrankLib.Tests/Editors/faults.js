// What a reader would call broken in an editor's outputs, as a list of sentences. VS Code keeps Markdown in shadow roots.
selector => [...document.querySelectorAll(selector)].flatMap((output, i) => {
  const root = output.shadowRoot ?? output, all = what => [...root.querySelectorAll(what)];
  const faults = all(".katex-error, .noError, .merror").map(error => `Bad formula: ${error.textContent}`);
  all('.katex [mathcolor="#cc0000"], .MathJax .mtext[style*="red"]').forEach(command => faults.push(`Unknown TeX: ${command.textContent}`));
  const skipped = "code, script, style, [hidden], .katex, .katex-error, .MJX_Assistive_MathML, .js-plotly-plot";
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let text; text = texts.nextNode();) {
    if (!text.parentElement?.closest(skipped) && /\\[([]|\\[a-zA-Z]{2}|\$[^$]+\$|[_^]\{|\{\}|<\/(div|td|span)>/.test(text.data)) faults.push(`Raw TeX or markup: ${text.data}`);
  }
  if (all(".crank-untrusted").length) faults.push("Asks for trust");
  all(".crank-chart").forEach(chart => {
    if (![...chart.querySelectorAll(".trace path")].some(path => path.getBBox().width + path.getBBox().height > 0)) faults.push(`Blank chart: ${chart.innerText}`);
  });
  all(".crank-animation:not([data-ready])").forEach(() => faults.push("An animation has no controls"));
  all(".crank-live[data-formulas]:not([data-ready])").forEach(() => faults.push("A live figure has no sliders"));
  return faults.map(fault => `Output ${i + 1}: ${fault.slice(0, 200)}`);
})
