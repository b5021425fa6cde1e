// The look of the panel. Lengths are in pixels, since `rem` is the page's to set.
export const STYLES = `
slot { all: inherit; display: contents; }
.layer {
  all: initial; position: fixed; inset: 0; pointer-events: none; direction: ltr; color-scheme: light;
  font: 13px/1.4 system-ui, -apple-system, 'Segoe UI', sans-serif; color: #1e293b;
  -webkit-user-modify: read-only; user-select: none;
}
.layer * { box-sizing: border-box; margin: 0; min-width: 0; }
.layer [hidden] { display: none; }
canvas { position: absolute; width: 100%; height: 100%; }
.panel {
  position: absolute; display: flex; flex-direction: column; width: 340px; max-width: 100%; max-height: 100%;
  pointer-events: auto; overflow: hidden; background: #fff; border-radius: 12px;
  box-shadow: 0 0 0 1px #0f172a26, 0 12px 32px -4px #0f172a47;
}
.panel.scenario { width: 400px; }
.aside .panel { pointer-events: none; }
header {
  display: flex; align-items: center; gap: 4px; padding: 8px; background: #0f172a; color: #fff;
  cursor: grab; touch-action: none;
}
header b { flex: 1; font-size: 14px; font-weight: 650; }
.body { display: flex; flex-direction: column; gap: 10px; padding: 12px 12px 0; overflow: auto; }
.body > * { flex: none; }
.row { display: flex; align-items: center; gap: 6px; }
.row > :first-child { flex: 1; }
strong { font-size: 16px; font-weight: 650; }

button, input, select { font: inherit; color: inherit; border-radius: 6px; }
button { flex: none; height: 28px; padding: 0 10px; border: 1px solid #cbd5e1; background: #fff; cursor: pointer; }
button:hover { background: #f1f5f9; }
button[aria-disabled=true] { opacity: .45; cursor: default; }
button.primary { height: 32px; padding: 0 16px; border: 0; background: #4f46e5; color: #fff; font-weight: 600; }
input { height: 32px; padding: 0 9px; border: 1px solid #cbd5e1; background: #fff; user-select: text; }
input::placeholder { color: #64748b; }
:focus-visible { outline: 2px solid #818cf8; outline-offset: -1px; }
button.primary:focus-visible { outline-offset: 1px; }
button.icon { width: 24px; height: 24px; padding: 4px; border: 0; background: none; color: #64748b; }
button.icon:hover { background: #94a3b833; }
button.icon[aria-pressed=true] { background: #4f46e5; color: #fff; }
header button.icon { color: #cbd5e1; }
svg { display: block; fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linecap: round; }
button.grip { cursor: grab; }
.grip svg { stroke-width: 2.2; }
.fold[aria-expanded=false] svg { rotate: 180deg; }

.switch { display: flex; padding: 2px; border-radius: 8px; background: #f1f5f9; }
.switch button { flex: auto; height: 26px; padding: 0 6px; border: 0; background: none; color: #475569; }
.switch [aria-pressed=true] { background: #fff; color: #4338ca; font-weight: 600; box-shadow: 0 1px 2px #0f172a33; }
header .switch { background: #1e293b; }
header .switch button { height: 24px; padding: 0 10px; color: #cbd5e1; }
header .switch [aria-pressed=true] { background: #4f46e5; color: #fff; }

.found { max-height: 182px; overflow: auto; border: 1px solid #e2e8f0; border-radius: 8px; font-size: 12px; }
.found, .choices, .body { scrollbar-width: thin; overscroll-behavior: contain; }
.found table { width: max(100%, var(--columns) * 96px); table-layout: fixed; border-spacing: 0; font: inherit; color: inherit; }
td, .found p { padding: 4px 9px; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
tr:nth-child(even) { background: #f8fafc; }
.null, .found p { color: #64748b; font-style: italic; }
th { position: sticky; top: 0; padding: 2px; background: #eef2ff; color: #3730a3; }
th div, li { display: flex; align-items: center; gap: 2px; }
th input, li input { flex: 1; width: 0; height: 24px; padding: 0 6px; text-overflow: ellipsis; }
th input { border-color: transparent; background: none; font-weight: 600; }
th input:hover, th input:focus { border-color: #c7d2fe; background: #fff; }

.choices { display: grid; gap: 3px; max-height: 106px; padding: 0; overflow: auto; font-size: 12px; }
.choices:empty { display: none; }
li { height: 24px; gap: 6px; }
li i, li span { white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
li i { flex: none; width: 66px; padding: 1px 4px; border-radius: 9px; font-size: 11px; font-style: normal; font-weight: 600; text-align: center; }
li span { flex: 1; }
li input { border-color: #e2e8f0; }
.example i { background: #d1fae5; color: #065f46; }
.excluded i { background: #fee2e2; color: #991b1b; }

.offer { margin: -12px -12px 0; padding: 10px 12px; border-bottom: 1px solid #e2e8f0; background: #eef2ff; }
.offer button.primary { padding: 0 12px; }

.steps { max-height: 36vh; margin: 0 -12px; padding: 0; overflow: auto; scrollbar-width: thin; overscroll-behavior: contain; }
.steps li { align-items: start; height: auto; padding: 0 6px 0 12px; line-height: 18px; }
.steps li:hover { background: #f1f5f9; }
.steps b, .steps span { padding: 3px 0; white-space: pre-wrap; overflow-wrap: anywhere; }
.steps b { flex: none; min-width: 40px; color: #4338ca; font-weight: 600; text-align: right; white-space: nowrap; }
.steps em { color: #047857; font-style: normal; }
.steps .block span { color: #047857; font: 12px/18px ui-monospace, monospace; }
.steps .gap { background: #fffbeb; color: #92400e; }
.steps .gap b { color: inherit; }
.steps .remove { opacity: .4; }
.steps li:hover .remove, .steps .remove:focus-visible { opacity: 1; }
.file { flex: 1; padding-left: 4px; overflow: hidden; text-overflow: ellipsis; }

.hint { color: #475569; font-size: 12px; }
.notice { padding: 7px 9px; border-radius: 6px; background: #f1f5f9; font-size: 12px; overflow-wrap: anywhere; user-select: text; }
.notice.doubt { background: #fdf2f8; color: #9d174d; }
.notice:empty, .spoken { position: absolute; width: 1px; height: 1px; padding: 0; overflow: hidden; opacity: 0; }
.done { background: #ecfdf5; color: #065f46; }
.error { background: #fef2f2; color: #991b1b; }
.confirm { background: #fffbeb; color: #92400e; }
.layer footer {
  display: flex; align-items: center; justify-content: end; gap: 9px; height: 34px; margin: 2px -12px 0; padding: 0 12px 0 8px;
  border-top: 1px solid #e2e8f0; background: #f8fafc; color: #475569; font-size: 11px; white-space: nowrap;
}
.layer select { width: 108px; height: 24px; margin-right: auto; border: 0; background: none; font-size: 12px; cursor: pointer; }
.layer kbd { margin-right: 4px; padding: 0 4px; border: 1px solid #cbd5e1; border-radius: 4px; background: #fff; font: inherit; }
`;
