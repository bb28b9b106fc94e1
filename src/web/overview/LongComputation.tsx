import { Fragment, type ReactNode } from "react";
import { useApiMutation, useApiQuery } from "../api/hooks";
import {
  AnalysisDocument,
  type AnalysisKind,
  type AnalysisQuery,
  CancelAnalysisDocument,
  StartAnalysisDocument,
} from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { mayEdit } from "../shell/viewer";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatPercent } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";

const POLL_INTERVAL_MS = 500;

interface LongComputationProps {
  readonly kind: AnalysisKind;
  /** Renders the result. While no analysis exists, it is passed a button that starts one. */
  readonly children: (startButton?: ReactNode) => ReactNode;
}

const isUnderWay = ({ scenario }: AnalysisQuery): boolean =>
  ["QUEUED", "RUNNING"].includes(scenario?.version?.analysis?.status ?? "");

/** The server keeps the state of an analysis, so its progress shows after a reload too. */
export function LongComputation({ kind, children }: LongComputationProps): ReactNode {
  const { versionKey, scenario, version } = useScenario();
  const variables = { ...versionKey, kind };
  const query = useApiQuery(AnalysisDocument, variables, {
    refetchInterval: ({ state }) => (state.data && isUnderWay(state.data) ? POLL_INTERVAL_MS : 0),
  });
  const start = useApiMutation(StartAnalysisDocument);
  const cancel = useApiMutation(CancelAnalysisDocument);

  const startButton = (label: string): ReactNode => (
    <button
      disabled={start.isPending}
      onClick={() => start.mutate({ versionId: version.id, kind })}
    >
      {label}
    </button>
  );

  function show(data: AnalysisQuery): ReactNode {
    const analysis = data.scenario?.version?.analysis;
    if (!analysis) return children(startButton("Compute in the background"));
    const { id, status, progress, error } = analysis;
    // The new key remounts the result, which refetches a query that had run out of time.
    if (status === "SUCCEEDED") return <Fragment key={id}>{children()}</Fragment>;
    if (!isUnderWay(data)) {
      const title =
        status === "FAILED" ? "The computation failed." : "The computation was cancelled.";
      return (
        <Notice tone="warning" title={title} actions={startButton("Start again")}>
          {error}
        </Notice>
      );
    }
    return (
      <div className="empty">
        <strong>
          {status === "QUEUED"
            ? "Waiting for its turn…"
            : `Computing… ${formatPercent(String(progress))}`}
        </strong>
        <progress aria-label="Progress" value={progress} />
        <p>This goes on even if you close the page.</p>
        {(mayEdit(scenario.team) || analysis.startedByViewer) && (
          <button onClick={() => cancel.mutate({ id })}>Cancel</button>
        )}
      </div>
    );
  }

  return (
    <>
      <ErrorNotice
        error={start.error ?? cancel.error ?? (query.isRefetchError ? query.error : null)}
      />
      <Loaded query={query}>{show}</Loaded>
    </>
  );
}
