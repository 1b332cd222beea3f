// Settings that MathJax reads when it loads, after this file.
window.MathJax = {
  tex: { inlineMath: [["$", "$"], ["\\(", "\\)"]] },
  svg: { fontCache: "global" },
  options: { enableMenu: false },
};

const folds = [...document.querySelectorAll("details")];
const unfold = document.getElementById("unfold");
unfold.parentElement.hidden = folds.length === 0;
unfold.addEventListener("change", () => folds.forEach((fold) => (fold.open = unfold.checked)));

// Paper cannot be clicked, so everything is printed unfolded.
let foldedOnScreen = [];
window.addEventListener("beforeprint", () => {
  foldedOnScreen = folds.filter((fold) => !fold.open);
  foldedOnScreen.forEach((fold) => (fold.open = true));
});
window.addEventListener("afterprint", () => foldedOnScreen.forEach((fold) => (fold.open = false)));
