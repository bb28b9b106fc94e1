import { type ReactNode, useEffect, useId, useRef } from "react";

interface DialogProps {
  readonly title: string;
  /** The label of the button that submits. */
  readonly action: string;
  readonly isDestructive?: boolean;
  readonly isPending: boolean;
  /** Is passed a function that gives a form field's value by its name. */
  readonly onSubmit: (field: (name: string) => string | undefined) => void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A modal form, open for as long as it is rendered. */
export function Dialog({
  title,
  action,
  isDestructive,
  isPending,
  onSubmit,
  onClose,
  children,
}: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => dialog.current?.showModal(), []);

  // Calls onClose at once: the browser's close event is late, and could shut the next dialog.
  function dismiss(): void {
    dialog.current?.close();
    onClose();
  }

  return (
    <dialog ref={dialog} aria-labelledby={id} onCancel={dismiss} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const form = new FormData(event.currentTarget);
          onSubmit((name) => (form.get(name) as string | null) ?? undefined);
        }}
      >
        <h2 id={id}>{title}</h2>
        {children}
        <footer className="row">
          <button type="button" onClick={dismiss}>
            Cancel
          </button>
          <button className={isDestructive ? "destructive" : "primary"} disabled={isPending}>
            {isPending && <span className="spinner" />}
            {action}
          </button>
        </footer>
      </form>
    </dialog>
  );
}
