// Calls of functions that live in a worker.

/** A worker, from either side, or a port. */
interface Endpoint {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: (event: MessageEvent) => void): void;
}

export type Service<S> = Record<keyof S, (argument: never) => unknown>;

export type Call<S extends Service<S>> = <Name extends keyof S>(
  name: Name,
  argument: Parameters<S[Name]>[0],
) => Promise<Awaited<ReturnType<S[Name]>>>;

type Reply = { readonly id: number } & ({ readonly value: unknown } | { readonly error: string });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function serve<S extends Service<S>>(endpoint: Endpoint, service: S): void {
  endpoint.addEventListener("message", async ({ data }) => {
    const { id, name, argument } = data as { id: number; name: keyof S; argument: never };
    try {
      endpoint.postMessage({ id, value: await service[name](argument) } satisfies Reply);
    } catch (error) {
      endpoint.postMessage({ id, error: messageOf(error) } satisfies Reply);
    }
  });
}

/** Once `signal` aborts, every call fails with its reason, those that are waiting included. */
export function connect<S extends Service<S>>(endpoint: Endpoint, signal: AbortSignal): Call<S> {
  const waiting = new Map<number, { resolve(value: never): void; reject(error: unknown): void }>();
  let count = 0;
  endpoint.addEventListener("message", ({ data }) => {
    const reply = data as Reply;
    const caller = waiting.get(reply.id);
    waiting.delete(reply.id);
    if ("error" in reply) caller?.reject(new Error(reply.error));
    else caller?.resolve(reply.value as never);
  });
  signal.addEventListener("abort", () => waiting.forEach(({ reject }) => reject(signal.reason)));
  return (name, argument) =>
    new Promise<never>((resolve, reject) => {
      signal.throwIfAborted();
      waiting.set(++count, { resolve, reject });
      endpoint.postMessage({ id: count, name, argument });
    });
}

/** Makes each call abort `controller`, with an error that says `message`, if it takes over `seconds`. */
export function withTimeLimit<S extends Service<S>>(
  call: Call<S>,
  controller: AbortController,
  { seconds, message }: { readonly seconds: number; readonly message: string },
): Call<S> {
  return (name, argument) => {
    const timer = setTimeout(() => controller.abort(new Error(message)), seconds * 1000);
    return call(name, argument).finally(() => clearTimeout(timer));
  };
}
