/** VS Code turns `[text](command:...)` in a notification into a link, and a message may quote a setting or a file. */
export function plainMessage(message: string): string {
  return message.replaceAll("](", "] (");
}
