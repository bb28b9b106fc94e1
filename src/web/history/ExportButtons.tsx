import type { ReactNode } from "react";
import { request } from "../api/client";
import { ExportDocument, type FileFormat } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { DownloadButton } from "../ui/DownloadButton";

const FORMATS: readonly FileFormat[] = ["XLSX", "CSV", "JSON"];

/** A workbook holds results too, so it gets the split that is on the screen. */
export function ExportButtons(): ReactNode {
  const { versionKey, splitKey, rule } = useScenario();
  return FORMATS.map((format) => {
    const variables = { ...(format === "XLSX" ? splitKey(rule) : versionKey), format };
    return (
      <DownloadButton
        key={format}
        label={`Export ${format}`}
        fetchFile={async () => (await request(ExportDocument, variables)).scenario?.version?.export}
      />
    );
  });
}
