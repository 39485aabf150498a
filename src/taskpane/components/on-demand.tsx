import { type ComponentType, lazy, type ReactElement, Suspense } from "react";
import { FaultBoundary } from "./fault-boundary";
import { Hint } from "./layout";

/** A component whose code is fetched when it is first shown. If that fails, the rest of the pane lives on. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => ReactElement {
  const Loaded = lazy(async () => ({ default: await load() }));
  return function OnDemand(props: Props): ReactElement {
    const waiting = (
      <div role="status" style={{ padding: 12 }}>
        <Hint>Loading…</Hint>
      </div>
    );
    return (
      <FaultBoundary>
        <Suspense fallback={waiting}>
          <Loaded {...props} />
        </Suspense>
      </FaultBoundary>
    );
  };
}
