/** The browser's end of `LiveViewer`, which describes the messages. */
import { openSocket } from "./api.ts";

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
      send({ type, id: event.pointerId, ...pointOn(canvas, event) });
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

/** Where on the kiosk's screen a pointer is. */
export function pointOn(canvas: HTMLCanvasElement, event: MouseEvent): { x: number; y: number } {
  const box = canvas.getBoundingClientRect();
  return {
    x: ((event.clientX - box.left) * canvas.width) / box.width,
    y: ((event.clientY - box.top) * canvas.height) / box.height,
  };
}

/** Shows the kiosk on `canvas`, and passes input back if it may, until the socket closes. */
export function watchScreen(canvas: HTMLCanvasElement, mayTouch: boolean, onLive: () => void): WebSocket {
  const socket = openSocket("live");
  const send = (message: object): void => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
  };
  const listening = new AbortController();

  socket.addEventListener("open", () => {
    if (!mayTouch) return;
    forwardTouches(canvas, send, listening.signal);
    forwardKeys(canvas, send, listening.signal);
  });
  socket.addEventListener("message", ({ data }: MessageEvent<string | Blob>): void => {
    if (typeof data === "string") {
      const { width, height } = JSON.parse(data) as { width: number; height: number };
      // Even the same size would clear the picture.
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      return;
    }
    paint(canvas, data)
      .then(() => {
        if (socket.readyState === WebSocket.OPEN) onLive();
        send({ type: "drawn" });
      })
      .catch(() => socket.close());
  });
  socket.addEventListener("close", () => listening.abort());
  return socket;
}
