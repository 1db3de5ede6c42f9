// Wires up every animation that has no controls yet, because hosts differ in whether a script can find its own element.
(() => {
  const wire = box => {
    box.dataset.ready = "";
    // Each svg element has a clock of its own, and the moving parts are in an inner one.
    const clocks = [...box.querySelectorAll("svg")], clock = clocks.at(-1);
    const controls = box.lastElementChild, [button, slider, readout] = controls.children;
    const angles = box.dataset.angles.split(" "), seconds = +box.dataset.seconds, last = angles.length - 1;
    const frame = () => Math.round(clock.getCurrentTime() / seconds % 1 * last);
    const show = frame => { slider.value = frame; slider.ariaValueText = readout.textContent = angles[frame] + box.dataset.unit; };
    const seek = frame => {
      clocks.forEach(svg => svg.setCurrentTime(Math.min(frame / last, 0.999999) * seconds));
      show(frame);
    };
    const pause = paused => {
      clocks.forEach(svg => paused ? svg.pauseAnimations() : svg.unpauseAnimations());
      button.textContent = paused ? "Play" : "Pause";
    };
    button.onclick = () => { pause(!clock.animationsPaused()); seek(frame()); };
    slider.oninput = () => { pause(true); seek(+slider.value); };
    const timer = setInterval(() => {
      if (!box.isConnected) clearInterval(timer);
      else if (!clock.animationsPaused()) show(frame());
    }, 80);
    const calm = matchMedia("(prefers-reduced-motion: reduce)");
    calm.onchange = () => pause(calm.matches);
    pause(calm.matches);
    seek(+slider.value);
    controls.style.display = "flex";
  };
  // One that is still being parsed has no readout yet. Its own copy of this script follows it.
  const isWhole = box => box.querySelector(".crank-controls > span");
  const waiting = () => [...document.querySelectorAll(".crank-animation:not([data-ready])")];
  const wireAll = () => waiting().filter(isWhole).forEach(wire);
  wireAll();
  setTimeout(wireAll);
})();
