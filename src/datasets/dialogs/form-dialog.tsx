import { Dialog } from '@jupyterlab/apputils';
import { ReactWidget } from '@jupyterlab/ui-components';
import { Panel } from '@lumino/widgets';
import React, {
  createContext,
  useContext,
  useEffect,
  useRef,
  useState
} from 'react';

import { problemOf, type Problem } from '../api';
import { Failure } from '../views/status';

type Submit<T> = () => T | Promise<T>;
type Answer = (option: string, value: string | number) => void;

interface FormOptions {
  title: string;
  acceptLabel: string;
  className?: string;
  /** It must render one `Submission`. */
  body: JSX.Element;
}

/** A dialog that stays open until its submission succeeds, so that nothing typed is lost. */
class FormDialog<T> extends Dialog<unknown> {
  result: T | null = null;
  submit?: () => Promise<T>;
  cancel?: () => void;

  constructor({ title, acceptLabel, className, body }: FormOptions) {
    // Given a React widget itself, Dialog would move its <select> elements about.
    const frame = new Panel();
    frame.addClass('jp-SparkMigrate-form');
    super({
      title,
      body: frame,
      buttons: [Dialog.cancelButton(), Dialog.okButton({ label: acceptLabel })]
    });
    this.node.setAttribute('aria-label', title);
    if (className) {
      frame.addClass(className);
    }
    frame.addWidget(
      ReactWidget.create(
        <DialogContext.Provider value={this}>{body}</DialogContext.Provider>
      )
    );
  }

  override resolve(index?: number): void {
    if (index === 0) {
      this.reject();
    } else if (this.submit && !this._busy) {
      void this._accept(this.submit);
    }
  }

  override reject(): void {
    // Closed now, it would leave the server to finish the work unseen.
    if (this._busy) {
      this.cancel?.();
    } else {
      super.reject();
    }
  }

  private async _accept(submit: () => Promise<T>): Promise<void> {
    this._busy = true;
    this.result = await submit().catch(() => null);
    this._busy = false;
    if (this.result !== null) {
      super.reject();
    }
  }

  private _busy = false;
}

const DialogContext = createContext<FormDialog<unknown> | null>(null);

/** What the form's `Submission` gave, or null if it was cancelled. */
export async function showForm<T>(options: FormOptions): Promise<T | null> {
  const dialog = new FormDialog<T>(options);
  await dialog.launch();
  return dialog.result;
}

/** A problem, with a button for each choice that would settle it. */
export function Question(props: {
  problem: Problem;
  answer: Answer;
}): JSX.Element {
  const { problem, answer } = props;
  const actions = problem.choices?.map(({ label, value }) => ({
    label,
    run: () => answer(problem.option!, value)
  }));
  return <Failure problem={problem} actions={actions} />;
}

/** Says what the accept button does, and shows how that went. Without `run` the button is off. */
export function Submission<T>(props: {
  run: Submit<T> | undefined;
  /** What to show while it runs. */
  busy?: React.ReactNode;
  /** Asks a run to end early. */
  cancel?: () => void;
  /** Settles a question that the server has asked. */
  answer?: Answer;
}): JSX.Element {
  const { run, busy, cancel, answer } = props;
  const dialog = useContext(DialogContext)!;
  const gate = useRef<HTMLInputElement>(null);
  const [state, setState] = useState<Problem | 'busy' | null>(null);
  const blocked = !run || state === 'busy';

  useEffect(() => {
    dialog.cancel = cancel;
    dialog.submit =
      run &&
      (async () => {
        setState('busy');
        try {
          return await run();
        } catch (error) {
          setState(problemOf(error));
          throw error;
        }
      });
  });
  // Dialog turns its button off when, after an input event, it finds an invalid control.
  useEffect(() => {
    gate.current?.dispatchEvent(new Event('input'));
  }, [blocked]);

  return (
    <>
      <input ref={gate} hidden required={blocked} />
      {state === 'busy'
        ? busy
        : state && (
            <Question
              problem={state}
              answer={(option, value) => {
                setState(null);
                answer?.(option, value);
              }}
            />
          )}
    </>
  );
}
