import { type ReactNode, useEffect, useId, useRef } from "react";

/** Gives a form field's value by its name. */
export type Field = (name: string) => string;

export interface Closable {
  readonly onClose: () => void;
}

interface DialogProps extends Closable {
  readonly title: string;
  /** The label of the button that submits. Without one, the dialog only informs. */
  readonly action?: string;
  readonly isDestructive?: boolean;
  readonly isWide?: boolean;
  readonly isPending?: boolean;
  readonly isReady?: boolean;
  readonly onSubmit?: (field: Field) => void;
  readonly children: ReactNode;
}

/** A modal form, open for as long as it is rendered. */
export function Dialog({
  title,
  action,
  isDestructive,
  isWide,
  isPending,
  isReady = true,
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
    <dialog
      ref={dialog}
      className={isWide ? "wide" : undefined}
      aria-labelledby={id}
      // A file input's cancel event bubbles, and leaving its picker must not close the dialog.
      onCancel={({ target, currentTarget }) => target === currentTarget && dismiss()}
      onClose={onClose}
    >
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const form = new FormData(event.currentTarget);
          onSubmit?.((name) => (form.get(name) as string | null) ?? "");
        }}
      >
        <h2 id={id}>{title}</h2>
        {children}
        <footer className="row">
          <button type="button" onClick={dismiss}>
            {action ? "Cancel" : "Close"}
          </button>
          {action && (
            <button
              className={isDestructive ? "destructive" : "primary"}
              disabled={isPending || !isReady}
            >
              {isPending && <span className="spinner" />}
              {action}
            </button>
          )}
        </footer>
      </form>
    </dialog>
  );
}
