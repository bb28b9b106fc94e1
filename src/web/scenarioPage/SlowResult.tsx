import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef } from "react";
import { hasCode } from "../api/ApiError";
import { useApiMutation, useApiQuery } from "../api/hooks";
import {
  AnalysisDocument,
  type AnalysisKind,
  type AnalysisQuery,
  CancelAnalysisDocument,
  StartAnalysisDocument,
} from "../generated/operations";
import { mayEdit } from "../shell/viewer";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatPercent } from "../ui/format";
import { Loaded, Loading } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { useScenario } from "./context";

const POLL_INTERVAL_MS = 500;

interface SlowResultProps<Data> {
  readonly name: string;
  /** The analysis that computes it in the background; null if it is never slow. */
  readonly kind: AnalysisKind | null;
  /** If it is not enabled, it runs only once the analysis has succeeded. */
  readonly query: UseQueryResult<Data>;
  readonly children: (data: Data) => ReactNode;
}

/** Like `Loaded`, for a result that may take longer than a request is allowed. */
export function SlowResult<Data>({
  name,
  kind,
  query,
  children,
}: SlowResultProps<Data>): ReactNode {
  const { version } = useScenario();
  // The result is out of reach for this game, and the message says what is not.
  if (hasCode(query.error, "LIMIT_EXCEEDED") || hasCode(query.error, "INVALID_INPUT")) {
    return <Notice tone="info">{query.error.message}</Notice>;
  }
  const hasFailed = query.isError && !hasCode(query.error, "TIME_LIMIT");
  if (!kind || query.data !== undefined || hasFailed) {
    return <Loaded query={query}>{children}</Loaded>;
  }
  return <Background key={version.id + kind} name={name} kind={kind} query={query} />;
}

const isUnderWay = (data?: AnalysisQuery): boolean =>
  ["QUEUED", "RUNNING"].includes(data?.scenario?.version?.analysis?.status ?? "");

/** The server keeps the state of an analysis, so its progress shows after a reload too. */
function Background({
  name,
  kind,
  query,
}: Readonly<{ name: string; kind: AnalysisKind; query: UseQueryResult }>): ReactNode {
  const { versionKey, scenario, version } = useScenario();
  const state = useApiQuery(
    AnalysisDocument,
    { ...versionKey, kind },
    {
      refetchInterval: ({ state }) => (isUnderWay(state.data) ? POLL_INTERVAL_MS : 0),
    },
  );
  const analysis = state.data?.scenario?.version?.analysis;
  const start = useApiMutation(StartAnalysisDocument);
  const cancel = useApiMutation(CancelAnalysisDocument);

  const isStored = analysis?.status === "SUCCEEDED";
  const hasAskedAgain = useRef(false);
  useEffect(() => {
    if (!isStored || query.isFetching || hasAskedAgain.current) return;
    hasAskedAgain.current = true;
    void query.refetch();
  }, [isStored, query]);

  const startButton = (label: string): ReactNode => (
    <button
      type="button"
      disabled={start.isPending}
      onClick={() => start.mutate({ versionId: version.id, kind })}
    >
      {label}
    </button>
  );

  function show(): ReactNode {
    const title = `${name}:`;
    if (isStored) return <Loaded query={query}>{() => null}</Loaded>;
    if (!analysis) {
      const button = startButton("Compute in the background");
      if (query.isFetching) {
        return (
          <Loading>
            {title} computing… {button}
          </Loading>
        );
      }
      return (
        <Notice tone="info" title={title} actions={button}>
          This takes a while. The server can work on it even if you close this page.
        </Notice>
      );
    }
    const { id, status, progress, error, startedByViewer } = analysis;
    if (!isUnderWay(state.data)) {
      return (
        <Notice tone="warning" title={title} actions={startButton("Start again")}>
          The computation {status === "FAILED" ? "failed" : "was cancelled"}. {error}
        </Notice>
      );
    }
    const actions = (
      <>
        <progress aria-label={`Progress: ${name}`} value={progress} />
        {(mayEdit(scenario.team) || startedByViewer) && (
          <button type="button" onClick={() => cancel.mutate({ id })}>
            Cancel
          </button>
        )}
      </>
    );
    return (
      <Notice tone="info" title={title} actions={actions}>
        {status === "QUEUED"
          ? "Waiting for its turn…"
          : `Computing… ${formatPercent(String(progress))}.`}{" "}
        This goes on even if you close the page.
      </Notice>
    );
  }

  return (
    <>
      <ErrorNotice error={start.error ?? cancel.error ?? state.error} />
      {show()}
    </>
  );
}
