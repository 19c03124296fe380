import { messageOf } from "../state/terms.js";
import { byId } from "./dom.js";

/** Each source of trouble has its own line, so that putting one right does not hide another. */
type Topic = "design" | "file" | "scene" | "map" | "server" | "blocked" | "assets" | "link";

const messages = new Map<Topic, string>();

/** Shows a problem over the globe, or takes it away. */
export function report(topic: Topic, problem?: unknown): void {
  if (problem === undefined) messages.delete(topic);
  else messages.set(topic, messageOf(problem));
  draw();
}

export function clearMessages(): void {
  messages.clear();
  draw();
}

function draw(): void {
  byId("message").hidden = messages.size === 0;
  byId("message-text").textContent = [...new Set(messages.values())].join("\n");
}
