import { h, render } from 'vue';
import type { Entries, Recorded } from '../../../../core/desk/blotter/entries';
import { request } from '../../../bridge/client';
import { useDocuments } from '../../../stores/documents';
import { useNotices } from '../../../stores/notices';
import PriceQuestions from './PriceQuestions.vue';

export type Send = (confirmed: boolean) => Promise<Recorded>;

export interface Recording {
  /** Sends a request that changes ledgers, asks its questions, and offers Undo beside `done`. Undefined if the user declined. */
  send(send: Send, done?: string): Promise<Recorded | undefined>;
  /** The same, but a refusal is shown as a notice, and gives undefined. */
  submit(send: Send, done?: string): Promise<Recorded | undefined>;
  record(entries: Entries, done?: string): Promise<Recorded | undefined>;
}

function standsByPrices(questions: string[]): Promise<boolean> {
  const host = document.createElement('div');
  return new Promise((resolve) => {
    const onAnswer = (answer: boolean): void => {
      render(null, host);
      resolve(answer);
    };
    render(h(PriceQuestions, { questions, onAnswer }), host);
  });
}

export function useRecording(): Recording {
  const documents = useDocuments();
  const notices = useNotices();

  async function send(sendOnce: Send, done = 'Recorded.'): Promise<Recorded | undefined> {
    let recorded = await documents.change(() => sendOnce(false));
    if (recorded.questions.length > 0) {
      if (!(await standsByPrices(recorded.questions))) return undefined;
      recorded = await documents.change(() => sendOnce(true));
    }
    const { undo } = recorded;
    if (undo) notices.tell(done, { label: 'Undo', run: () => documents.change(() => request('ledger.undo', undo)) });
    return recorded;
  }

  const submit: Recording['submit'] = (sendOnce, done) => notices.attempt(() => send(sendOnce, done));
  return {
    send,
    submit,
    record: (entries, done) => submit((confirmed) => request('ledger.record', { ...entries, confirmed }), done),
  };
}
