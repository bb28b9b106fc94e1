import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  readonly tone: keyof typeof ICONS;
  readonly title?: string;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function Notice({ tone, title, actions, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === "error" ? "alert" : "status"}>
      <Icon />
      <div className="notice-text">
        {title && <strong>{title} </strong>}
        {children}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

/** What the server accepted, but thinks deserves a look. */
export function Warnings({
  title = "Worth a look:",
  warnings,
}: Readonly<{ title?: string; warnings: readonly string[] }>): ReactNode {
  return (
    warnings.length > 0 && (
      <Notice tone="warning" title={title}>
        {warnings.map((warning) => (
          <p key={warning}>{warning}</p>
        ))}
      </Notice>
    )
  );
}
