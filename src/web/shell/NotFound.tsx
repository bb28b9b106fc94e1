import type { ReactNode } from "react";
import { Link } from "wouter";
import { Empty } from "../ui/Loaded";

export function NotFound(): ReactNode {
  return (
    <Empty title="There is no such scenario or version">
      <p>It may have been deleted, or belong to a team that you are not in.</p>
      <Link href="/">See all scenarios</Link>
    </Empty>
  );
}
