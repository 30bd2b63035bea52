// The code of every mounted component. It only hands over to bridge.js, which may be loaded before or after it.
export default function (component) {
  globalThis.vaccinateMounts ??= [];
  globalThis.vaccinateMounts.push(component);
}
