import { type RefObject, useEffectEvent, useLayoutEffect } from "react";

/** Calls `measure` at first, and whenever an element or its content changes in size. */
export function useOnResize(
  element: RefObject<HTMLElement | null>,
  measure: (box: HTMLElement) => void,
): void {
  const onResize = useEffectEvent(measure);
  useLayoutEffect(() => {
    const box = element.current as HTMLElement;
    const observer = new ResizeObserver(() => onResize(box));
    for (const each of [box, ...box.children]) observer.observe(each);
    return () => observer.disconnect();
  }, [element]);
}
