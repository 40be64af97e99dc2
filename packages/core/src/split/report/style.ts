export const REPORT_STYLE = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1a2029; --soft: #566070; --line: #d9dee6;
  --track: #e5e9f0; --bar: #3565d8; --full: #0b7f6b; --over: #c2301f; --warn: #855200; }
@media (prefers-color-scheme: dark) {
  :root { --page: #11151b; --card: #1a2029; --ink: #e7ebf1; --soft: #a2adbd; --line: #323b49;
    --track: #2b3441; --bar: #7ea2ff; --full: #47cfb4; --over: #ff8f80; --warn: #f0bd62; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 2rem 1.25rem; max-width: 68rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.5rem; }
h2 { margin: 0; font-size: 1.1rem; }
h3 { margin: 1.25rem 0 0.25rem; font-size: 1rem; color: var(--warn); }
p { margin: 0.15rem 0; color: var(--soft); }
h2, code, pre, .name { font-family: ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
code { font-size: 0.88em; color: var(--ink); }
pre { margin: 0.25rem 0 0; overflow-x: auto; font-size: 0.8rem; }
section { margin-top: 1.25rem; padding: 1.25rem; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
ol, ul { margin: 0; padding: 0; list-style: none; }
.tree { margin-top: 1rem; }
.tree ol { margin-left: 0.4rem; padding-left: 1rem; border-left: 2px solid var(--line); }
.file { padding: 0.55rem 0; }
.file header { display: flex; flex-wrap: wrap; justify-content: space-between; column-gap: 1rem; }
.name { font-size: 0.92rem; font-weight: 600; }
.media { padding: 0.1rem 0.4rem; border-radius: 4px; background: var(--track); font-size: 0.82rem; font-weight: 400; }
.blocking { color: var(--soft); }
.blocking b { color: var(--ink); }
.totals { overflow-x: auto; }
.totals table { width: 100%; border-collapse: collapse; color: var(--soft); font-variant-numeric: tabular-nums; }
.totals th, .totals td { padding: 0.3rem 0.5rem; text-align: right; white-space: nowrap; }
.totals tr + tr { border-top: 1px solid var(--line); }
.totals th[scope=row] { text-align: left; }
.totals th, .totals b { color: var(--ink); font-weight: 600; }
summary { cursor: pointer; }
.sizes, .contents, .cut, .gauge { font-size: 0.85rem; color: var(--soft); }
.gauges { display: grid; grid-template-columns: repeat(auto-fit, minmax(12rem, 1fr)); gap: 0.25rem 1.5rem; margin: 0.3rem 0; }
.gauge b { color: var(--ink); font-weight: 600; font-variant-numeric: tabular-nums; }
.track { display: block; height: 8px; border-radius: 4px; background: var(--track); overflow: hidden; }
.track span { display: block; height: 100%; background: var(--bar); }
.binding .track span { background: var(--full); }
.over .track span { background: var(--over); }
.over b { color: var(--over); }
.warnings li { padding: 0.5rem 0; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
`
