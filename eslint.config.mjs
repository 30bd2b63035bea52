// Only checks that the scripts run in the browsers that .browserslistrc lists. Biome does all other linting.
import compat from "eslint-plugin-compat";
import es from "eslint-plugin-es-x";

export default [
  compat.configs["flat/recommended"],
  es.configs["flat/restrict-to-es2022"],
  {
    // Without types, a method such as toSorted can be recognised only by its name.
    settings: { "es-x": { aggressive: true } },
    rules: {
      // Every listed browser has findLast, though it is of ES2023.
      "es-x/no-array-prototype-findlast-findlastindex": "off",
      // Of ES2022 and earlier, Safari lacks these until 16.4.
      "es-x/no-class-static-block": "error",
      "es-x/no-regexp-lookbehind-assertions": "error",
    },
  },
];
