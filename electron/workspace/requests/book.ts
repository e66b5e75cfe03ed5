export const BOOK_REQUESTS = {};
