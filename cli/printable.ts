/** Names come from other people, and a terminal obeys the control characters in what it prints. */
export const printable = (text: string) => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
