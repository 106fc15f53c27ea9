/** The browser's end of `LiveViewer`, which describes the messages. */

const RECT_HEADER_BYTES = 8;
const POINTER_EVENTS = {
  pointerdown: "down",
  pointermove: "move",
  pointerup: "up",
  pointercancel: "cancel",
} as const;

/** The browser's key codes that do not reduce to the kernel's names by dropping a prefix. */
const KEY_NAMES: Readonly<Record<string, string>> = {
  ShiftLeft: "LEFTSHIFT",
  ShiftRight: "RIGHTSHIFT",
  ControlLeft: "LEFTCTRL",
  ControlRight: "RIGHTCTRL",
  AltLeft: "LEFTALT",
  AltRight: "RIGHTALT",
  Period: "DOT",
  Quote: "APOSTROPHE",
  Backquote: "GRAVE",
  BracketLeft: "LEFTBRACE",
  BracketRight: "RIGHTBRACE",
};

async function paint(canvas: HTMLCanvasElement, update: Blob): Promise<void> {
  const bytes = await new Response(
    update.stream().pipeThrough(new DecompressionStream("deflate")),
  ).arrayBuffer();
  for (let offset = 0; offset < bytes.byteLength; ) {
    const [x = 0, y = 0, width = 0, height = 0] = new Uint16Array(bytes, offset, 4);
    const rgba = new Uint8ClampedArray(bytes, offset + RECT_HEADER_BYTES, 4 * width * height);
    canvas.getContext("2d")?.putImageData(new ImageData(rgba, width, height), x, y);
    offset += RECT_HEADER_BYTES + rgba.length;
  }
}

function forwardTouches(
  canvas: HTMLCanvasElement,
  send: (message: object) => void,
  signal: AbortSignal,
): void {
  for (const [name, type] of Object.entries(POINTER_EVENTS)) {
    const forward = (event: PointerEvent): void => {
      if (type === "down" && event.button === 0) canvas.setPointerCapture(event.pointerId);
      else if (type === "down" || (type === "move" && event.buttons === 0)) return;
      const box = canvas.getBoundingClientRect();
      const x = ((event.clientX - box.left) * canvas.width) / box.width;
      const y = ((event.clientY - box.top) * canvas.height) / box.height;
      send({ type, id: event.pointerId, x, y });
    };
    canvas.addEventListener(name as keyof typeof POINTER_EVENTS, forward, { signal });
  }
}

function forwardKeys(canvas: HTMLCanvasElement, send: (message: object) => void, signal: AbortSignal): void {
  const held = new Set<string>();
  const nameOf = ({ code }: KeyboardEvent): string =>
    KEY_NAMES[code] ?? code.replace(/^(Key|Digit|Arrow)/, "").replace(/^Numpad/, "KP");
  const press = (event: KeyboardEvent): void => {
    // Windows reports AltGr as Control too.
    const isShortcut = event.metaKey || (event.ctrlKey && !event.getModifierState("AltGraph"));
    // Tab and the browser's own shortcuts stay with the browser, so the canvas is never a trap.
    if (event.key === "Tab" || isShortcut || /^F\d/.test(event.key)) return;
    event.preventDefault();
    held.add(nameOf(event));
    const isText = [...event.key].length === 1 && !event.altKey;
    send({ type: "key", key: nameOf(event), down: true, text: isText ? event.key : undefined });
  };
  const release = (key: string): void => {
    if (held.delete(key)) send({ type: "key", key, down: false });
  };
  canvas.addEventListener("keydown", press, { signal });
  canvas.addEventListener("keyup", (event) => release(nameOf(event)), { signal });
  canvas.addEventListener("blur", () => held.forEach(release), { signal });
}

/** Shows the kiosk on `canvas` and passes input back. Resolves with the reason once the connection ends. */
export function watchScreen(canvas: HTMLCanvasElement, token: string, onLive: () => void): Promise<string> {
  const hex = Array.from(new TextEncoder().encode(token), (byte) => byte.toString(16).padStart(2, "0")).join(
    "",
  );
  const url = new URL("api/live", location.href).href.replace(/^http/, "ws");
  const socket = new WebSocket(url, ["quayside", `bearer.${hex}`]);
  const send = (message: object): void => socket.send(JSON.stringify(message));
  const listening = new AbortController();

  socket.addEventListener("open", () => {
    forwardTouches(canvas, send, listening.signal);
    forwardKeys(canvas, send, listening.signal);
  });
  socket.addEventListener("message", ({ data }: MessageEvent<string | Blob>): void => {
    if (typeof data === "string") {
      const { width, height } = JSON.parse(data) as { width: number; height: number };
      Object.assign(canvas, { width, height });
      return;
    }
    paint(canvas, data)
      .then(() => {
        onLive();
        send({ type: "drawn" });
      })
      .catch(() => socket.close());
  });
  return new Promise((resolve) => {
    socket.addEventListener("close", ({ reason }) => {
      listening.abort();
      resolve(reason);
    });
  });
}
