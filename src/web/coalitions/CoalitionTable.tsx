import { ChevronLeft, ChevronRight } from "lucide-react";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { orNotFound } from "../api/ApiError";
import { gameQuery } from "../api/hooks";
import {
  type AmountFragment,
  type CoalitionFragment,
  CoalitionsDocument,
} from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { roundPooled } from "../scenarioPage/CostTotals";
import { Card } from "../ui/Card";
import { formatAlike, formatCount, formatExact } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { type Column, numberColumn, Table } from "../ui/Table";

const PAGE_SIZE = 15;
const MAX_FIRM_COLUMNS = 7;
const MAX_MEMBERS_LISTED = 8;
// A thousand firms form a number of groups that has 302 digits.
const LONGEST_COUNT = 21;

interface Opening {
  readonly onOpen: (members: string[]) => void;
}

interface Listing {
  readonly size?: number;
  readonly member?: string;
  /** The last cursor of each page before this one. */
  readonly cursors: readonly (string | null)[];
}

export function CoalitionTable({ onOpen }: Opening): ReactNode {
  const { versionKey, game, decimals } = useScenario();
  // With many firms, the first pages would hold only firms on their own.
  const [listing, setListing] = useState<Listing>({
    size: game.players.length > PAGE_SIZE / 2 ? 2 : undefined,
    cursors: [],
  });
  const { size, member, cursors } = listing;
  const containing = member === undefined ? undefined : [member];
  const variables = {
    ...versionKey,
    size,
    containing,
    first: PAGE_SIZE,
    after: cursors.at(-1),
    decimals,
  };
  const query = useQuery({
    ...gameQuery(CoalitionsDocument, variables),
    placeholderData: keepPreviousData,
  });
  const filter = (change: Partial<Listing>): void =>
    setListing({ ...listing, ...change, cursors: [] });
  const turn = (to: Listing["cursors"]): void => {
    if (!query.isPlaceholderData) setListing({ ...listing, cursors: to });
  };

  return (
    <Card
      title="What each group would pay on its own"
      hint={`Each row is the Owen split of one group: its entry in the pmas.${game.hasScarcity ? "" : " No member pays more when another firm joins."}`}
      source={{ document: CoalitionsDocument, variables }}
    >
      <div className="row">
        <select
          aria-label="Size"
          value={size ?? ""}
          onChange={({ target }) => filter({ size: Number(target.value) || undefined })}
        >
          <option value="">Any size</option>
          {game.players.map((_, index) => (
            <option key={index} value={index + 1}>
              {formatCount(index + 1, "firm")}
            </option>
          ))}
        </select>
        <select
          aria-label="Member"
          value={member ?? ""}
          onChange={({ target }) => filter({ member: target.value || undefined })}
        >
          <option value="">Any members</option>
          {game.players.map(({ name }) => (
            <option key={name} value={name}>
              With {name}
            </option>
          ))}
        </select>
      </div>
      <Loaded query={query}>
        {({ coalitions }) => {
          const { nodes, totalCount, pageInfo } = orNotFound(coalitions);
          const skipped = cursors.length * PAGE_SIZE;
          return (
            <div className="stack" aria-busy={query.isPlaceholderData}>
              <Page coalitions={nodes} onOpen={onOpen} />
              <div className="row">
                <p className="facts grow" role="status">
                  {query.isPlaceholderData
                    ? "Loading…"
                    : `Groups ${skipped + 1} to ${skipped + nodes.length}${totalCount.length > LONGEST_COUNT ? "" : ` of ${formatExact(totalCount)}`}`}
                </p>
                {(skipped > 0 || pageInfo.hasNextPage) && (
                  <>
                    <button disabled={skipped === 0} onClick={() => turn(cursors.slice(0, -1))}>
                      <ChevronLeft /> Previous
                    </button>
                    <button
                      disabled={!pageInfo.hasNextPage}
                      onClick={() => turn([...cursors, pageInfo.endCursor])}
                    >
                      Next <ChevronRight />
                    </button>
                  </>
                )}
              </div>
            </div>
          );
        }}
      </Loaded>
    </Card>
  );
}

function Page({
  coalitions,
  onOpen,
}: Opening & { readonly coalitions: CoalitionFragment[] }): ReactNode {
  const { game, decimals } = useScenario();
  const rows = coalitions.map((coalition) => ({
    ...roundPooled(coalition, decimals),
    shares: orNotFound(coalition.pmasEntry.shares),
  }));
  type Row = (typeof rows)[number];
  const format = formatAlike(
    rows.flatMap((row) => [row.saving, ...row.shares.map((share) => share.amount)]),
  );
  const nameOf = (share: AmountFragment): string => share.player.name;

  const firmColumn = ({ name }: { name: string }): Column<Row> => ({
    heading: name,
    isNumeric: true,
    cell: ({ shares }) =>
      shares.filter((share) => nameOf(share) === name).map(({ amount }) => format(amount)),
  });
  const memberList: Column<Row> = {
    heading: "Members",
    cell: ({ shares }) => (
      <ul className="members">
        {shares.slice(0, MAX_MEMBERS_LISTED).map((share) => (
          <li key={nameOf(share)}>
            <span className="muted">{nameOf(share)}</span> {format(share.amount)}
          </li>
        ))}
        {shares.length > MAX_MEMBERS_LISTED && (
          <li className="muted">
            and {(shares.length - MAX_MEMBERS_LISTED).toLocaleString()} more
          </li>
        )}
      </ul>
    ),
  };
  return (
    <Table
      label="Coalitions"
      isWhole
      rows={rows}
      columns={[
        {
          heading: "Group",
          cell: ({ shares }) => (
            <button
              className="link"
              title="Compare it with everyone"
              onClick={() => onOpen(shares.map(nameOf))}
            >
              {formatCount(shares.length, "firm")}
            </button>
          ),
        },
        ...(game.players.length > MAX_FIRM_COLUMNS ? [memberList] : game.players.map(firmColumn)),
        numberColumn("Cost", rows, (row) => row.together, format),
        numberColumn("Saving", rows, (row) => row.saving, format),
      ]}
    />
  );
}
