// An article, with the author's bio in among its paragraphs.
import { html } from '../html.js';

export function journal({ named }) {
  const body = html`<article class="post">
    <h1>Why a top stays up</h1>
    <img src="/pictures/spinning-top.svg" alt="" width="640" height="320" />
    <div class="${named('post-body')}">
      <p>A top at rest falls over at once, yet the same top, spinning, will stand for minutes.</p>
      <p>Gravity still pulls on it, but the spin turns each fall into a slow circle.</p>
      <h2>Weight belongs at the rim</h2>
      <p>The further the weight sits from the axis, the more spin the top can store.</p>
      <p>That is why we hollow ours out, and leave a thick band of beech around the edge.</p>
      <div class="${named('author-bio')}">
        <h2>About the author</h2>
        <p>The Tinkerbox workshop designs our toys, and drops each one a hundred times.</p>
        <p>It writes here once a month.</p>
      </div>
    </div>
  </article>`;
  return { title: 'Why a top stays up', body };
}
