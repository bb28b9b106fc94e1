import type { ReactNode } from "react";
import { usePaginatedQuery } from "../api/hooks";
import { EventsDocument } from "../generated/operations";
import { formatTime } from "../ui/format";
import { Empty, Loaded, ShowMore } from "../ui/Loaded";

/** Who did what in a team, or in one of its scenarios. */
export function EventLog(variables: Readonly<{ teamId: string; scenarioId?: string }>): ReactNode {
  const pages = usePaginatedQuery(EventsDocument, variables, ({ node }) =>
    node?.__typename === "Team" ? node.events : undefined,
  );
  return (
    <>
      <Loaded query={pages}>
        {(events) =>
          events.length === 0 ? (
            <Empty title="Nothing has been logged yet" />
          ) : (
            <ol className="items scrolling" aria-label="Event log" tabIndex={0}>
              {events.map(({ id, summary, message, actor, createdAt }) => (
                <li key={id}>
                  <div className="grow">
                    <p>{summary}</p>
                    {message && <p className="muted">{message}</p>}
                    <p className="facts">
                      {[actor?.name, formatTime(createdAt)].filter(Boolean).join(" · ")}
                    </p>
                  </div>
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
      <ShowMore pages={pages} />
    </>
  );
}
