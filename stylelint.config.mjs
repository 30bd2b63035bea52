// Checks that the styles work, and are quick, in the browsers that .browserslistrc lists. Biome does all other linting.
import stylelint from "stylelint";

// A browser that lacks one of these ignores it, and the page is only a little plainer.
const OPTIONAL = [
  "properties.scrollbar-color",
  "properties.scrollbar-gutter",
  "properties.scrollbar-width",
  "properties.text-wrap",
  "properties.overscroll-behavior",
];

export default {
  plugins: ["stylelint-browser-compat", { ruleName: "vaccinate/prefixed", rule: () => requirePrefixes }],
  rules: {
    "plugin/browser-compat": [true, { allow: { features: OPTIONAL, partialImplementation: true } }],
    "max-nesting-depth": [0, { message: "Safari has no nested CSS before 16.5." }],
    "vaccinate/prefixed": true,
    "selector-disallowed-list": [
      [/:has\(.*\)[\s>+~]+(\*|:not\([^)]*\))$/],
      { message: "With :has() before a subject that can be any element, Chromium restyles the page at each change." },
    ],
  },
};

/** The plugin accepts a property that a browser has only with a prefix, without checking that the prefix is there. */
function requirePrefixes(root, result) {
  root.walkDecls(/^(user-select|backdrop-filter|text-size-adjust|hyphens|print-color-adjust)$/, (node) => {
    const prefixed = `-webkit-${node.prop}`;
    if (node.parent.some((other) => other.prop === prefixed)) return;
    stylelint.utils.report({ ruleName: "vaccinate/prefixed", result, node, message: `Safari needs ${prefixed} too.` });
  });
}
