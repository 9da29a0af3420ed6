// The values that the card has asked for, until the display's state can show them.

// The new state may reach the card a moment after the action's answer.
const SETTLE_MS = 600;

export class Requests {
  #latest = new Map();
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** Return a setting's last request as `{value, label, isAnswered}`, if it has one. */
  get(setting) {
    return this.#latest.get(setting);
  }

  get unanswered() {
    return [...this.#latest.values()].filter((request) => !request.isAnswered);
  }

  /** Keep a request while its `answer`, a promise of whether it was accepted, is due. */
  async add(setting, { value, label }, answer) {
    const request = { value, label, isAnswered: false };
    this.#latest.set(setting, request);
    this.#onChange();
    const forget = () => {
      if (this.#latest.get(setting) === request) this.#latest.delete(setting);
      this.#onChange();
    };
    const accepted = await answer;
    request.isAnswered = true;
    this.#onChange();
    setTimeout(forget, accepted ? SETTLE_MS : 0);
  }
}
