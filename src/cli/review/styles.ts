// The style sheet of the review page.
export const STYLES = `
  :root {
    color-scheme: light dark;
    --page: light-dark(#f5f6f8, #14171c);
    --card: light-dark(#fff, #1d2128);
    --line: light-dark(#d9dde3, #363c47);
    --text: light-dark(#1b1f27, #e8eaee);
    --faint: light-dark(#59616e, #a3abb8);
    --blue: light-dark(#1a56c4, #8fb4ff);
    --green: light-dark(#17692f, #7ed492);
    --amber: light-dark(#855200, #f0be62);
    --red: light-dark(#b3261e, #ff9d95);
  }
  * { box-sizing: border-box; margin: 0; }
  html { scroll-padding-top: 72px; }
  body { background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
  header, main { padding-inline: max(16px, 50% - 480px); }
  header {
    position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 0 16px; justify-content: space-between;
    align-items: baseline; padding-block: 12px; background: var(--card); border-bottom: 1px solid var(--line);
  }
  main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; padding-block: 20px 48px; }
  h1 { font-size: 19px; }
  h2 { font-size: 17px; }
  h3 { font-size: 15px; }
  header p, .lead, .note, .label, dt, summary, figure { color: var(--faint); }
  article { padding: 16px 20px; background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
  :focus-visible { outline: 2px solid var(--blue); outline-offset: 2px; }
  #finish { justify-self: start; border-radius: 6px; }
  .state { margin-left: 6px; padding: 1px 9px; border: 1px solid; border-radius: 99px; font-size: 12px; vertical-align: 2px; }
  .healed { color: var(--blue); }
  .proposed, .obstacle { color: var(--amber); }
  .accepted, ins { color: var(--green); }
  .rejected, del { color: var(--red); }
  dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; margin-top: 12px; }
  section, .last { margin-top: 16px; padding-top: 16px; border-top: 1px solid var(--line); }
  section { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 8px 24px; align-items: start; }
  figure { display: grid; place-items: center; padding: 8px; min-height: 96px; background: var(--page); border-radius: 6px; }
  img { max-width: 100%; max-height: 320px; border: 1px solid var(--line); }
  .label, summary { font-size: 13px; }
  ul { margin: 4px 0 12px; padding-left: 18px; }
  .actions { display: flex; gap: 8px; }
  button {
    padding: 6px 16px; border: 1px solid var(--line); border-radius: 6px; background: var(--card); color: inherit;
    font: inherit; font-weight: 600; cursor: pointer;
  }
  button:hover { border-color: var(--faint); }
  .accept { border-color: var(--blue); background: var(--blue); color: var(--card); }
  details { grid-column: 1 / -1; }
  summary { width: fit-content; cursor: pointer; }
  pre { margin-top: 8px; padding: 10px; background: var(--page); border-radius: 6px; font-size: 12px; white-space: pre-wrap; }
  pre > * { display: block; text-decoration: none; }
  @media (max-width: 700px) { section { grid-template-columns: minmax(0, 1fr); } }
`;
