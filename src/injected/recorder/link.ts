// One frame's copy of the session, which lives in Node. Edits show at once, and Node's answer follows.
import type { Controls, Draft, Message, Settings, View } from './protocol.js';
import type { Vocabulary } from './scenario/protocol.js';

export interface Link {
  /** Names this document in lessons. */
  readonly document: string;
  /** Absent until Node has first answered. */
  view?: View;
  /** Present whenever the view has a scenario. */
  vocabulary?: Vocabulary;
  /** `expected` is what the message will change, shown without waiting. */
  send(message: Message, expected?: Partial<View>): void;
  set(controls: Partial<Controls>): void;
  edit(draft: Draft): void;
}

type Binding = (token: string, message: string) => Promise<string>;

export function connect({ binding, token }: Settings, onChange: () => void): Link {
  // Taken now, before the page's scripts can replace them.
  const call = (window as unknown as Record<string, Binding>)[binding]!;
  const { parse, stringify } = JSON;
  let newest: View | undefined;
  let unanswered = 0;

  const ask = async (message: Message): Promise<void> => {
    const view = parse(await call(token, stringify(message))) as View;
    link.vocabulary = view.vocabulary ?? link.vocabulary;
    if (view.scenario && !link.vocabulary) return;
    if (!newest || view.revision >= newest.revision) newest = view;
  };
  const adopt = (): void => {
    // An answer to an earlier message would take back what later ones have shown.
    if (unanswered || link.view === newest) return;
    link.view = newest;
    onChange();
  };
  const link: Link = {
    document: crypto.getRandomValues(new Uint32Array(2)).join('-'),
    send(message, expected) {
      unanswered++;
      void ask(message)
        .catch(() => {})
        .then(() => {
          unanswered--;
          adopt();
        });
      if (!expected) return;
      link.view = { ...link.view!, ...expected };
      onChange();
    },
    set: (controls) => link.send({ type: 'set', controls }, controls),
    edit: (draft) =>
      link.send({ type: 'edit', draft }, { draft, canUndo: true, notice: null, caption: null, column: null }),
  };

  const watch = (): void => {
    const known = { revision: newest?.revision ?? -1, vocabulary: link.vocabulary?.version };
    ask({ type: 'watch', document: link.document, ...known }).then(
      () => {
        watch();
        adopt();
      },
      () => {},
    );
  };
  watch();
  return link;
}
