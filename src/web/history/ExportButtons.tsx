import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { orNotFound } from "../api/ApiError";
import { request } from "../api/client";
import {
  ExportDocument,
  type ExportQueryVariables,
  type FileFormat,
} from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { ErrorNotice } from "../ui/ErrorNotice";

const FORMATS: readonly FileFormat[] = ["XLSX", "CSV", "JSON"];

export function ExportButtons(): ReactNode {
  const { versionKey } = useScenario();
  const { mutate, isPending, variables, error } = useMutation({ mutationFn: download });
  return (
    <>
      {FORMATS.map((format) => (
        <button key={format} onClick={() => isPending || mutate({ ...versionKey, format })}>
          {isPending && variables.format === format ? <span className="spinner" /> : <Download />}
          Export {format}
        </button>
      ))}
      <ErrorNotice error={error} />
    </>
  );
}

async function download(variables: ExportQueryVariables): Promise<void> {
  const { scenario } = await request(ExportDocument, variables);
  const { name, mediaType, base64 } = orNotFound(scenario?.version?.export);
  const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
