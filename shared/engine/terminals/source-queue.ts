import type { Message } from './message';

/** Replies of one cycle are sorted, or their order would be that of a router's lists. */
function comesBefore(message: Message, other: Message): boolean {
  return (
    message.createdAt === other.createdAt &&
    (message.requestedAt - other.requestedAt || message.destination - other.destination) < 0
  );
}

/** One stream's messages that exist and have not begun, oldest first. */
export class SourceQueue {
  private readonly messages: Message[] = [];
  /** Those before this have left. */
  private front = 0;

  get length(): number {
    return this.messages.length - this.front;
  }

  get first(): Message {
    return this.messages[this.front];
  }

  add(message: Message): void {
    this.messages.push(message);
  }

  addReply(reply: Message): void {
    const { messages } = this;
    let place = messages.push(reply) - 1;
    for (; place > this.front && comesBefore(reply, messages[place - 1]); place--)
      messages[place] = messages[place - 1];
    messages[place] = reply;
  }

  removeFirst(): void {
    const { messages } = this;
    if (2 * ++this.front < messages.length) return;
    const { length, front } = this;
    for (let place = 0; place < length; place++) messages[place] = messages[front + place];
    while (messages.length > length) messages.pop();
    this.front = 0;
  }
}
