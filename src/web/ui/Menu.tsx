import { ChevronDown } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";

export interface MenuItem {
  readonly name: string;
  readonly onSelect: () => void;
}

interface MenuProps {
  readonly label: string;
  /** A line is drawn between groups. An item that is `false` is left out. */
  readonly groups: readonly (readonly (MenuItem | false)[])[];
}

/** A button that reveals more buttons. */
export function Menu({ label, groups }: MenuProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  function show(shown: boolean): void {
    setOpen(shown);
    opener.current?.focus();
  }
  return (
    <div
      className="menu"
      onBlur={({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget) || setOpen(false)
      }
      onKeyDown={({ key }) => key === "Escape" && show(false)}
    >
      <button ref={opener} aria-expanded={isOpen} onClick={() => show(!isOpen)}>
        {label} <ChevronDown />
      </button>
      {isOpen && (
        // Safari gives a clicked button no focus, so the menu would close before the click.
        <div className="menu-items" onMouseDown={(event) => event.preventDefault()}>
          {groups.map((items, index) => (
            <div key={index}>
              {items
                .filter((item) => item !== false)
                .map(({ name, onSelect }) => (
                  <button
                    key={name}
                    className="quiet"
                    onClick={() => {
                      show(false);
                      onSelect();
                    }}
                  >
                    {name}
                  </button>
                ))}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
