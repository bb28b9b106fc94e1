import type { ReactNode } from "react";
import { Link, Route, Switch } from "wouter";
import { hasCode } from "../api/ApiError";
import { clearToken, hasToken } from "../api/token";
import { ScenarioListPage } from "../scenarioList/ScenarioListPage";
import { ScenarioPage } from "../scenarioPage/ScenarioPage";
import { TeamsPage } from "../team/TeamsPage";
import { Loaded } from "../ui/Loaded";
import logo from "./logo.svg";
import { NotFound } from "./NotFound";
import { SignIn } from "./SignIn";
import { useLiveUpdates } from "./useLiveUpdates";
import { useViewer } from "./viewer";

export function App(): ReactNode {
  const viewer = useViewer();
  const mustSignIn = hasCode(viewer.error, "UNAUTHENTICATED");
  return (
    <>
      <header className="top-bar">
        <Link className="brand" href="/">
          <img src={logo} alt="" /> Costshare
        </Link>
        <a href="/playground">
          API<span className="unless-narrow"> playground</span>
        </a>
        {viewer.data && !mustSignIn && hasToken() && (
          <>
            <Link href="/teams">Teams</Link>
            <button className="quiet" onClick={signOut} title={`Signed in as ${viewer.data.name}`}>
              Sign out
            </button>
          </>
        )}
      </header>
      <main className="stack">
        {mustSignIn ? <SignIn /> : <Loaded query={viewer}>{() => <Pages />}</Loaded>}
      </main>
    </>
  );
}

function Pages(): ReactNode {
  useLiveUpdates();
  return (
    <Switch>
      <Route path="/" component={ScenarioListPage} />
      <Route path="/scenarios/:id/:tab?">
        {({ id, tab }) => <ScenarioPage key={id} id={id} tab={tab} />}
      </Route>
      {hasToken() && <Route path="/teams" component={TeamsPage} />}
      <Route component={NotFound} />
    </Switch>
  );
}

// Reloads the page, so that none of this user's data stays in memory.
function signOut(): void {
  clearToken();
  sessionStorage.clear();
  location.assign("/");
}
