// What is wrong with the page's live figure, as it opens and at each corner of its sliders, measured on what is drawn.
(() => {
  // What a 1280 by 720 projector leaves of its height below the bars of an editor.
  const tallest = 560;
  const box = document.querySelector(".crank-live"), all = (what, within = box) => [...within.querySelectorAll(what)];
  const inputs = all("input"), sliders = inputs.slice(0, -1), cursor = inputs.at(-1);
  const { shapes, corners } = JSON.parse(box.dataset.figure), drawing = box.querySelector("[data-drawing]");
  const rect = element => element.getBoundingClientRect();
  const overlap = (a, b) => Math.min(a.right, b.right) > Math.max(a.left, b.left) + 1
    && Math.min(a.bottom, b.bottom) > Math.max(a.top, b.top) + 1;
  const holds = (a, b) => b.left >= a.left - 1 && b.right <= a.right + 1 && b.top >= a.top - 1 && b.bottom <= a.bottom + 1;
  const links = () => all("[data-drawing] path[stroke-width='4']").filter(link => link.getTotalLength() > 10);

  const faults = new Map();
  const note = (isWrong, fault, detail = "") => {
    const where = all("label").map(label => label.textContent).join("; ");
    if (isWrong && !faults.has(fault)) faults.set(fault, `${fault} at ${where}. ${detail}`);
  };
  const pose = step => { cursor.value = step; cursor.dispatchEvent(new Event("input")); };
  // The pairs of links of which the first lies under the second for most of its length.
  const hidden = () => links().flatMap((link, i) => links().flatMap((other, j) => {
    const isUnder = part => other.isPointInStroke(link.getPointAtLength(part * link.getTotalLength()));
    return i !== j && [0.25, 0.5, 0.75].every(isUnder) ? [`${i} ${j}`] : [];
  }));

  // A slot lies on its lever in every pose.
  const opening = hidden(), start = +cursor.value;
  pose((start + 47) % 360);
  const later = hidden();
  pose(start);
  note(opening.some(pair => !later.includes(pair)), "Opens with a hidden link");
  const curves = shapes.filter(shape => shape.kind === "Path" || shape.points.length > 12);
  const colours = new Set(curves.map(curve => curve.colour)).size;
  note(colours > 1 && all("span", drawing.parentNode).length < colours, "Curves of several colours need names");

  const check = () => {
    const error = box.querySelector("[role=status]").textContent;
    note(error, "Shows an error", error);
    if (error) return;
    const seen = [];
    for (const step of [start, 0, 45, 90, 135, 180, 225, 270, 315]) {
      pose(step);
      note(rect(box).height > tallest, "Is taller than the screen", `${rect(box).height} pixels.`);
      note(all("[data-reading]").some(value => /\d{10}|e\d\d|NaN|Inf/.test(value.textContent)), "Shows a false number");
      for (const svg of all("svg")) {
        const texts = all("text", svg).map(rect), isWindow = corners && svg.parentNode === drawing;
        const parts = isWindow ? links() : all("path[d^=M], circle", svg);
        note(![...parts.map(rect), ...texts].every(part => holds(rect(svg), part)), "Leaves its frame");
        note(texts.some((text, i) => texts.slice(0, i).some(other => overlap(text, other))), "Has labels that overlap");
      }
      if (drawing) seen.push(...all("path[d^=M]", drawing).map(rect));
    }
    const span = (low, high) => Math.max(...seen.map(part => part[high])) - Math.min(...seen.map(part => part[low]));
    const filled = drawing
      && Math.max(span("left", "right") / rect(drawing).width, span("top", "bottom") / rect(drawing).height);
    note(drawing && filled < 0.55, "Does not fill its panel");
    const edges = inputs.map(rect);
    const isAskew = (a, b) =>
      Math.abs(a.width - b.width) > 1 || (Math.abs(a.top - b.top) > 1 && Math.abs(a.top - b.top) < 30);
    note(edges.some(a => edges.some(b => isAskew(a, b))), "Has controls out of line");
  };
  check();
  for (let corner = 0; corner < 2 ** sliders.length; corner++) {
    sliders.forEach((slider, i) => slider.value = corner >> i & 1 ? slider.max : slider.min);
    sliders[0]?.dispatchEvent(new Event("input"));
    check();
  }
  return [...faults.values()];
})()
